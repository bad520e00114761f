using Plimsoll.Statistics.Numerics;
using Plimsoll.Statistics.Sampling;

namespace Plimsoll.Statistics.Distributions;

/// <summary>
/// The distribution of one variable. Make one with a static method such as <see cref="Lognormal"/>, or fit one with
/// <see cref="Fit"/>. A parameter outside its range, or NaN, throws an <see cref="ArgumentOutOfRangeException"/>.
/// Threads may share an instance.
/// </summary>
/// <remarks>
/// Beside probabilities it works in standard normal scores z, which keep both tails accurate where probabilities near 1
/// would round away.
/// </remarks>
public abstract partial class Distribution
{
    // The normal tail beyond this score is near the least normal double.
    private const double LargestScore = 37.5;

    internal Distribution() { }

    /// <summary>The probability density; 0 outside the distribution.</summary>
    /// <param name="x">Any value but NaN.</param>
    public double Density(double x) => double.IsInfinity(Ensure.Number(x)) ? 0 : Math.Exp(LogDensityAt(x));

    /// <summary>The cumulative probability P(X ≤ x).</summary>
    /// <param name="x">Any value but NaN.</param>
    public double Cdf(double x) => TailsAround(Ensure.Number(x)).Below;

    /// <summary>The probability P(X > x). It keeps its digits in the upper tail, where 1 - Cdf(x) has none.</summary>
    /// <param name="x">Any value but NaN.</param>
    public double Exceedance(double x) => TailsAround(Ensure.Number(x)).Above;

    /// <summary>The value at which <see cref="Cdf"/> reaches a probability.</summary>
    /// <param name="probability">Above 0 and below 1.</param>
    public double Quantile(double probability)
    {
        Ensure.That(probability is > 0 and < 1, probability, "above 0 and below 1");
        return At(StandardNormal.Quantile(probability));
    }

    /// <summary>Draws independent values.</summary>
    /// <param name="count">How many: 1 or more.</param>
    /// <param name="seed">The same seed gives the same ranks, so give each independent variable its own.</param>
    public double[] Sample(int count, long seed)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(count);
        var random = RandomStream.For("Distribution", seed);
        return [.. Enumerable.Range(0, count).Select(_ => At(random.Normal()))];
    }

    /// <summary>The value x with F(x) = Φ(z). It never falls as z rises. The score must be a number.</summary>
    public abstract double At(double z);

    /// <summary>
    /// The values at many scores. Some distributions read them from a table, whose error is that of moving the score by
    /// less than 1e-4.
    /// </summary>
    public virtual void At(ReadOnlySpan<double> z, Span<double> values)
    {
        for (var i = 0; i < z.Length; i++)
        {
            values[i] = At(z[i]);
        }
    }

    /// <summary>The score of a value, beyond ±37 if it lies outside the distribution. NaN gives NaN.</summary>
    public virtual double ScoreOf(double value) =>
        double.IsNaN(value) ? value : Root.Bisect(z => At(z) - value, -LargestScore, LargestScore);

    /// <summary>The logarithm of the density at a finite value.</summary>
    internal abstract double LogDensityAt(double x);

    /// <summary>The probabilities on either side of any value but NaN.</summary>
    internal Tails TailsAround(double x) =>
        x switch
        {
            double.NegativeInfinity => Tails.AllAbove,
            double.PositiveInfinity => Tails.AllBelow,
            _ => TailsAt(x),
        };

    /// <summary>Whether the variance is finite. A method, since a property would be stored.</summary>
    internal virtual bool HasVariance() => true;

    /// <summary>The probabilities on either side of a finite value.</summary>
    private protected abstract Tails TailsAt(double x);

    /// <summary>(e^(shape × t) - 1) / shape, the form that extreme-value laws share.</summary>
    private protected static double Growth(double shape, double t) =>
        shape == 0 ? t : NearZero.Expm1(shape * t) / shape;

    /// <summary>The t at which <see cref="Growth"/> is a value; infinite where it never is.</summary>
    private protected static double InverseGrowth(double shape, double value)
    {
        if (shape == 0 || double.IsInfinity(value))
        {
            return value;
        }

        return shape * value > -1 ? NearZero.Log1p(shape * value) / shape : double.NegativeInfinity / shape;
    }

    /// <summary>The logarithm of x to a power, with 0⁰ = 1.</summary>
    private protected static double LogPower(double x, double power) => power == 0 ? 0 : power * Math.Log(x);

    /// <summary>Returns a parameter once it is known to be finite and above 0.</summary>
    private protected static double Positive(double value, string name) => Ensure.Positive(value, name);
}
