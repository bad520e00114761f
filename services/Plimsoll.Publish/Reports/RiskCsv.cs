using Plimsoll.Contracts;
using Plimsoll.Feeds;
using Plimsoll.Publish.Results;

namespace Plimsoll.Publish.Reports;

/// <summary>risk.csv. No cell needs quoting or can start a spreadsheet formula: the site file refuses such names, and a status has no comma.</summary>
internal static class RiskCsv
{
    public static IEnumerable<string> Lines(IEnumerable<ResultRow> rows)
    {
        yield return $"time,asset,status,{string.Join(',', Figures.Columns)}\n";

        // Most figures stand unchanged for a day or a month, and need formatting only once.
        var (last, cells) = (new double[Figures.Columns.Length], new string[Figures.Columns.Length]);
        foreach (var row in rows)
        {
            for (var column = 0; column < cells.Length; column++)
            {
                if (cells[column] is null || !last[column].Equals(row.Values[column]))
                {
                    (last[column], cells[column]) = (row.Values[column], Published.Text(row.Values[column], column));
                }
            }

            yield return $"{IsoTime.Format(row.Time)},{row.Asset},{row.Status},{string.Join(',', cells)}\n";
        }
    }
}
