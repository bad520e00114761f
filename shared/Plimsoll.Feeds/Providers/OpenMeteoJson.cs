using System.Text.Json;
using Plimsoll.Common;
using Plimsoll.Domain.Feeds;
using Plimsoll.Feeds.Tables;

namespace Plimsoll.Feeds.Providers;

/// <summary>Reads an answer of Open-Meteo, which has a list of values for the time and for each variable.</summary>
internal static class OpenMeteoJson
{
    // In the order in which they are preferred. The current block has one value where the others have a list.
    private static readonly string[] Blocks = ["hourly", "minutely_15", "current", "daily"];

    /// <summary>The name of the block to read; null if the JSON is not Open-Meteo's.</summary>
    public static string? FindBlock(JsonElement root) =>
        Array.Find(Blocks, block =>
            root.Part(block) is { } values && (block == "hourly" || values.Part("time") is not null)
        );

    /// <exception cref="BadInputException">The answer holds no observation that can be read.</exception>
    public static FeedFile Read(string name, JsonElement root, string block, ColumnMap map)
    {
        static string[] CellsOf(JsonElement value) =>
            value.ValueKind == JsonValueKind.Array ? JsonParts.Cells(value) : [JsonParts.Cell(value)];

        // A variable that a model lacks is all nulls.
        var columns = root.GetProperty(block)
            .EnumerateObject()
            .Select(property => new NamedCells(property.Name, CellsOf(property.Value)))
            .Where(column => column.Name != "interval" && Array.Exists(column.Cells, cell => cell.Length > 0))
            .ToArray();
        var hasTimeAndVariable = columns.Length >= 2;
        if (!hasTimeAndVariable)
        {
            throw new BadInputException(
                $"{name}: every value is null. Open-Meteo has no data for this place, which may be on land, "
                    + "or for this model."
            );
        }

        // The times are on the clock of the zone that was asked for, at one offset throughout.
        var zone = TimeZones.FromStatedSeconds(
            name,
            root.Part("utc_offset_seconds") is { } offset ? JsonParts.Cell(offset) : "0"
        );
        var table = ToTable(name, columns, root.Part($"{block}_units"));
        return SeaTable.Read(table, "open-meteo-json", map with { Zone = zone });
    }

    private static Table ToTable(string name, NamedCells[] columns, JsonElement? units)
    {
        Heading HeadingOf(NamedCells column) => Heading.Parse(column.Name, JsonParts.Cell(units?.Part(column.Name)));
        TableRow RowAt(int row) => new(row + 1, Array.ConvertAll(columns, column => column.CellAt(row)));

        var rowCount = columns.Max(column => column.Cells.Length);
        return new Table(name, Array.ConvertAll(columns, HeadingOf), Enumerable.Range(0, rowCount).Select(RowAt));
    }

    private sealed record NamedCells(string Name, string[] Cells)
    {
        public string CellAt(int row) => row < Cells.Length ? Cells[row] : "";
    }
}
