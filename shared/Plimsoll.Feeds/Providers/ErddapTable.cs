using System.Text.Json;
using Plimsoll.Common;
using Plimsoll.Domain.Feeds;
using Plimsoll.Domain.Wording;
using Plimsoll.Feeds.Tables;

namespace Plimsoll.Feeds.Providers;

/// <summary>Reads the tables of an ERDDAP server, as CSV or as JSON. Their times are in UTC.</summary>
internal static class ErddapTable
{
    public static bool Recognises(Table table)
    {
        var time = table.Find("time");
        var hasTimeInUtc = time >= 0 && table.Headings[time].Unit.Equals("UTC", StringComparison.OrdinalIgnoreCase);
        return hasTimeInUtc && (table.HasUnitsRow || table.Has("latitude"));
    }

    /// <exception cref="BadInputException">The table holds no observation that can be read.</exception>
    public static FeedFile ReadCsv(Table table, ColumnMap map) => Read(table, "erddap-csv", map);

    /// <exception cref="BadInputException">The table holds no observation that can be read.</exception>
    public static FeedFile ReadJson(string name, JsonElement json, ColumnMap map)
    {
        var names = JsonParts.Cells(json.Part("columnNames"));
        var units = JsonParts.Cells(json.Part("columnUnits"));
        var headings = names.Select((column, index) => Heading.Parse(column, units.ElementAtOrDefault(index)));
        var rows = JsonParts.Items(json.Part("rows")).Select(ToRow);
        string? FaultIn(TableRow row) =>
            row.Cells.Length == names.Length
                ? null
                : $"the row has {Phrases.Count(row.Cells.Length, "value")} for {Phrases.Count(names.Length, "column")}";

        return Read(new Table(name, [.. headings], rows) { FaultIn = FaultIn }, "erddap-json", map);
    }

    private static TableRow ToRow(JsonElement row, int index)
    {
        // A row that is no list is given no cells, and so is skipped as damaged.
        JsonElement? list = row.ValueKind == JsonValueKind.Array ? row : null;
        return new TableRow(index + 1, JsonParts.Cells(list));
    }

    private static FeedFile Read(Table table, string format, ColumnMap map)
    {
        // The Marine Institute's buoys call their zero-crossing period WavePeriod, which elsewhere could be any period.
        Heading WithAlias(Heading heading) =>
            heading.Name == "WavePeriod" && table.Has("waveheight") ? heading with { Alias = "tz" } : heading;

        var headings = Array.ConvertAll(table.Headings, WithAlias);
        return SeaTable.Read(table with { Headings = headings }, format, map with { Zone = ClockZone.Utc });
    }
}
