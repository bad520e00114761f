using Plimsoll.Statistics.Numerics;

namespace Plimsoll.Statistics.Extremes;

/// <summary>
/// Gaidai's multivariate reliability method (Gaidai 2024): how likely a peak is to pass the limit, λ = 1.
/// </summary>
internal static class GaidaiMethod
{
    /// <summary>p_k(1) with its nominal 95% band, and the fitted tail unless the passes could be counted.</summary>
    /// <returns>Null when the peaks admit no tail.</returns>
    public static (Estimate PerPeak, GaidaiFit? Fit)? AtLimit(PeakSequence peaks, int k)
    {
        if (peaks.Count == 0)
        {
            return null;
        }

        var sorted = peaks.Sorted();
        var cutOn = sorted[(int)((1 - GaidaiFit.CutOnShare) * sorted.Length)];
        if (cutOn >= 1)
        {
            return (Counted(peaks.CountAt([1], k)[0]), null);
        }

        var fit = GaidaiFit.FromCounts(levels => peaks.CountAt(levels, k), cutOn, sorted[^1]);
        return fit is null ? null : (fit.WithBandAt(1), fit);
    }

    /// <summary>The probability of a failure within N = <paramref name="peaks"/> peaks: 1 - exp(-N p).</summary>
    public static Estimate WithinPeaks(Estimate perPeak, double peaks)
    {
        double Within(double p) => -NearZero.Expm1(-peaks * p);
        return new Estimate(Within(perPeak.Value), Within(perPeak.Low), Within(perPeak.High));
    }

    /// <summary>p_k for a limit in the body of the data, where nothing is extrapolated.</summary>
    public static Estimate Counted(ExceedanceCount count)
    {
        // With no pass to count, the channel never comes back below the limit.
        if (count.Passes == 0)
        {
            return Estimate.AtMost(1);
        }

        return Estimate.Within(count.Probability, StandardNormal.Z95 / Math.Sqrt(count.Passes));
    }
}
