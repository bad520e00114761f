using Plimsoll.Common;
using Plimsoll.Publish.Results;

namespace Plimsoll.Web.Reports;

/// <summary>
/// risk.csv and sensors.csv. Only the name of a limit state may need quoting or start a spreadsheet formula: the site
/// file refuses other such names, and a status has no comma.
/// </summary>
internal static class RiskCsv
{
    public static IEnumerable<string> Lines(SiteResults results)
    {
        var columns = results.Columns.Names;
        var isOfRisk = results.Columns == results.Site.Columns;
        var governingHeading = isOfRisk ? $",{ResultRow.GoverningColumn}" : "";
        yield return $"time,asset,status,{string.Join(',', columns)}{governingHeading}\n";

        // Most figures stand unchanged for a day or a month, and need formatting only once.
        var last = new double[columns.Length];
        var cells = new string[columns.Length];
        foreach (var row in results.AllRows())
        {
            for (var column = 0; column < cells.Length; column++)
            {
                if (cells[column] is null || !last[column].Equals(row.Values[column]))
                {
                    last[column] = row.Values[column];
                    cells[column] = PublishedNumbers.Text(row.Values[column], results.Columns, column);
                }
            }

            var governing = isOfRisk ? $",{AsText(row.Governing ?? "")}" : "";
            yield return $"{IsoTime.Format(row.Time)},{row.Asset},{row.Status},{string.Join(',', cells)}{governing}\n";
        }
    }

    private static string AsText(string name)
    {
        var inert = name is ['=' or '+' or '-' or '@' or '\t' or '\r', ..] ? $"'{name}" : name;
        var line = inert.ReplaceLineEndings(" ");
        return line.AsSpan().ContainsAny(",;\"") ? $"\"{line.Replace("\"", "\"\"")}\"" : line;
    }
}
