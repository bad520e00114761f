using Plimsoll.Reliability.Expressions;
using Plimsoll.Statistics.Numerics;

namespace Plimsoll.Reliability.Networks;

/// <summary>A lognormal resistance to a load.</summary>
/// <param name="Load">The load.</param>
/// <param name="Median">The load at which half fail.</param>
/// <param name="LogDeviation">The standard deviation of its logarithm.</param>
internal sealed record Resistance(Expression Load, double Median, double LogDeviation)
{
    /// <summary>From its coefficient of variation, and the normal score of its failure probability at one load.</summary>
    public static Resistance Through(Expression load, double at, double score, double variation)
    {
        var deviation = Math.Sqrt(Math.Log(1 + (variation * variation)));
        return new(load, at * Math.Exp(-score * deviation), deviation);
    }

    public double Failure(double load) => load <= 0 ? 0 : StandardNormal.Cdf(Math.Log(load / Median) / LogDeviation);
}

/// <summary>A node of a failure network. It fails by any of its causes: a load, chance, or the failure of its parents.</summary>
internal sealed record Component(string Name)
{
    public Resistance[] Resistances { get; init; } = [];

    /// <summary>It fails only if every load defeats it. This is Fu's (2020) rule, under which a further load lowers the risk.</summary>
    public bool NeedsEveryLoad { get; init; }

    /// <summary>The probability that it has failed whatever the weather.</summary>
    public double Chance { get; init; }

    /// <summary>The places of its parents in the network, all before its own.</summary>
    public int[] Parents { get; init; } = [];

    /// <summary>For each parent, the probability that its failure alone brings this one down; empty if there is a table.</summary>
    public double[] Links { get; init; } = [];

    /// <summary>The probability of failure for each state of the parents. Bit i of its place is set if parent i has failed.</summary>
    public double[]? Table { get; init; }

    /// <summary>Whether no parent's failure ever helps it.</summary>
    public bool IsCoherent =>
        Table is null
        || Table
            .Index()
            .All(row => Enumerable.Range(0, Parents.Length).All(bit => Table[row.Index | (1 << bit)] >= row.Item));
}
