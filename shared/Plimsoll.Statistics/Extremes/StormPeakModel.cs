using Plimsoll.Statistics.Margins;

namespace Plimsoll.Statistics.Extremes;

/// <summary>
/// The return levels of one variable, from the peaks of its storms. Peaks within 48 hours are one storm, the highest
/// peaks have a generalised Pareto tail, and each season counts alike however often it was observed. For minima, fit
/// the negated values. Threads may share an instance.
/// </summary>
public sealed class StormPeakModel
{
    private const double ShortestYears = 0.1;
    private const double LongestYears = 1e6;

    private readonly ClimateRecord record;
    private readonly StormPeaks peaks;
    private readonly string[] warningsOfGaps;

    private StormPeakModel(ClimateRecord record, double[] values)
    {
        this.record = record;
        peaks = StormPeaks.Fit(record.Times, values, record.Coverage, MarginFit.SupportOf(values));
        warningsOfGaps = [.. record.WarningsOfGaps(values)];
    }

    /// <summary>The length of the record without its gaps, in years.</summary>
    public double ObservedYears => record.Coverage.Years;

    /// <summary>The level above which the peaks follow the fitted tail.</summary>
    public double Threshold => peaks.Margin.Tail!.Threshold;

    /// <summary>
    /// Fits a record. It does no quality control, so leave out missing values, fill values and spikes.
    /// </summary>
    /// <param name="times">
    /// Rising by a second or more, and usually no more than 6 hours apart. There may be gaps.
    /// </param>
    /// <param name="values">A finite value for each time.</param>
    /// <exception cref="ArgumentException">The times do not rise, or the values are not as described.</exception>
    /// <exception cref="FitException">
    /// The record lacks 300 observed days, with 20 in each sixth of the year; or it hardly varies.
    /// </exception>
    public static StormPeakModel Fit(IReadOnlyList<DateTimeOffset> times, IReadOnlyList<double> values)
    {
        ArgumentNullException.ThrowIfNull(times);
        var series = Ensure.Series(values, fewest: 2);
        Ensure.Count(series.Length, times.Count, "time", nameof(values));
        var record = new ClimateRecord(times);
        if (StormPeaks.StuckValue(series) is { } stuck)
        {
            throw new FitException($"the values hardly vary from {stuck}");
        }

        return new StormPeakModel(record, series);
    }

    /// <summary>The level that storms pass once in some years, on average.</summary>
    /// <param name="years">The return period, from 0.1 to 1e6.</param>
    public ReturnLevelEstimate ReturnLevel(double years)
    {
        Ensure.That(years is >= ShortestYears and <= LongestYears, years, $"from {ShortestYears} to {LongestYears}");
        var score = StormPeaks.ScoreOnceIn(years, peaks.Rate);
        var margin = peaks.Margin;
        return new ReturnLevelEstimate(
            new Estimate(margin.Central.At(score), margin.Light.At(score), margin.Heavy.At(score)),
            [.. warningsOfGaps, .. record.WarningsOfExtrapolation(years)]
        );
    }
}
