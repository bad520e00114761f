using Plimsoll.Common;
using Plimsoll.Domain.Feeds;
using Plimsoll.Domain.Sea;
using Plimsoll.Feeds.Meanings;
using Plimsoll.Feeds.Tables;
using Plimsoll.Feeds.Text;

namespace Plimsoll.Feeds.NetCdf;

/// <summary>
/// Reads the time series of a NetCDF file by the CF conventions. Each clock, which is a variable of time, makes one
/// table for each station with the variables along it.
/// </summary>
internal sealed class NetCdfTables
{
    private const int LongestListShown = 300;
    private const int MostTimes = 1 << 22;

    // The most stations or members that are read when none is chosen.
    private const int MostSeries = 100;

    private readonly string name;
    private readonly NetCdfFile file;
    private readonly ColumnMap map;
    private readonly NetCdfValues values;
    private readonly List<string> notes = [];

    private NetCdfTables(string name, NetCdfFile file, ColumnMap map)
    {
        this.name = name;
        this.file = file;
        this.map = map;
        values = new NetCdfValues(name);
    }

    /// <exception cref="BadInputException">The file holds no time series of a sea-state variable.</exception>
    public static FeedFile Read(string name, NetCdfFile file, ColumnMap map)
    {
        // CDIP gives each sensor a clock of its own. A forecast has the time of its issue as well.
        var clocks = file
            .Variables.Where(IsClock)
            .OrderBy(clock => clock.Name != "valid_time")
            .ThenBy(clock => clock.Name != clock.Dimensions[0].Name)
            .DistinctBy(clock => clock.Dimensions[0].Name)
            .OrderBy(file.Variables.IndexOf)
            .ToList();
        if (clocks.Count == 0)
        {
            throw new BadInputException($"{name}: no variable is a time, with units such as 'days since 1950-01-01'.");
        }

        var reader = new NetCdfTables(name, file, map);
        var absent = map
            .Variables.Values.SelectMany(NamesIn)
            .Where(column => !file.Variables.Exists(each => IsNamed(each, column)));
        reader.notes.AddRange(
            absent.Select(column => $"{name}: it has no variable '{TextFile.Excerpt(column)}', which is mapped.")
        );
        var parts = clocks.SelectMany(reader.ReadAlong).ToList();
        if (parts.Count == 0)
        {
            var listed = TextFile.ExcerptOfList(file.Variables.Select(variable => variable.Name), LongestListShown);
            var fault =
                $"{name}: no variable was recognised as one of the sea state, among {listed}. "
                + "Map one, as 'columns: {hs: NAME}'.";
            throw new BadInputException(string.Join('\n', reader.notes.Distinct().Append(fault)));
        }

        return FeedFile.Join(name, parts, reader.notes.Distinct());
    }

    private static bool IsClock(NetCdfVariable variable) =>
        variable.Dimensions.Length == 1 && variable.Text("units").Contains(" since ", StringComparison.Ordinal);

    private static IEnumerable<string> NamesIn(ColumnChoice choice) =>
        new[] { choice.Column, choice.North }.OfType<string>();

    private static bool IsNamed(NetCdfVariable variable, string column) =>
        variable.Name.Equals(column, StringComparison.OrdinalIgnoreCase);

    private static Meaning? MeaningOf(NetCdfVariable variable) =>
        NetCdfFlags.IsFlags(variable) ? null : HeadingMeaning.Read(NetCdfSeries.HeadingOf(variable));

    // The variable that a NetCDF variable is mapped to or recognised as; null if it is not wanted.
    private SeaVariable? VariableOf(NetCdfVariable variable)
    {
        var mapped = map.Variables.Where(entry => NamesIn(entry.Value).Any(column => IsNamed(variable, column)));
        return mapped.Select(entry => (SeaVariable?)entry.Key).FirstOrDefault()
            ?? (MeaningOf(variable) is { LeftOut: null } meaning ? meaning.Variable : null);
    }

    private string DetectFormat()
    {
        if (file.Find("waveTime") is not null)
        {
            return "cdip-nc";
        }

        var isCopernicus = file.Attributes.ContainsKey("platform_code") || file.Find("TIME_QC") is not null;
        return isCopernicus ? "copernicus-nc" : "netcdf";
    }

    private IEnumerable<FeedFile> ReadAlong(NetCdfVariable clock)
    {
        var time = clock.Dimensions[0];
        var along = file.Variables.FindAll(variable => variable != clock && variable.HasDimension(time.Name));
        bool IsOfBands(NetCdfVariable variable) => variable.Dimensions.Any(each => file.AxisOf(each) == Axis.Frequency);
        var wanted = along.FindAll(variable => VariableOf(variable) is not null && !IsOfBands(variable));
        var hasHeight = wanted.Exists(variable => VariableOf(variable) == SeaVariable.Hs);
        var spectra = hasHeight ? null : along.Find(variable => NetCdfSpectra.IsSpectrum(file, variable));
        var leftOut = along.Except(wanted).Where(variable => MeaningOf(variable) is not null && !IsOfBands(variable));
        var unread = leftOut.Select(variable => new NetCdfColumn(NetCdfSeries.HeadingOf(variable), [])).ToList();

        // A grid's points on land have wind, and no waves.
        if ((spectra ?? wanted.MinBy(VariableOf)) is not { } leading)
        {
            notes.AddRange(new SeaColumns(ToTable(unread, 0, []), ColumnMap.None).Notes);
            yield break;
        }

        CheckClock(clock);
        var times = new NetCdfColumn(
            Heading.Parse(clock.Name, clock.Text("units")),
            values.Read(clock),
            clock.IsSingle
        );
        foreach (var (place, station, kind) in ChooseSeries(leading, time))
        {
            var series = new NetCdfSeries(file, values, time.Name, place);
            List<NetCdfColumn> columns =
            [
                times,
                .. wanted.SelectMany(series.Read),
                .. unread,
                .. KeyColumns(along, time),
            ];
            if (spectra is not null)
            {
                columns.AddRange(NetCdfSpectra.Read(file, values, spectra, time, place));
            }

            notes.AddRange(series.Notes.Select(note => $"{name}: {note}"));
            var stations = station is null ? file.StationsAlong(time.Name) ?? [] : [station];
            if (ReadTable(ToTable(columns, times.Values.Length, stations)) is { } part)
            {
                yield return part with
                {
                    SeriesKind = part.SeriesKind ?? kind,
                };
            }
        }
    }

    private FeedFile? ReadTable(Table table)
    {
        // A column that the user maps may run along another clock, and so be in another table.
        bool Applies(ColumnChoice choice) => NamesIn(choice).All(column => table.Has(Heading.Parse(column).Key));
        var tableMap = map with
        {
            Time = [table.Headings[0].Text],
            Variables = map.Variables.Where(choice => Applies(choice.Value)).ToDictionary(),
        };
        var variables = new SeaColumns(table, tableMap);
        if (variables.HasVariables)
        {
            return SeaTable.Read(table, DetectFormat(), tableMap);
        }

        notes.AddRange(variables.Notes);
        return null;
    }

    // ERDDAP writes a table as it stands, with a place and a depth for each row.
    private IEnumerable<NetCdfColumn> KeyColumns(List<NetCdfVariable> along, NetCdfDimension time)
    {
        foreach (var variable in along.Where(each => each.Dimensions.Length == 1 && each.Name != time.Name))
        {
            var key = variable switch
            {
                _ when NetCdfPlaces.IsLatitude(variable) => "latitude",
                _ when NetCdfPlaces.IsLongitude(variable) => "longitude",
                { Name: "depth" or "z" or "altitude" or "station" or "station_id" } => variable.Name,
                { Name: "height" or "sensor_height" } when VariableOf(variable) is null => variable.Name,
                _ => null,
            };
            if (key is not null)
            {
                yield return new NetCdfColumn(Heading.Parse(key), values.Read(variable), variable.IsSingle);
            }
        }
    }

    private List<ChosenSeries> ChooseSeries(NetCdfVariable variable, NetCdfDimension time)
    {
        var places = NetCdfPlaces.Find(file, values, variable, time.Name);
        var open = variable.OpenDimensions([time.Name]);
        var stations = Array.Find(open, each =>
            file.AxisOf(each) == Axis.Station || file.StationsAlong(each.Name) is not null
        );
        var isChosenByName =
            stations.Length > 0 && (map.Station is not null || (map.Position is null && stations.Length <= MostSeries));
        var place = new Dictionary<string, IndexRange>();
        if (places is not null && !isChosenByName)
        {
            var position = map.Position ?? throw places.AskForPosition();
            place = places.Nearest(position, variable, time, notes);
        }

        var members = Array.Find(open, each => file.AxisOf(each) == Axis.Member);
        var listed = stations.Length > 0 && !place.ContainsKey(stations.Name) ? stations : members;
        if (listed.Length == 0)
        {
            return [new ChosenSeries(place, Station: null, Kind: null)];
        }

        var kind = listed == members ? "ensemble members" : null;
        var names = NamesAlong(listed).Index().ToList();
        var chosen = names.FindAll(each =>
            map.Station is null || each.Item.Equals(map.Station, StringComparison.OrdinalIgnoreCase)
        );
        var areTooMany = chosen.Count > MostSeries || (double)chosen.Count * time.Length > MostTimes;
        var areSeveralMembers = kind is not null && chosen.Count > 1;
        if (chosen.Count == 0 || areTooMany || areSeveralMembers)
        {
            var excerpt = TextFile.ExcerptOfList(names.Take(MostSeries).Select(each => each.Item));
            throw new BadInputException(
                $"{name}: it holds {names.Count} {kind ?? "stations"} ({excerpt}). "
                    + "Choose one with --station, or with 'station' in its feed."
            );
        }

        return chosen.ConvertAll(each => new ChosenSeries(
            new(place) { [listed.Name] = new(each.Index) },
            each.Item,
            kind
        ));
    }

    private IEnumerable<string> NamesAlong(NetCdfDimension dimension)
    {
        if (file.StationsAlong(dimension.Name) is { } stations && !stations.Contains(""))
        {
            return stations;
        }

        return file.Find(dimension.Name) is { } numbers
            ? values.Read(numbers).Select(number => NetCdfValues.Cell(number, numbers.IsSingle))
            : Enumerable.Range(1, (int)Math.Min(dimension.Length, MostTimes)).Select(number => $"{number}");
    }

    private void CheckClock(NetCdfVariable clock)
    {
        var calendar = clock.Text("calendar").ToLowerInvariant();
        if (calendar is not ("" or "standard" or "gregorian" or "proleptic_gregorian"))
        {
            throw new BadInputException(
                $"{name}: its calendar is '{TextFile.Excerpt(calendar)}', whose days are not those of the real year."
            );
        }

        if (clock.Dimensions[0].Length > MostTimes)
        {
            throw new BadInputException($"{name}: it has more than the limit of {MostTimes} times. Split it.");
        }
    }

    // The stations are one for all rows, one for each, or none.
    private Table ToTable(List<NetCdfColumn> columns, int rowCount, string[] stations)
    {
        string StationAt(int row) => stations is [var only] ? only : stations.ElementAtOrDefault(row) ?? "";
        TableRow RowAt(int row) => new(row + 1, [.. columns.Select(column => column.Cell(row)), StationAt(row)]);

        var headings = columns.Select(column => column.Heading);
        Heading[] all = stations.Length > 0 ? [.. headings, Heading.Parse("station")] : [.. headings];
        return new Table(name, all, Enumerable.Range(0, rowCount).Select(RowAt)) { ExpectedRows = rowCount };
    }

    /// <summary>
    /// Where one series lies in the file's other dimensions, and what it is called if there are several.
    /// </summary>
    private sealed record ChosenSeries(Dictionary<string, IndexRange> Place, string? Station, string? Kind);
}
