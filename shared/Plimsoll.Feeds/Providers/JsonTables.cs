using System.Text.Json;
using Plimsoll.Common;
using Plimsoll.Domain.Feeds;
using Plimsoll.Feeds.Channels;
using Plimsoll.Feeds.Tables;
using Plimsoll.Feeds.Text;

namespace Plimsoll.Feeds.Providers;

/// <summary>Reads the JSON of Open-Meteo, ERDDAP and Sofar's Spotter, and a plain list of records.</summary>
internal static class JsonTables
{
    /// <exception cref="BadInputException">It is none of those, or holds no observation.</exception>
    public static DataFile Read(string name, string text, ColumnMap map)
    {
        try
        {
            using var document = JsonDocument.Parse(
                text,
                new JsonDocumentOptions { AllowTrailingCommas = true, MaxDepth = 16 }
            );
            var root = document.RootElement;
            return Part(root, "hourly") is { } hourly ? OpenMeteo(name, root, hourly, map)
                : Part(root, "table") is { } table ? Erddap(name, table, map)
                : Part(root, "data") is { } data && (Part(data, "waves") ?? Part(data, "wind")) is not null
                    ? Spotter(name, data, map)
                : Part(root, "reason") is { } reason
                    ? throw new BadInputException(
                        $"{name}: the provider refused: {TextFile.Excerpt(Cell(reason), 200)}"
                    )
                : Records(name, root.ValueKind == JsonValueKind.Array ? root.EnumerateArray() : [root]) is var records
                && map.OfChannels
                    ? ChannelFile.Of(records, map)
                : SeaTable.Read(records, "json", map);
        }
        catch (JsonException error)
        {
            throw new BadInputException(
                $"{name}:{error.LineNumber + 1}: the JSON is damaged or cut short: {TextFile.Excerpt(error.Message.Split(" LineNumber")[0], 200)}"
            );
        }
        catch (InvalidOperationException)
        {
            throw new BadInputException(
                $"{name}: this JSON is not Open-Meteo's, ERDDAP's or Spotter's, nor a list of records."
            );
        }
    }

    /// <summary>Objects as rows, with a column for each name that any of them has.</summary>
    public static Table Records(string name, IEnumerable<JsonElement> items)
    {
        var records = items
            .Select(item =>
                item.EnumerateObject()
                    .DistinctBy(property => property.Name)
                    .ToDictionary(property => property.Name, property => Cell(property.Value))
            )
            .ToList();
        string[] names = [.. records.SelectMany(record => record.Keys).Distinct().Take(Fields.MaxCount)];
        return new Table(
            name,
            Array.ConvertAll(names, key => Heading.Of(key)),
            records.Select(
                (record, i) => new TableRow(i + 1, Array.ConvertAll(names, key => record.GetValueOrDefault(key, "")))
            )
        );
    }

    private static JsonElement? Part(JsonElement of, string name) =>
        of.ValueKind == JsonValueKind.Object
        && of.TryGetProperty(name, out var part)
        && part.ValueKind != JsonValueKind.Null
            ? part
            : null;

    private static string Cell(JsonElement? value) =>
        value?.ValueKind switch
        {
            JsonValueKind.String => value.Value.GetString()!,
            JsonValueKind.Null or null => "",
            _ => value.Value.GetRawText(),
        };

    private static string[] Cells(JsonElement? list) =>
        list is null ? [] : [.. list.Value.EnumerateArray().Select(item => Cell(item))];

    // Its times are on the clock of the zone that was asked for, at one offset throughout. A variable that a model lacks is all nulls.
    private static FeedFile OpenMeteo(string name, JsonElement root, JsonElement hourly, ColumnMap map)
    {
        var columns = hourly
            .EnumerateObject()
            .Select(column => (column.Name, Cells: Cells(column.Value)))
            .Where(column => Array.Exists(column.Cells, cell => cell.Length > 0))
            .ToList();
        if (columns.Count < 2)
        {
            throw new BadInputException(
                $"{name}: every value is null. Open-Meteo has no data for this place, which may be on land, or for this model."
            );
        }

        var offset =
            Part(root, "utc_offset_seconds") is not { } stated ? 0
            : Fields.TryNumber(Cell(stated), out var seconds) && Math.Abs(seconds) <= 14 * 3600 ? (int)(seconds / 60)
            : throw new BadInputException(
                $"{name}: its utc_offset_seconds is '{TextFile.Excerpt(Cell(stated))}', which is no time zone's."
            );
        var table = new Table(
            name,
            [
                .. columns.Select(column =>
                    Heading.Of(
                        column.Name,
                        Part(root, "hourly_units") is { } units ? Cell(Part(units, column.Name)) : null
                    )
                ),
            ],
            Enumerable
                .Range(0, columns.Max(column => column.Cells.Length))
                .Select(row => new TableRow(
                    row + 1,
                    [.. columns.Select(column => row < column.Cells.Length ? column.Cells[row] : "")]
                ))
        );
        return SeaTable.Read(
            table,
            "open-meteo-json",
            map with
            {
                Zone = TimeZoneInfo.CreateCustomTimeZone("its zone", TimeSpan.FromMinutes(offset), null, null),
            }
        );
    }

    private static FeedFile Erddap(string name, JsonElement table, ColumnMap map)
    {
        var names = Cells(Part(table, "columnNames"));
        var units = Cells(Part(table, "columnUnits"));
        var rows = Part(table, "rows")
            ?.EnumerateArray()
            .Select((row, i) => new TableRow(i + 1, row.ValueKind == JsonValueKind.Array ? Cells(row) : []))
            ?? [];
        return ProviderTables.Erddap(
            new Table(name, [.. names.Select((column, i) => Heading.Of(column, units.ElementAtOrDefault(i)))], rows)
            {
                FaultIn = row =>
                    row.Cells.Length == names.Length
                        ? null
                        : $"the row has {row.Cells.Length} values for {names.Length} columns",
            },
            "erddap-json",
            map
        );
    }

    // Each kind of sensor has a list of its own, with its own times.
    private static FeedFile Spotter(string name, JsonElement data, ColumnMap map)
    {
        (string List, string Field, string Heading)[] fields =
        [
            ("waves", "significantWaveHeight", "significantWaveHeight"),
            ("waves", "peakPeriod", "peakPeriod"),
            ("waves", "meanDirection", "meanDirection"),
            ("waves", "meanPeriod", "meanPeriod"),
            ("wind", "speed", "windSpeed"),
            ("wind", "direction", "windDirection"),
            ("surfaceTemp", "degrees", "surfaceTemperature"),
            ("barometerData", "value", "barometricPressure"),
        ];
        var records = fields
            .Select(field => field.List)
            .Distinct()
            .SelectMany(list =>
                Part(data, list)?.EnumerateArray().Select(record => (List: list, Record: record)) ?? []
            );
        var rows = records
            .GroupBy(item => Cell(Part(item.Record, "timestamp")))
            .Select(
                (group, i) =>
                    new TableRow(
                        i + 1,
                        [
                            group.Key,
                            .. fields.Select(field =>
                                Cell(Part(group.LastOrDefault(item => item.List == field.List).Record, field.Field))
                            ),
                        ]
                    )
            );
        return SeaTable.Read(
            new Table(name, [Heading.Of("timestamp"), .. fields.Select(field => Heading.Of(field.Heading))], [.. rows]),
            "spotter-json",
            map
        );
    }
}
