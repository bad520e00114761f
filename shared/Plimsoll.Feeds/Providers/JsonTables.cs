using System.Text.Json;
using Plimsoll.Common;
using Plimsoll.Domain.Feeds;
using Plimsoll.Feeds.Channels;
using Plimsoll.Feeds.Series;
using Plimsoll.Feeds.Tables;
using Plimsoll.Feeds.Text;

namespace Plimsoll.Feeds.Providers;

/// <summary>Reads the JSON of Open-Meteo, ERDDAP and Sofar's Spotter, and a plain list of records.</summary>
internal static class JsonTables
{
    private const int MostColumns = 256;
    private const int LongestCauseShown = 200;

    private static readonly JsonDocumentOptions Options = new() { AllowTrailingCommas = true, MaxDepth = 16 };

    /// <exception cref="BadInputException">The text is none of those, or holds no observation.</exception>
    public static DataFile Read(string name, string text, ColumnMap map)
    {
        try
        {
            using var document = JsonDocument.Parse(text, Options);
            return ReadDocument(name, document.RootElement, map);
        }
        catch (JsonException error)
        {
            var cause = TextFile.Excerpt(error.Message.Split(" LineNumber")[0], LongestCauseShown);
            throw new BadInputException($"{name}:{error.LineNumber + 1}: the JSON is damaged or cut short: {cause}");
        }
        catch (InvalidOperationException)
        {
            // Some element is not of the kind that its place needs.
            throw new BadInputException(
                $"{name}: this JSON is not Open-Meteo's, ERDDAP's or Spotter's, nor a list of records."
            );
        }
    }

    private static DataFile ReadDocument(string name, JsonElement root, ColumnMap map)
    {
        if (OpenMeteoJson.FindBlock(root) is { } block)
        {
            return OpenMeteoJson.Read(name, root, block, map);
        }

        var isList = root.ValueKind == JsonValueKind.Array;
        if (isList && root.EnumerateArray().Any(each => OpenMeteoJson.FindBlock(each) is not null))
        {
            throw new BadInputException(
                $"{name}: it holds Open-Meteo's answers for several places. Ask for one at a time."
            );
        }

        if (root.Part("table") is { } table)
        {
            return ErddapTable.ReadJson(name, table, map);
        }

        if (root.Part("data") is { } data && SpotterJson.Recognises(data))
        {
            return SpotterJson.Read(name, data, map);
        }

        if (root.Part("reason") is { } reason)
        {
            var cause = TextFile.Excerpt(JsonParts.Cell(reason), LongestCauseShown);
            throw new BadInputException($"{name}: the provider refused: {cause}");
        }

        var records = TableOfRecords(name, isList ? root.EnumerateArray() : [root]);
        return map.HoldsChannels
            ? ChannelTable.Read(LongLayout.Pivot(records, map), map)
            : SeaTable.Read(records, "json", map);
    }

    // Each object is a row, and there is a column for each name that any of them has.
    private static Table TableOfRecords(string name, IEnumerable<JsonElement> objects)
    {
        var records = objects.Select(CellsByName).ToList();
        var names = records.SelectMany(record => record.Keys).Distinct().Take(MostColumns).ToArray();
        TableRow ToRow(Dictionary<string, string> record, int index) =>
            new(index + 1, Array.ConvertAll(names, column => record.GetValueOrDefault(column, "")));

        return new Table(name, Array.ConvertAll(names, column => Heading.Parse(column)), records.Select(ToRow));
    }

    private static Dictionary<string, string> CellsByName(JsonElement record) =>
        record
            .EnumerateObject()
            .DistinctBy(property => property.Name)
            .ToDictionary(property => property.Name, property => JsonParts.Cell(property.Value));
}
