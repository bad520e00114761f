using System.Runtime.InteropServices;
using Plimsoll.Statistics.Numerics;

namespace Plimsoll.Statistics.Margins;

/// <summary>
/// The weighted empirical distribution. It runs through the middle rank of each distinct value, which spreads
/// rounded values over their neighbourhood. A calm, the zero of a non-negative variable, keeps its whole probability.
/// </summary>
internal sealed class EmpiricalBody
{
    // The lower tail is fitted to about this many observations, but to a share of them within these bounds.
    private const double LowerTailCount = 5;
    private const double LeastLowerTailShare = 0.01;
    private const double MostLowerTailShare = 0.25;

    private readonly Support support;
    private readonly double[] middleRanks;

    // Below this rank and value the distribution is exponential: in the logarithm, for a non-negative variable.
    private readonly double lowerTailRank;
    private readonly double lowerTailStart;
    private readonly double lowerTailScale;

    /// <param name="values">The observed values of the variable.</param>
    /// <param name="weights">Their weights, or null for equal ones.</param>
    /// <param name="support">The values that the variable can take.</param>
    public EmpiricalBody(double[] values, double[]? weights, Support support)
    {
        this.support = support;
        (Values, Shares) = ShareByValue(values, weights);
        middleRanks = MiddleRanks();

        var wantedRank = Math.Clamp(LowerTailCount / values.Length, LeastLowerTailShare, MostLowerTailShare);
        var rankOfSecondValue = middleRanks[Math.Min(1, Values.Length - 1)];
        lowerTailRank = Math.Max(wantedRank, rankOfSecondValue);
        lowerTailStart = Piecewise.Linear(middleRanks, Values, lowerTailRank);
        lowerTailScale = HasCalms ? 0 : MeanShortfall();
    }

    /// <summary>The distinct values, rising.</summary>
    public double[] Values { get; }

    /// <summary>The share of the weight at each value.</summary>
    public double[] Shares { get; }

    private bool HasCalms => support == Support.NonNegative && Values[0] <= 0;

    public double Quantile(double p)
    {
        if (p >= lowerTailRank || HasCalms || support == Support.Bounded)
        {
            return Piecewise.Linear(middleRanks, Values, p);
        }

        return support == Support.NonNegative
            ? lowerTailStart * Math.Pow(p / lowerTailRank, lowerTailScale)
            : lowerTailStart + (lowerTailScale * Math.Log(p / lowerTailRank));
    }

    private static (double[] Values, double[] Shares) ShareByValue(double[] values, double[]? weights)
    {
        var weightByValue = new Dictionary<double, double>();
        for (var i = 0; i < values.Length; i++)
        {
            CollectionsMarshal.GetValueRefOrAddDefault(weightByValue, values[i], out _) += weights?[i] ?? 1;
        }

        double[] distinct = [.. weightByValue.Keys];
        double[] shares = [.. weightByValue.Values];
        Array.Sort(distinct, shares);
        var total = shares.Sum();
        for (var i = 0; i < shares.Length; i++)
        {
            shares[i] /= total;
        }

        return (distinct, shares);
    }

    private double[] MiddleRanks()
    {
        var ranks = new double[Values.Length];
        var below = 0.0;
        for (var i = 0; i < Values.Length; i++)
        {
            var isCalm = i == 0 && HasCalms;
            ranks[i] = below + (isCalm ? Shares[i] : Shares[i] / 2);
            below += Shares[i];
        }

        return ranks;
    }

    /// <summary>How far the lowest values fall short of the lower tail's start, on average.</summary>
    private double MeanShortfall()
    {
        var mean = 0.0;
        for (var i = 0; Values[i] < lowerTailStart; i++)
        {
            var shortfall =
                support == Support.NonNegative ? Math.Log(lowerTailStart / Values[i]) : lowerTailStart - Values[i];
            mean += Shares[i] / lowerTailRank * shortfall;
        }

        return mean;
    }
}
