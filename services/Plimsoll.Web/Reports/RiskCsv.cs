using Plimsoll.Common;
using Plimsoll.Publish.Results;

namespace Plimsoll.Web.Reports;

/// <summary>
/// risk.csv and sensors.csv. No cell needs quoting or can start a spreadsheet formula: the site file refuses such
/// names, and a status has no comma.
/// </summary>
internal static class RiskCsv
{
    public static IEnumerable<string> Lines(SiteResults results)
    {
        var columns = results.Columns.Names;
        yield return $"time,asset,status,{string.Join(',', columns)}\n";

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

            yield return $"{IsoTime.Format(row.Time)},{row.Asset},{row.Status},{string.Join(',', cells)}\n";
        }
    }
}
