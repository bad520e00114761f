using System.Text.Json;
using Plimsoll.Common;
using Plimsoll.Domain.Feeds;
using Plimsoll.Feeds.Tables;

namespace Plimsoll.Feeds.Providers;

/// <summary>Reads the JSON of Sofar's Spotter, in which each kind of sensor has a list with its own times.</summary>
internal static class SpotterJson
{
    private const string Timestamp = "timestamp";

    private static readonly ColumnMapping[] Columns =
    [
        new(List: "waves", Property: "significantWaveHeight", Heading: "significantWaveHeight"),
        new(List: "waves", Property: "peakPeriod", Heading: "peakPeriod"),
        new(List: "waves", Property: "meanDirection", Heading: "meanDirection"),
        new(List: "waves", Property: "meanPeriod", Heading: "meanPeriod"),
        new(List: "wind", Property: "speed", Heading: "windSpeed"),
        new(List: "wind", Property: "direction", Heading: "windDirection"),
        new(List: "surfaceTemp", Property: "degrees", Heading: "surfaceTemperature"),
        new(List: "barometerData", Property: "value", Heading: "barometricPressure"),
    ];

    public static bool Recognises(JsonElement data) => data.Part("waves") is not null || data.Part("wind") is not null;

    /// <exception cref="BadInputException">The data holds no observation that can be read.</exception>
    public static FeedFile Read(string name, JsonElement data, ColumnMap map)
    {
        var lists = Columns.Select(column => column.List).Distinct();
        var rows = lists
            .SelectMany(list => JsonParts.Items(data.Part(list)).Select(record => new Reading(list, record)))
            .GroupBy(reading => JsonParts.Cell(reading.Record.Part(Timestamp)))
            .Select(ToRow)
            .ToList();
        Heading[] headings = [Heading.Parse(Timestamp), .. Columns.Select(column => Heading.Parse(column.Heading))];
        return SeaTable.Read(new Table(name, headings, rows) { HasKnownUnits = true }, "spotter-json", map);
    }

    // Of two readings of one sensor at one time, the last stands.
    private static TableRow ToRow(IGrouping<string, Reading> atOneTime, int index)
    {
        var cells = new List<string> { atOneTime.Key };
        foreach (var column in Columns)
        {
            var reading = atOneTime.LastOrDefault(each => each.List == column.List);
            cells.Add(JsonParts.Cell(reading?.Record.Part(column.Property)));
        }

        return new TableRow(index + 1, [.. cells]);
    }

    /// <summary>A property of the records in one list, and the heading by which its variable is recognised.</summary>
    private sealed record ColumnMapping(string List, string Property, string Heading);

    private sealed record Reading(string List, JsonElement Record);
}
