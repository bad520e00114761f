using MathNet.Numerics;
using Plimsoll.Statistics.Numerics;

namespace Plimsoll.Statistics.Extremes;

/// <summary>Gaidai's multivariate reliability method (Gaidai 2024): how likely a peak is to pass the limit, λ = 1.</summary>
internal static class GaidaiMethod
{
    private const double CutOnShare = 0.2;
    private const int FitLevels = 40;
    private const int FewestPasses = 5;

    /// <summary>p_k(1) with its nominal 95% band, or null when the peaks admit no tail.</summary>
    public static Estimate? AtLimit(PeakSequence peaks, int k)
    {
        if (peaks.Count == 0)
        {
            return null;
        }

        var sorted = peaks.Sorted();
        var cutOn = sorted[(int)((1 - CutOnShare) * sorted.Length)];
        if (cutOn >= 1)
        {
            return Counted(peaks.CountAt([1], k)[0]);
        }

        var top = peaks.CountAt(Generate.LinearSpaced(1024, cutOn, sorted[^1]), k).LastOrDefault(count => count.Passes >= FewestPasses).Level;
        if (!(top > cutOn && cutOn > 0))
        {
            return null;
        }

        var counts = Array.FindAll(peaks.CountAt(Generate.LinearSpaced(FitLevels, cutOn, top), k), count => count.Passes >= FewestPasses);
        var levels = Array.ConvertAll(counts, count => count.Level);
        var relative = Array.ConvertAll(counts, count => StandardNormal.Z95 / Math.Sqrt(count.Passes));
        var weights = Array.ConvertAll(relative, half => Math.Pow(Math.Log((1 + half) / (1 - half)), -2));
        if (counts.Length < 5 || GaidaiTail.Fit(levels, Array.ConvertAll(counts, count => count.Probability), weights) is not { } tail)
        {
            return null;
        }

        // The pointwise half-widths are moved onto the fitted curve, and each edge is fitted and extrapolated like it.
        double? Edge(int side)
        {
            var edge = counts.Select((count, i) => tail.At(count.Level) + (side * relative[i] * count.Probability)).ToArray();
            var kept = Enumerable.Range(0, edge.Length).Where(i => edge[i] > 0).ToArray();
            double[] Kept(double[] all) => Array.ConvertAll(kept, i => all[i]);
            return kept.Length < 5 ? null : GaidaiTail.Fit(Kept(levels), Kept(edge), Kept(weights))?.At(1);
        }

        var value = Math.Min(1, tail.At(1));
        return new Estimate(value, Math.Min(value, Edge(-1) ?? 0), Math.Clamp(Edge(1) ?? 1, value, 1));
    }

    /// <summary>The probability of a failure within a horizon that holds <paramref name="peaks"/> peaks: 1 - exp(-N p).</summary>
    public static Estimate Over(Estimate perPeak, double peaks)
    {
        double Within(double p) => -NearZero.Expm1(-peaks * p);
        return new Estimate(Within(perPeak.Value), Within(perPeak.Low), Within(perPeak.High));
    }

    // The limit lies in the body of the data, so nothing is extrapolated. With no pass to count, the channel never comes back below it.
    private static Estimate Counted(ExceedanceCount count) =>
        count.Passes == 0 ? Estimate.AtMost(1) : Estimate.Within(count.Probability, StandardNormal.Z95 / Math.Sqrt(count.Passes));
}
