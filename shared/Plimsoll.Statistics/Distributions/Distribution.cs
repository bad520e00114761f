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

    protected static double Positive(double value, string name) => value is > 0 and < double.PositiveInfinity
        ? value
        : throw new ArgumentOutOfRangeException(name, value, $"The {name} must be above 0.");
}
