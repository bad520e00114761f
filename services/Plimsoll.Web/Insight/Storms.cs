using Plimsoll.Common;
using Plimsoll.Domain.Figures;
using Plimsoll.Domain.Sea;
using Plimsoll.Publish.Results;

namespace Plimsoll.Web.Insight;

/// <summary>An asset's worst storms.</summary>
internal static class Storms
{
    /// <summary>The peaks of two storms lie at least this far apart.</summary>
    public const long Apart = 3 * Duration.Day;

    /// <summary>The row at each one's peak, worst first: by pf_now, and where that is equal or unknown, by the wave height.</summary>
    public static List<ResultRow> Of(SiteResults results, string asset, int count)
    {
        var (starts, columns) = results.ColumnsOf(asset, [Catalogue.PfNow.Column, SeaVariable.Hs.Name()]);
        var risks = columns[0];
        var heights = columns[1];
        var peaks = new List<ResultRow>();
        while (peaks.Count < count)
        {
            var worst = 0;
            for (var row = 1; row < starts.Length; row++)
            {
                // NaN orders below every number.
                worst =
                    (
                        risks[row].CompareTo(risks[worst]) is not 0 and var order
                            ? order
                            : heights[row].CompareTo(heights[worst])
                    ) > 0
                        ? row
                        : worst;
            }

            if (starts.Length == 0 || (double.IsNaN(risks[worst]) && double.IsNaN(heights[worst])))
            {
                break;
            }

            peaks.AddRange(results.Rows(asset, starts[worst], starts[worst] + 1));
            var first = Place(starts, starts[worst] - Apart + 1);
            var end = Place(starts, starts[worst] + Apart);
            Array.ForEach(columns, column => column.AsSpan(first..end).Fill(double.NaN));
        }

        return peaks;
    }

    private static int Place(long[] starts, long time) =>
        Array.BinarySearch(starts, time) is var found && found < 0 ? ~found : found;
}
