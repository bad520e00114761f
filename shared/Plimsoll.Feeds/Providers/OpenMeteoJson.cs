using System.Text.Json;
using Plimsoll.Common;
using Plimsoll.Domain.Feeds;
using Plimsoll.Feeds.Tables;
using Plimsoll.Feeds.Text;

namespace Plimsoll.Feeds.Providers;

/// <summary>Reads an answer of Open-Meteo, which has a list of values for the time and for each variable.</summary>
internal static class OpenMeteoJson
{
    /// <exception cref="BadInputException">The answer holds no observation that can be read.</exception>
    public static FeedFile Read(string name, JsonElement root, JsonElement hourly, ColumnMap map)
    {
        // A variable that a model lacks is all nulls.
        var columns = hourly
            .EnumerateObject()
            .Select(property => new NamedCells(property.Name, JsonParts.Cells(property.Value)))
            .Where(column => Array.Exists(column.Cells, cell => cell.Length > 0))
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
        var zone = TimeZoneInfo.CreateCustomTimeZone("its zone", ReadOffset(name, root), null, null);
        var table = ToTable(name, columns, root.Part("hourly_units"));
        return SeaTable.Read(table, "open-meteo-json", map with { Zone = zone });
    }

    private static TimeSpan ReadOffset(string name, JsonElement root)
    {
        if (root.Part("utc_offset_seconds") is not { } stated)
        {
            return TimeSpan.Zero;
        }

        var text = JsonParts.Cell(stated);
        if (!Fields.TryNumber(text, out var seconds) || Math.Abs(seconds) > TimeZones.LargestOffset)
        {
            throw new BadInputException(
                $"{name}: its utc_offset_seconds is '{TextFile.Excerpt(text)}', which is no time zone's."
            );
        }

        // A zone's offset must be whole minutes.
        return TimeSpan.FromMinutes((int)(seconds / Duration.Minute));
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
