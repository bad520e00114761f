using System.Text.Json;
using Plimsoll.Feeds;
using Plimsoll.Feeds.Tables;
using Plimsoll.Publish.Results;

namespace Plimsoll.Commands.Inspecting;

/// <summary>Writes a 'columns:' block for a user to complete.</summary>
internal static class MappingTemplate
{
    private const int MostColumns = 24;

    /// <param name="file">The file whose columns are to be mapped.</param>
    /// <param name="lacking">The variables that were not found in it.</param>
    /// <returns>Null if every column was used.</returns>
    public static string? For(DataFile file, IEnumerable<string> lacking)
    {
        var unused = file.Columns.Index().Where(column => column.Item is { ReadAs: null, Column.Length: > 0 }).ToList();
        if (unused.Count == 0)
        {
            return null;
        }

        var timeColumns = TimeColumns(file, guess: unused[0].Item.Column);
        var zone = file.StatesZone ? "" : ", zone: UTC";
        string[] lines =
        [
            "# Some columns were not used. To use one, paste this into the site file, or into a file for --columns, "
                + "and give it its variable:",
            $"# {string.Join(' ', lacking)}, or a name of your own.",
            "columns:",
            $"  time: {{column: {timeColumns}{zone}}}",
            .. unused.Take(MostColumns).Select(column => VariableLine(file, column.Index)),
        ];
        return string.Concat(lines.Select(line => line + "\n"));
    }

    private static string TimeColumns(DataFile file, string guess)
    {
        var headings = file
            .Columns.Where(column => column.ReadAs == "time")
            .Select(column => Quote(column.Column))
            .ToList();
        return headings switch
        {
            [] => Quote(guess),
            [var only] => only,
            _ => $"[{string.Join(", ", headings)}]",
        };
    }

    // Of columns with one heading, only the number tells which is meant.
    private static string VariableLine(DataFile file, int column)
    {
        var heading = file.Columns[column].Column;
        var isRepeated = file.Columns.Count(other => other.Column == heading) > 1;
        var name = isRepeated ? $"{column + 1}" : Quote(heading);
        var stated = Heading.Parse(heading).Unit;
        var unit = Units.IsKnown(stated) ? Quote(stated) : "UNIT";
        return $"  # VARIABLE: {{column: {name}, unit: {unit}}}";
    }

    // YAML reads a JSON string as it is.
    private static string Quote(string text) => JsonSerializer.Serialize(text, PublishedJson.Readable);
}
