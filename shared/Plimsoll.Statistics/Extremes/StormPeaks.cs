using Plimsoll.Statistics.Margins;
using Plimsoll.Statistics.Numerics;

namespace Plimsoll.Statistics.Extremes;

/// <summary>The peaks of a record's weather episodes, and their distribution.</summary>
/// <param name="Peaks">The peak of each episode.</param>
/// <param name="Rate">Episodes a year.</param>
/// <param name="Margin">The distribution of the peaks, weighted so that each season counts alike.</param>
internal sealed record StormPeaks(double[] Peaks, double Rate, Margin Margin)
{
    // A period too short to hold two episodes is given the median peak.
    private const double HighestExceedance = 0.5;

    // A variable that is still at its median here has no storms to speak of.
    private const double StormQuantile = 0.99;

    /// <summary>The value at which a record stays nearly all the time; null if it has storms.</summary>
    public static double? StuckValue(double[] values)
    {
        var sorted = values.Order().ToArray();
        var median = sorted[sorted.Length / 2];
        return sorted[(int)(StormQuantile * sorted.Length)] == median ? median : null;
    }

    /// <exception cref="FitException">The peaks do not vary enough.</exception>
    public static StormPeaks Fit(long[] times, double[] values, Coverage coverage, Support support)
    {
        int PeakRow(Range episode) => episode.Start.Value + Array.IndexOf(values[episode], values[episode].Max());

        var rows = Episodes.Split(times, values).Select(PeakRow).ToArray();
        var peaks = Array.ConvertAll(rows, row => values[row]);
        var rates = Array.ConvertAll(rows, row => coverage.AnnualRateOfEventAt(times[row]));
        var margin = MarginFit.FitPeaks(peaks, rates, support, PeakTail.StormsInTail(coverage.Years));
        return new StormPeaks(peaks, rates.Sum(), margin);
    }

    /// <summary>
    /// The normal score of the peak that is passed once in some years, and at least that of the median.
    /// </summary>
    public static double ScoreOnceIn(double years, double rate) =>
        -StandardNormal.Quantile(Math.Min(HighestExceedance, 1 / (rate * years)));
}
