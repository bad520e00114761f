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
        var allNameStations = parts.TrueForAll(part => part.Stations.Count > 0);
        return new FeedFile(name, parts[0].Format, [.. parts.SelectMany(part => part.Observations)], damage)
        {
            Stations = allNameStations ? [.. parts.SelectMany(part => part.Stations)] : [],
            Columns = [.. parts.SelectMany(part => part.Columns).Distinct()],
            Notes = [.. notes.Concat(parts.SelectMany(part => part.Warnings)).Distinct()],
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
            throw new BadInputException($"{Name}: it holds {names.Count} stations ({listed}). {remedy}");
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
        };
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
        throw new BadInputException(
            $"{file.Name}: no column was recognised as {missing} in '{header}'. 'inspect' prints a mapping to fill in."
        );
    }

    private string? DominantStation() =>
        Stations
            .CountBy(name => name)
            .Where(count => count.Value > ShareOfOnlyStation * Stations.Count)
            .Select(count => count.Key)
            .FirstOrDefault();
}
