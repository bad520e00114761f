using MathNet.Numerics;
using Plimsoll.Statistics.Distributions;
using Plimsoll.Statistics.Numerics;

namespace Plimsoll.Reliability.Fatigue;

/// <summary>A random variable as its values on a grid of normal scores, for integrating over it.</summary>
/// <param name="Values">The value at each of <see cref="Scores"/>. They do not fall.</param>
internal sealed record ScoreCurve(double[] Values)
{
    // A variable with less spread than this gets this much more, so that a grid can resolve it.
    private const double LeastSpread = 0.02;

    // A factor of 0 or less, as in the far tail of a normal law, is taken as this share of its median.
    private const double LeastShareOfMedian = 1e-4;

    private const double ScoreStep = 0.125;

    public static double[] Scores { get; } = Generate.LinearRange(-8.5, ScoreStep, 8.5);

    /// <summary>The probability that each score stands for.</summary>
    public static double[] Weights { get; } =
        Array.ConvertAll(Scores, score => ScoreStep * Math.Exp(-score * score / 2) / Constants.Sqrt2Pi);

    /// <summary>Half the distance between its values at the scores -1 and 1.</summary>
    public double Spread => (At(1) - At(-1)) / 2;

    /// <summary>The logarithm of a power of a positive factor.</summary>
    public static ScoreCurve LogOf(Distribution factor, double power = 1)
    {
        var least = LeastShareOfMedian * factor.At(0);
        return new ScoreCurve(Array.ConvertAll(Scores, score => power * Math.Log(Math.Max(least, factor.At(score)))));
    }

    public double At(double score) => Piecewise.Linear(Scores, Values, score);

    public double ScoreOf(double value) => Piecewise.Linear(Values, Scores, value);

    public ScoreCurve Plus(double shift) => new(Array.ConvertAll(Values, value => value + shift));

    public ScoreCurve Resolvable() =>
        Spread >= LeastSpread ? this : new([.. Values.Zip(Scores, (value, score) => value + (LeastSpread * score))]);
}
