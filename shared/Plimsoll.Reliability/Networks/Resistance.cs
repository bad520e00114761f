using Plimsoll.Reliability.Expressions;
using Plimsoll.Statistics.Numerics;

namespace Plimsoll.Reliability.Networks;

/// <summary>A lognormal resistance to a load.</summary>
/// <param name="Load">The load's formula.</param>
/// <param name="Median">The load at which half of such components fail.</param>
/// <param name="LogDeviation">The standard deviation of the resistance's logarithm.</param>
internal sealed record Resistance(Expression Load, double Median, double LogDeviation)
{
    /// <summary>The resistance whose fragility curve passes through one point.</summary>
    /// <param name="load">The load's formula.</param>
    /// <param name="at">The load at that point.</param>
    /// <param name="score">The normal score of the failure probability there.</param>
    /// <param name="variation">The resistance's coefficient of variation.</param>
    public static Resistance Through(Expression load, double at, double score, double variation)
    {
        var logDeviation = Math.Sqrt(Math.Log(1 + (variation * variation)));
        return new Resistance(load, at * Math.Exp(-score * logDeviation), logDeviation);
    }

    /// <summary>The probability that a load exceeds the resistance.</summary>
    public double FailureProbabilityAt(double load) =>
        load <= 0 ? 0 : StandardNormal.Cdf(Math.Log(load / Median) / LogDeviation);
}
