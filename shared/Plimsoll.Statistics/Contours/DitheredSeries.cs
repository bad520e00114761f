using Plimsoll.Statistics.Numerics;

namespace Plimsoll.Statistics.Contours;

/// <summary>
/// A series whose tied values are spread over half the gap to the next common value. Peak periods take so few values
/// that their density would otherwise be all spikes.
/// </summary>
/// <param name="Values">The dithered values, in their original order.</param>
/// <param name="RoundingSteps">The step to which each value seems to have been rounded; 0 if it was left alone.</param>
internal sealed record DitheredSeries(double[] Values, double[] RoundingSteps)
{
    // With fewer common values than this, the ties are not a sign of rounding.
    private const int FewestCommonValues = 3;

    public static DitheredSeries Dither(double[] values)
    {
        var (sorted, order) = Ranks.Sort(values);
        var series = new DitheredSeries((double[])values.Clone(), new double[values.Length]);
        var tieStarts = FindCommonValues(sorted);
        if (tieStarts.Length < FewestCommonValues)
        {
            return series;
        }

        for (var tie = 0; tie < tieStarts.Length; tie++)
        {
            var start = tieStarts[tie];
            var end = Ranks.EndOfTie(sorted, start);
            var width = GapToNearestCommonValue(sorted, tieStarts, tie);
            var roundingStep = RoundingStep(sorted, start, end, width);
            foreach (var row in order[start..end])
            {
                series.RoundingSteps[row] = roundingStep;
                series.Values[row] += width / 2 * (GoldenSequence.At(row) - 0.5);
            }
        }

        return series;
    }

    /// <summary>The first index of each value that occurs three times or more.</summary>
    private static int[] FindCommonValues(double[] sorted)
    {
        bool StartsTie(int i) => sorted[i] == sorted[i + 2] && (i == 0 || sorted[i - 1] < sorted[i]);
        return [.. Enumerable.Range(0, sorted.Length - 2).Where(StartsTie)];
    }

    /// <summary>
    /// The gap is at most the size of the value, so that dithering changes no sign and moves no zero.
    /// </summary>
    private static double GapToNearestCommonValue(double[] sorted, int[] tieStarts, int tie)
    {
        var value = sorted[tieStarts[tie]];
        var below = tie > 0 ? value - sorted[tieStarts[tie - 1]] : double.NaN;
        var above = tie + 1 < tieStarts.Length ? sorted[tieStarts[tie + 1]] - value : double.NaN;
        return Math.Min(double.MinNumber(below, above), Math.Abs(value));
    }

    // In a thin tail the common values lie further apart than the rounding, so rare neighbours count here too.
    private static double RoundingStep(double[] sorted, int start, int end, double width)
    {
        var below = start > 0 ? sorted[start] - sorted[start - 1] : width;
        var above = end < sorted.Length ? sorted[end] - sorted[start] : width;
        return Math.Min(width, Math.Min(below, above));
    }
}
