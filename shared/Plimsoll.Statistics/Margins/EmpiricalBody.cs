using Plimsoll.Statistics.Numerics;

namespace Plimsoll.Statistics.Margins;

/// <summary>
/// The weighted empirical distribution. It runs through the middle rank of each distinct value, which spreads
/// rounded values over their neighbourhood; a zero of a non-negative variable keeps its whole probability.
/// </summary>
internal sealed class EmpiricalBody
{
    private readonly double[] middleRanks;
    private readonly Support support;
    private readonly double lowRank;
    private readonly double lowValue;
    private readonly double lowDecay;

    /// <param name="values">The observations.</param>
    /// <param name="weights">Their weights, or null for equal ones.</param>
    /// <param name="support">What the variable can be.</param>
    public EmpiricalBody(double[] values, double[]? weights, Support support)
    {
        var totals = new Dictionary<double, double>();
        for (var i = 0; i < values.Length; i++)
        {
            System.Runtime.InteropServices.CollectionsMarshal.GetValueRefOrAddDefault(totals, values[i], out _) +=
                weights?[i] ?? 1;
        }

        (Values, Shares, this.support) = ([.. totals.Keys], [.. totals.Values], support);
        Array.Sort(Values, Shares);
        var total = Shares.Sum();
        var below = 0.0;
        middleRanks = new double[Values.Length];
        for (var i = 0; i < Values.Length; i++)
        {
            Shares[i] /= total;
            middleRanks[i] = below + (i == 0 && HasCalms ? Shares[i] : Shares[i] / 2);
            below += Shares[i];
        }

        // The lower tail is exponential, in the logarithm of a non-negative variable, with the mean shortfall of the lowest values.
        lowRank = Math.Max(Math.Clamp(5.0 / values.Length, 0.01, 0.25), middleRanks[Math.Min(1, Values.Length - 1)]);
        lowValue = Piecewise.Linear(middleRanks, Values, lowRank);
        for (var i = 0; !HasCalms && Values[i] < lowValue; i++)
        {
            lowDecay +=
                Shares[i]
                / lowRank
                * (support == Support.NonNegative ? Math.Log(lowValue / Values[i]) : lowValue - Values[i]);
        }
    }

    /// <summary>The distinct values, rising.</summary>
    public double[] Values { get; }

    /// <summary>The share of the weight at each.</summary>
    public double[] Shares { get; }

    private bool HasCalms => support == Support.NonNegative && Values[0] <= 0;

    public double Quantile(double p) =>
        p >= lowRank || HasCalms || support == Support.Bounded ? Piecewise.Linear(middleRanks, Values, p)
        : support == Support.NonNegative ? lowValue * Math.Pow(p / lowRank, lowDecay)
        : lowValue + (lowDecay * Math.Log(p / lowRank));
}
