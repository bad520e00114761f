using Plimsoll.Common;
using Plimsoll.Domain.Figures;
using Plimsoll.Domain.Sea;
using Plimsoll.Publish.Results;

namespace Plimsoll.Web.Insight;

/// <summary>Finds an asset's worst storms.</summary>
internal static class Storms
{
    /// <summary>The peaks of two storms lie at least this far apart.</summary>
    public const long Separation = 3 * Duration.Day;

    /// <summary>
    /// The row at each storm's peak, worst first: by pf_now, and where that is equal or unknown, by the wave height.
    /// </summary>
    public static List<ResultRow> Worst(SiteResults results, string asset, int count)
    {
        var (starts, columns) = results.ColumnsOf(asset, [Catalogue.PfNow.Column, SeaVariable.Hs.Name()]);
        var risks = columns[0];
        var heights = columns[1];
        var peaks = new List<ResultRow>();
        while (peaks.Count < count && WorstRow(risks, heights) is { } worst)
        {
            var start = starts[worst];
            peaks.AddRange(results.Rows(asset, start, start + 1));

            // The rest of this storm is out of the running.
            var storm = CountBefore(starts, start - Separation + 1)..CountBefore(starts, start + Separation);
            risks.AsSpan(storm).Fill(double.NaN);
            heights.AsSpan(storm).Fill(double.NaN);
        }

        return peaks;
    }

    /// <returns>Null if no row has a risk or a wave height.</returns>
    private static int? WorstRow(double[] risks, double[] heights)
    {
        var worst = 0;
        for (var row = 1; row < risks.Length; row++)
        {
            // NaN orders below every number.
            var byRisk = risks[row].CompareTo(risks[worst]);
            if (byRisk > 0 || (byRisk == 0 && heights[row].CompareTo(heights[worst]) > 0))
            {
                worst = row;
            }
        }

        var isUnknown = risks.Length == 0 || (double.IsNaN(risks[worst]) && double.IsNaN(heights[worst]));
        return isUnknown ? null : worst;
    }

    private static int CountBefore(long[] starts, long time)
    {
        var found = Array.BinarySearch(starts, time);
        return found < 0 ? ~found : found;
    }
}
