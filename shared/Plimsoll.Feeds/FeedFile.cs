using Plimsoll.Common;
using Plimsoll.Domain.Feeds;
using Plimsoll.Domain.Sea;
using Plimsoll.Feeds.Tables;
using Plimsoll.Feeds.Text;

namespace Plimsoll.Feeds;

/// <summary>
/// A file of sea states, as written: before quality control, in its own order and with repeated times kept.
/// </summary>
internal sealed record FeedFile(string Name, string Format, IReadOnlyList<Observation> Observations, Damage Damage)
    : DataFile(Name, Format, Damage)
{
    // A station with more than this share of the rows is the file's only one. The other ids are taken as damaged.
    private const double ShareOfOnlyStation = 0.98;

    /// <summary>The station of each row; empty if the file names none.</summary>
    public IReadOnlyList<string> Stations { get; init; } = [];

    /// <summary>What the <see cref="Stations"/> are, in the plural, if they are series of another kind.</summary>
    public string? SeriesKind { get; init; }

    /// <summary>The height in metres that the file states of a wind speed or a gust.</summary>
    public Dictionary<SeaVariable, double> WindHeights { get; init; } = [];

    // The files that this one was joined from, if only some of them state a wind's height. The height of the others
    // is not known until there is a feed.
    private List<FeedFile> PartsOfMixedHeights { get; init; } = [];

    /// <exception cref="BadInputException">The file is missing, or holds no observations that can be read.</exception>
    public static FeedFile Read(string path, ColumnMap? map = null) =>
        RequireSeaStates(Open(path, map ?? ColumnMap.None));

    /// <exception cref="BadInputException">The content holds no observations that can be read.</exception>
    public static FeedFile Read(string name, Stream content, ColumnMap? map = null, int maxBytes = MaxBytes)
    {
        var bytes = FileBytes.Read(name, content, maxBytes);
        return RequireSeaStates(FileFormats.Read(name, bytes, map ?? ColumnMap.None, maxBytes));
    }

    /// <summary>Makes one file of the parts of an archive, or of a file with several clocks.</summary>
    public static FeedFile Join(string name, List<FeedFile> parts, IEnumerable<string> notes)
    {
        if (parts is [var only])
        {
            return only with { Notes = [.. notes, .. only.Notes] };
        }

        var damage = Damage.Total(parts.Select(part => part.Damage));
        var heights = parts.SelectMany(part => part.WindHeights).DistinctBy(stated => stated.Key).ToDictionary();
        // Wind at no stated height must not take on another part's. Brought down from 100 m, it would lose a fifth.
        var heightNotes = new List<string>();
        foreach (var wind in heights.Keys.ToList())
        {
            foreach (var unstated in parts.Where(part => part.HasValuesAtUnstatedHeight(wind)))
            {
                heights[wind] = WindProfile.StandardHeight;
                heightNotes.Add(
                    $"{unstated.Name}: it states no height of {wind.Name()}, unlike the data that it is joined with. "
                        + "The feed's 'anemometer' applies to it. Without one it is taken as at 10 m, "
                        + "and is too low if it was measured lower."
                );
            }
        }

        FeedFile AtCommonHeights(FeedFile part) =>
            part with
            {
                Observations = part.WithWindAt((variable, _) => heights[variable]),
            };

        var tables = MergeSideBySide(parts.Select(AtCommonHeights));

        // One file of an archive may name its station, and another not. If there are several, none may be lost.
        var named = parts.SelectMany(part => part.Stations).Distinct().ToList();
        var unnamed = named is [var single] ? single : "unnamed";
        IEnumerable<string> StationsOf(FeedFile part) =>
            part.Stations.Count > 0 ? part.Stations : Enumerable.Repeat(unnamed, part.Observations.Count);

        var hasMixedHeights = heightNotes.Count > 0 || parts.Exists(part => part.PartsOfMixedHeights.Count > 0);
        return new FeedFile(name, parts[0].Format, [.. tables.SelectMany(table => table.Observations)], damage)
        {
            Stations = named.Count > 0 ? [.. tables.SelectMany(StationsOf)] : [],
            SeriesKind = parts.Select(part => part.SeriesKind).FirstOrDefault(kind => kind is not null),
            WindHeights = heights,
            PartsOfMixedHeights = hasMixedHeights ? parts : [],
            Columns = [.. parts.SelectMany(part => part.Columns).Distinct()],
            Notes = [.. notes.Concat(heightNotes).Concat(parts.SelectMany(part => part.Warnings)).Distinct()],
        };
    }

    /// <exception cref="BadInputException">The file has no row.</exception>
    public void CheckHasRows()
    {
        if (Observations.Count > 0)
        {
            return;
        }

        if (Damage.Lines > 0)
        {
            throw new BadInputException($"{Name}: no row can be read. The first: {Damage.Warnings(Name).First()}");
        }

        throw new BadInputException($"{Name}: it has a header but no observations.") { IsEmpty = true };
    }

    /// <summary>The rows of one station. A file that names none is taken as that station's.</summary>
    /// <param name="station">The station's id, in any letter case; null if the file should have only one.</param>
    /// <param name="remedy">Tells the user how to choose a station.</param>
    /// <exception cref="BadInputException">
    /// There are several and none is chosen, or the chosen one is absent.
    /// </exception>
    public FeedFile ForStation(string? station, string remedy)
    {
        var names = Stations.Distinct(StringComparer.OrdinalIgnoreCase).ToList();
        if (names.Count == 0 || (names.Count == 1 && station is null))
        {
            return this;
        }

        var listed = TextFile.ExcerptOfList(names);
        station ??= DominantStation();
        if (station is null)
        {
            throw new BadInputException(
                $"{Name}: it holds {names.Count} {SeriesKind ?? "stations"} ({listed}). {remedy}"
            );
        }

        bool IsChosen(int row) => Stations[row].Equals(station, StringComparison.OrdinalIgnoreCase);
        var rows = Observations.Where((_, row) => IsChosen(row)).ToList();
        if (rows.Count == 0)
        {
            var message = $"{Name}: it has no station '{TextFile.Excerpt(station)}', but {listed}.";
            throw new BadInputException(message) { IsEmpty = true };
        }

        return this with
        {
            Observations = rows,
            Stations = [.. Stations.Where((_, row) => IsChosen(row))],
            PartsOfMixedHeights = [],
        };
    }

    /// <summary>
    /// The rows of a feed's station. Wind at a stated height is given at that of the feed's anemometer, from which
    /// <see cref="Feed.Prepare"/> brings it to 10 m.
    /// </summary>
    /// <inheritdoc cref="ForStation" path="/exception"/>
    public FeedFile ForFeed(Feed feed, string remedy) =>
        PartsOfMixedHeights.Count > 0
            ? AtAnemometerOf(feed).ForStation(feed.Station, remedy)
            : ForStation(feed.Station, remedy).AtAnemometerOf(feed);

    /// <summary>Names those of some variables whose unit nothing states; null if there are none.</summary>
    public string? NoteAssumedUnits(IEnumerable<SeaVariable> variables)
    {
        var names = variables.Select(variable => variable.Name()).ToList();
        var assumed = Array.FindAll(Columns, column => column.UnitAssumed && names.Contains(column.ReadAs!));
        if (assumed.Length == 0)
        {
            return null;
        }

        var listed = string.Join(", ", assumed.Select(column => $"{column.ReadAs} in {column.Unit}").Distinct());
        return $"{Name}: no unit is stated, so it is assumed that it has {listed}. "
            + "State a unit in its heading, as in 'hs (m)', or under 'columns:'.";
    }

    private static List<FeedFile> MergeSideBySide(IEnumerable<FeedFile> parts)
    {
        var tables = new List<FeedFile>();
        foreach (var part in parts)
        {
            if (tables is [.., var last] && last.IsBeside(part))
            {
                var merged = last.Observations.Zip(part.Observations, (one, other) => one.RevisedBy(other));
                tables[^1] = last with { Observations = [.. merged] };
            }
            else
            {
                tables.Add(part);
            }
        }

        return tables;
    }

    private static FeedFile RequireSeaStates(DataFile file)
    {
        if (file is FeedFile feed)
        {
            return feed;
        }

        if (file.Columns.Length == 0)
        {
            throw new BadInputException($"{file.Name}: this is {file.Format}, which holds no sea states.");
        }

        var hasTime = Array.Exists(file.Columns, column => column.ReadAs == ColumnUse.AsTime);
        var missing = hasTime ? "a sea-state variable" : "a date and time";
        var header = TextFile.ExcerptOfList(file.Columns.Select(column => column.Column));
        var fault =
            $"{file.Name}: no column was recognised as {missing} in '{header}'. 'inspect' prints a mapping to fill in.";
        throw new BadInputException(string.Join('\n', file.Notes.Append(fault)));
    }

    // The Climate Data Store puts the waves and the weather of the same hours in a file each.
    private bool IsBeside(FeedFile other) =>
        Observations.Count == other.Observations.Count
        && Observations[0].Checked == other.Observations[0].Checked
        && Stations.SequenceEqual(other.Stations)
        && Observations.Select(row => row.Time).SequenceEqual(other.Observations.Select(row => row.Time));

    private FeedFile AtAnemometerOf(Feed feed)
    {
        var observations =
            PartsOfMixedHeights.Count > 0
                ? Join(Name, PartsOfMixedHeights.ConvertAll(part => part.AtAnemometerOf(feed)), notes: []).Observations
                : WithWindAt((_, time) => feed.AnemometerHeightAt(time));
        return this with { Observations = observations, WindHeights = [], PartsOfMixedHeights = [] };
    }

    private bool HasValuesAtUnstatedHeight(SeaVariable wind) =>
        !WindHeights.ContainsKey(wind) && Observations.Any(row => !double.IsNaN(row.Values[(int)wind]));

    private IReadOnlyList<Observation> WithWindAt(Func<SeaVariable, long, double> heightAt)
    {
        Observation Convert(Observation observation)
        {
            var values = (double[])observation.Values.Clone();
            foreach (var (variable, stated) in WindHeights)
            {
                var wanted = heightAt(variable, observation.Time);
                values[(int)variable] = WindProfile.Convert(values[(int)variable], stated, wanted);
            }

            return observation with
            {
                Values = values,
            };
        }

        return WindHeights.Count == 0 ? Observations : [.. Observations.Select(Convert)];
    }

    private string? DominantStation() =>
        Stations
            .CountBy(name => name)
            .Where(count => count.Value > ShareOfOnlyStation * Stations.Count)
            .Select(count => count.Key)
            .FirstOrDefault();
}
