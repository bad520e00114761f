using Plimsoll.Statistics.Distributions;
using Plimsoll.Statistics.Numerics;

namespace Plimsoll.Statistics.Margins;

/// <summary>Fits margins: to every step of a series, or to storm peaks.</summary>
internal static class MarginFit
{
    private const double StepTailShare = 0.05;
    private const double Reach = 8.5;
    private const int Nodes = 137;
    private const int MostTailGroups = 256;

    private static readonly double[] NodeShares =
    [
        .. Enumerable.Range(0, Nodes).Select(i => StandardNormal.Cdf(-Reach + (2 * Reach * i / (Nodes - 1)))),
    ];

    /// <summary>The margin of one step, with a tail fitted to all exceedances of the 95% point.</summary>
    /// <param name="series">The values in time order.</param>
    /// <param name="support">What the variable can be.</param>
    /// <param name="clusterGap">Exceedances no more than this many values apart are one storm, and count as one observation.</param>
    /// <param name="climate">A longer record's tail, from which this one takes its shape.</param>
    /// <param name="tailShare">The share of the values in the tail, if not 5%.</param>
    /// <exception cref="FitException">The values do not vary enough.</exception>
    public static Margin OfSteps(
        double[] series,
        Support support,
        int clusterGap,
        TailSummary? climate = null,
        double tailShare = StepTailShare
    ) =>
        Fit(
            new EmpiricalBody(series, null, support),
            support,
            Math.Clamp(10.0 / series.Length, tailShare, 0.3),
            threshold => CountClusters(series, threshold, clusterGap),
            threshold => climate is null ? TailPrior.Vague : TailPrior.From(climate, threshold, support)
        );

    /// <summary>The margin of independent peaks, with a tail fitted to the highest <paramref name="tailCount"/> or so.</summary>
    /// <exception cref="FitException">The values do not vary enough.</exception>
    public static Margin OfPeaks(double[] peaks, double[] weights, Support support, int tailCount) =>
        Fit(
            new EmpiricalBody(peaks, weights, support),
            support,
            Math.Min(0.5, (double)tailCount / peaks.Length),
            threshold =>
            {
                // Unequal weights hold less evidence than their number (Kish 1965).
                var above = weights.Where((_, i) => peaks[i] > threshold).ToArray();
                return Math.Pow(above.Sum(), 2) / above.Sum(w => w * w);
            },
            _ => TailPrior.Vague
        );

    private static Margin Fit(
        EmpiricalBody body,
        Support support,
        double wantedShare,
        Func<double, double> evidenceAbove,
        Func<double, TailPrior> priorAt
    )
    {
        var values = body.Values;
        if (values.Length < 4)
        {
            throw new FitException(
                values.Length == 1 ? $"every value is {values[0]}" : $"it takes only {values.Length} different values"
            );
        }

        if (support == Support.Bounded)
        {
            var table = QuantileTable.Of(z => body.Quantile(StandardNormal.Cdf(z)), Reach, Nodes);
            return new Margin(table, table, table, null, values[0], values[^1]);
        }

        // The threshold lies between two distinct values, so that ties fall on one side and no excess is zero.
        var first = values.Length;
        var share = 0.0;
        while (first > 1 && (share < wantedShare || values.Length - first < 2))
        {
            share += body.Shares[--first];
        }

        var threshold = (values[first - 1] + values[first]) / 2;
        var (excesses, weights) = GroupExcesses(body, first, threshold, evidenceAbove(threshold) / share);
        var tail = new UpperTail(threshold, excesses, weights, priorAt(threshold));

        var central = new double[Nodes];
        var light = new double[Nodes];
        var heavy = new double[Nodes];
        for (var i = 0; i < Nodes; i++)
        {
            var below = NodeShares[i];
            var above = NodeShares[^(i + 1)];
            var rarity = Math.Log(share / above);
            if (rarity > 0)
            {
                (central[i], (light[i], heavy[i])) = (tail.Level(rarity), tail.Interval(rarity));
                continue;
            }

            // In the body the count of exceedances is uncertain as it is at the threshold, and less so the commoner they are.
            var shift = StandardNormal.Z95 * tail.LogRateSd * Math.Sqrt(share / Math.Max(above, share));
            double WithOdds(double factor) => Math.Min(threshold, body.Quantile(below / (below + (above * factor))));
            central[i] = WithOdds(1);
            light[i] = WithOdds(Math.Exp(shift));
            heavy[i] = rarity + shift > 0 ? tail.Level(rarity + shift) : WithOdds(Math.Exp(-shift));
        }

        return new Margin(Rising(central), Rising(light), Rising(heavy), tail.Summary, values[0], values[^1]);
    }

    private static QuantileTable Rising(double[] values)
    {
        for (var i = 1; i < values.Length; i++)
        {
            values[i] = Math.Max(values[i], values[i - 1]);
        }

        return double.IsFinite(values[0] + values[^1])
            ? new QuantileTable(Reach, values)
            : throw new FitException("its tail is not finite");
    }

    // Unrounded records have thousands of distinct excesses. Neighbours are merged, all but the highest, which decide the shape.
    private static (double[] Excesses, double[] Weights) GroupExcesses(
        EmpiricalBody body,
        int first,
        double threshold,
        double weightPerShare
    )
    {
        var excesses = new List<double>();
        var weights = new List<double>();
        var widest = 1 + ((body.Values.Length - first) / MostTailGroups);
        for (var end = body.Values.Length; end > first; )
        {
            var start = Math.Max(first, end - Math.Min(widest, 1 + (excesses.Count / 16)));
            var sum = 0.0;
            var share = 0.0;
            for (; end > start; end--)
            {
                sum += body.Shares[end - 1] * (body.Values[end - 1] - threshold);
                share += body.Shares[end - 1];
            }

            excesses.Add(sum / share);
            weights.Add(share * weightPerShare);
        }

        return ([.. excesses], [.. weights]);
    }

    private static double CountClusters(double[] series, double threshold, int gap)
    {
        var clusters = 0;
        var last = -gap - 1;
        for (var i = 0; i < series.Length; i++)
        {
            if (series[i] > threshold)
            {
                clusters += i - last > gap ? 1 : 0;
                last = i;
            }
        }

        return clusters;
    }
}
