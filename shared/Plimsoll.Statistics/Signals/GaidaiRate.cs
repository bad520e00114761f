using Plimsoll.Statistics.Extremes;
using Plimsoll.Statistics.Numerics;

namespace Plimsoll.Statistics.Signals;

/// <summary>The rate at which one sequence of peaks passes its limit.</summary>
/// <param name="Counts">The peaks, counted by level.</param>
/// <param name="Fit">The tail of the counts; null if the limit is passed so often that the passes are counted.</param>
/// <param name="PeaksPerSecond">Gaidai's N / T.</param>
internal sealed record GaidaiRate(LevelCounts Counts, GaidaiFit? Fit, double PeaksPerSecond)
{
    /// <summary>With fewer peaks there is no result.</summary>
    public const int FewestPeaks = 300;

    /// <summary>With fewer peaks in a channel, a result is rough.</summary>
    public const int EnoughPeaks = 1000;

    /// <summary>The most <see cref="Decades"/> at which the method has been tested.</summary>
    public const int MostDecadesTested = 5;

    // With this many passes of the limit itself, nothing needs extrapolating.
    private const int PassesToCount = 4 * GaidaiFit.FewestPasses;

    /// <summary>Passes a second, with the nominal 95% band.</summary>
    public Estimate PerSecond
    {
        get
        {
            var perPeak = Fit is null ? GaidaiMethod.Counted(Counts.AtLimit()) : Fit.WithBandAt(1);
            return perPeak.Times(PeaksPerSecond);
        }
    }

    /// <summary>The logarithm of the passes a second, which orders rates that are too small for a double.</summary>
    public double LogPerSecond => Fit is null ? Math.Log(PerSecond.Value) : Fit.LogAt(1) + Math.Log(PeaksPerSecond);

    /// <summary>How many powers of ten lie between the last fitted count and the limit.</summary>
    public double Decades =>
        Fit is null ? 0 : Math.Max(0, (Fit.LogAt(Fit.Counts[^1].Level) - Fit.LogAt(1)) / Math.Log(10));

    /// <param name="counts">The peaks, counted by level.</param>
    /// <param name="seconds">How long they were observed.</param>
    /// <param name="mean">The signal's mean level, as a share of its limit.</param>
    /// <returns>Null if there are too few peaks, or they admit no tail.</returns>
    public static GaidaiRate? FromCounts(LevelCounts counts, double seconds, double mean)
    {
        var hasEnoughData = counts.Peaks >= FewestPeaks && seconds > 0;
        if (!hasEnoughData)
        {
            return null;
        }

        var peaksPerSecond = counts.Peaks / seconds;
        var cutOn = counts.ExceededBy(GaidaiFit.CutOnShare);
        if (cutOn >= 1 || counts.AtLimit().Passes >= PassesToCount)
        {
            return new GaidaiRate(counts, Fit: null, peaksPerSecond);
        }

        var fit = GaidaiFit.FromCounts(counts.At, cutOn, counts.Largest, mean);
        return fit is null ? null : new GaidaiRate(counts, fit, peaksPerSecond);
    }

    /// <summary>
    /// The mean rate over several sea states. It weights rates and not probabilities per peak, since calm seas have
    /// more peaks.
    /// </summary>
    public static Estimate WeightedMean(IReadOnlyList<(double Share, Estimate Rate)> states)
    {
        var sum = default(Estimate);
        foreach (var (share, rate) in states)
        {
            sum = sum.Plus(rate.Times(share));
        }

        return sum.Times(1 / states.Sum(state => state.Share));
    }

    /// <summary>
    /// The share of the limits that is passed with a probability within some seconds; NaN if nothing was fitted.
    /// </summary>
    public double LevelFor(double probability, double seconds)
    {
        if (Fit is null)
        {
            return double.NaN;
        }

        var expectedPasses = -NearZero.Log1p(-probability);
        return Fit.LevelOf(expectedPasses / (seconds * PeaksPerSecond));
    }
}
