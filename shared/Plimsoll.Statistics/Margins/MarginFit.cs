using Plimsoll.Statistics.Distributions;
using Plimsoll.Statistics.Numerics;

namespace Plimsoll.Statistics.Margins;

/// <summary>Fits margins: to every step of a series, or to storm peaks.</summary>
internal static class MarginFit
{
    // The tail of a series is this share of its steps. That of a short series is widened to hold some steps.
    private const double StepTailShare = 0.05;
    private const double FewestTailSteps = 10;
    private const double MostStepTailShare = 0.3;
    private const double MostPeakTailShare = 0.5;

    // Distinct values: a tail needs two, and a body as many.
    private const int FewestTailValues = 2;
    private const int FewestValues = 4;

    // A margin is tabulated at normal scores from -Reach to Reach, an eighth apart.
    private const double Reach = 8.5;
    private const int Nodes = 137;

    // Excesses are merged into about this many groups. From the top down, groups widen by one value at this interval.
    private const int MostTailGroups = 256;
    private const int GroupsPerWidth = 16;

    private static readonly double[] ShareBelowNode =
    [
        .. Enumerable.Range(0, Nodes).Select(i => StandardNormal.Cdf(-Reach + (2 * Reach * i / (Nodes - 1)))),
    ];

    /// <summary>The margin of one step, with a tail fitted to all exceedances of the 95% point.</summary>
    /// <param name="series">The values in time order.</param>
    /// <param name="support">The values that the variable can take.</param>
    /// <param name="clusterGap">
    /// Exceedances no more than this many values apart are one storm, and count as one observation.
    /// </param>
    /// <param name="climate">A longer record's tail, from which this one takes its shape.</param>
    /// <param name="tailShare">The share of the values in the tail, if not 5%.</param>
    /// <exception cref="FitException">The values do not vary enough.</exception>
    public static Margin FitSteps(
        double[] series,
        Support support,
        int clusterGap,
        TailSummary? climate = null,
        double tailShare = StepTailShare
    ) =>
        Fit(
            new EmpiricalBody(series, null, support),
            support,
            wantedTailShare: Math.Clamp(FewestTailSteps / series.Length, tailShare, MostStepTailShare),
            effectiveCountAbove: threshold => CountClusters(series, threshold, clusterGap),
            priorAt: threshold => climate is null ? TailPrior.Vague : TailPrior.FromClimate(climate, threshold, support)
        );

    /// <summary>
    /// The margin of independent peaks, with a tail fitted to the highest <paramref name="tailCount"/> or so.
    /// </summary>
    /// <exception cref="FitException">The values do not vary enough.</exception>
    public static Margin FitPeaks(double[] peaks, double[] weights, Support support, int tailCount) =>
        Fit(
            new EmpiricalBody(peaks, weights, support),
            support,
            wantedTailShare: Math.Min(MostPeakTailShare, (double)tailCount / peaks.Length),
            effectiveCountAbove: threshold => EffectiveCount([.. weights.Where((_, i) => peaks[i] > threshold)]),
            priorAt: _ => TailPrior.Vague
        );

    /// <summary>The support of a variable of which nothing is known but its values.</summary>
    public static Support SupportOf(double[] values) => values.Min() >= 0 ? Support.NonNegative : Support.Unbounded;

    private static Margin Fit(
        EmpiricalBody body,
        Support support,
        double wantedTailShare,
        Func<double, double> effectiveCountAbove,
        Func<double, TailPrior> priorAt
    )
    {
        var values = body.Values;
        if (values.Length < FewestValues)
        {
            throw new FitException(
                values.Length == 1 ? $"every value is {values[0]}" : $"it takes only {values.Length} different values"
            );
        }

        if (support == Support.Bounded)
        {
            var table = QuantileTable.Tabulate(z => body.Quantile(StandardNormal.Cdf(z)), Reach, Nodes);
            return new Margin(table, table, table, null, values[0], values[^1]);
        }

        // The threshold lies between two distinct values, so that ties fall on one side and no excess is zero.
        var (tailStart, tailShare) = FindTail(body, wantedTailShare);
        var threshold = (values[tailStart - 1] + values[tailStart]) / 2;
        var (excesses, weights) = GroupExcesses(body, tailStart, threshold, effectiveCountAbove(threshold) / tailShare);
        return Tabulate(body, new UpperTail(threshold, excesses, weights, priorAt(threshold)), tailShare);
    }

    /// <summary>The index of the tail's lowest value, and the share of the weight from there up.</summary>
    private static (int Start, double Share) FindTail(EmpiricalBody body, double wantedShare)
    {
        var start = body.Values.Length;
        var share = 0.0;
        while (start > 1 && (share < wantedShare || body.Values.Length - start < FewestTailValues))
        {
            start--;
            share += body.Shares[start];
        }

        return (start, share);
    }

    private static Margin Tabulate(EmpiricalBody body, UpperTail tail, double tailShare)
    {
        var central = new double[Nodes];
        var light = new double[Nodes];
        var heavy = new double[Nodes];
        for (var node = 0; node < Nodes; node++)
        {
            (central[node], light[node], heavy[node]) = QuantileAtNode(node, body, tail, tailShare);
        }

        return new Margin(
            ToRisingTable(central),
            ToRisingTable(light),
            ToRisingTable(heavy),
            tail.Summary,
            body.Values[0],
            body.Values[^1]
        );
    }

    /// <summary>The predictive quantile at a node of the table, and the 95% interval of the true one.</summary>
    private static Estimate QuantileAtNode(int node, EmpiricalBody body, UpperTail tail, double tailShare)
    {
        var below = ShareBelowNode[node];
        var above = ShareBelowNode[^(node + 1)];
        var rarity = Math.Log(tailShare / above);
        if (rarity > 0)
        {
            var (low, high) = tail.Interval(rarity);
            return new Estimate(tail.Level(rarity), low, high);
        }

        double WithOddsTimes(double factor) =>
            Math.Min(tail.Summary.Threshold, body.Quantile(below / (below + (above * factor))));

        // In the body the count of exceedances is uncertain as it is at the threshold, and less so the commoner they
        // are.
        var shift = StandardNormal.Z95 * tail.LogRateSd * Math.Sqrt(tailShare / Math.Max(above, tailShare));
        var heavy = rarity + shift > 0 ? tail.Level(rarity + shift) : WithOddsTimes(Math.Exp(-shift));
        return new Estimate(WithOddsTimes(1), WithOddsTimes(Math.Exp(shift)), heavy);
    }

    private static QuantileTable ToRisingTable(double[] values)
    {
        for (var i = 1; i < values.Length; i++)
        {
            values[i] = Math.Max(values[i], values[i - 1]);
        }

        if (!double.IsFinite(values[0] + values[^1]))
        {
            throw new FitException("its tail is not finite");
        }

        return new QuantileTable(Reach, values);
    }

    // Unrounded records have thousands of distinct excesses. Neighbours are merged, except the highest, which decide
    // the shape.
    private static (double[] Excesses, double[] Weights) GroupExcesses(
        EmpiricalBody body,
        int tailStart,
        double threshold,
        double weightPerShare
    )
    {
        var excesses = new List<double>();
        var weights = new List<double>();
        var widestGroup = 1 + ((body.Values.Length - tailStart) / MostTailGroups);
        var end = body.Values.Length;
        while (end > tailStart)
        {
            var width = Math.Min(widestGroup, 1 + (excesses.Count / GroupsPerWidth));
            var start = Math.Max(tailStart, end - width);
            var weightedExcess = 0.0;
            var share = 0.0;
            for (var i = end - 1; i >= start; i--)
            {
                weightedExcess += body.Shares[i] * (body.Values[i] - threshold);
                share += body.Shares[i];
            }

            excesses.Add(weightedExcess / share);
            weights.Add(share * weightPerShare);
            end = start;
        }

        return ([.. excesses], [.. weights]);
    }

    // Unequal weights hold less evidence than their number (Kish 1965).
    private static double EffectiveCount(double[] weights) =>
        Math.Pow(weights.Sum(), 2) / weights.Sum(weight => weight * weight);

    private static double CountClusters(double[] series, double threshold, int gap)
    {
        var clusters = 0;
        var lastExceedance = -gap - 1;
        for (var i = 0; i < series.Length; i++)
        {
            if (series[i] > threshold)
            {
                clusters += i - lastExceedance > gap ? 1 : 0;
                lastExceedance = i;
            }
        }

        return clusters;
    }
}
