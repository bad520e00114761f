using Plimsoll.Statistics.Numerics;

namespace Plimsoll.Statistics.Distributions;

/// <summary>
/// A distribution of one variable, as the map from a standard normal score z to the value with the same rank.
/// Scores keep both tails accurate, where probabilities near 1 would round away.
/// </summary>
internal abstract class Distribution
{
    /// <summary>The value x with F(x) = Φ(z). It never falls as z rises.</summary>
    public abstract double At(double z);

    /// <summary>The values at many scores.</summary>
    public virtual void At(ReadOnlySpan<double> z, Span<double> values)
    {
        for (var i = 0; i < z.Length; i++)
        {
            values[i] = At(z[i]);
        }
    }

    /// <summary>The score of a value, beyond ±37 if it lies outside the distribution.</summary>
    public virtual double ScoreOf(double value) => Root.OfRising(z => At(z) - value, -37.5, 37.5);

    /// <summary>(e^(shape × t) - 1) / shape, the form that extreme-value laws share.</summary>
    protected static double Growth(double shape, double t) => shape == 0 ? t : NearZero.Expm1(shape * t) / shape;

    protected static double Positive(double value, string name) => value is > 0 and < double.PositiveInfinity
        ? value
        : throw new ArgumentOutOfRangeException(name, value, $"The {name} must be above 0.");
}
