using Plimsoll.Statistics.Numerics;

namespace Plimsoll.Statistics.Distributions;

/// <summary>
/// A distribution of one variable, as the map from a standard normal score z to the value with the same rank.
/// Scores keep both tails accurate, where probabilities near 1 would round away.
/// </summary>
public abstract class Distribution
{
    // The normal tail beyond this score is near the least normal double.
    private const double LargestScore = 37.5;

    internal Distribution() { }

    /// <summary>
    /// The normal distribution. Here and for the other distributions, a parameter outside its range throws an
    /// <see cref="ArgumentOutOfRangeException"/>.
    /// </summary>
    public static Distribution Normal(double mean, double sd) => new NormalDistribution(Finite(mean, nameof(mean)), sd);

    /// <summary>
    /// The lognormal distribution with this mean and standard deviation of the variable itself, both above 0.
    /// </summary>
    public static Distribution Lognormal(double mean, double sd) => new LognormalDistribution(mean, sd);

    /// <summary>Gumbel's distribution of maxima.</summary>
    public static Distribution Gumbel(double mean, double sd) =>
        ExtremeValueDistribution.GumbelFromMoments(Finite(mean, nameof(mean)), Positive(sd, nameof(sd)));

    /// <summary>Weibull's distribution, F = 1 - exp(-(x / scale)^shape).</summary>
    public static Distribution Weibull(double shape, double scale) => new WeibullDistribution(shape, scale);

    /// <summary>The uniform distribution.</summary>
    public static Distribution Uniform(double min, double max) => new UniformDistribution(min, max);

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
    public virtual double ScoreOf(double value) => Root.Bisect(z => At(z) - value, -LargestScore, LargestScore);

    /// <summary>(e^(shape × t) - 1) / shape, the form that extreme-value laws share.</summary>
    private protected static double Growth(double shape, double t) =>
        shape == 0 ? t : NearZero.Expm1(shape * t) / shape;

    /// <summary>Returns a parameter once it is known to be finite and above 0.</summary>
    private protected static double Positive(double value, string name)
    {
        if (!double.IsFinite(value) || value <= 0)
        {
            throw new ArgumentOutOfRangeException(name, value, $"The {name} must be above 0.");
        }

        return value;
    }

    private static double Finite(double value, string name)
    {
        if (!double.IsFinite(value))
        {
            throw new ArgumentOutOfRangeException(name, value, $"The {name} must be finite.");
        }

        return value;
    }
}
