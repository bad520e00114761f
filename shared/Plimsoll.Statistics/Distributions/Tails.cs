using Plimsoll.Statistics.Numerics;

namespace Plimsoll.Statistics.Distributions;

/// <summary>The probabilities on the two sides of a value. Each keeps its digits where the other rounds to 1.</summary>
/// <param name="Below">P(X ≤ x).</param>
/// <param name="Above">P(X > x).</param>
internal readonly record struct Tails(double Below, double Above)
{
    public static Tails AllAbove { get; } = new(0, 1);

    public static Tails AllBelow { get; } = new(1, 0);

    /// <summary>The normal score of the value, which is infinite outside the distribution.</summary>
    public double Score => Below < Above ? StandardNormal.Quantile(Below) : -StandardNormal.Quantile(Above);

    public static Tails AtScore(double z) => new(StandardNormal.Cdf(z), StandardNormal.Cdf(-z));

    /// <summary>The tails with P(X > x) = exp(-rarity).</summary>
    public static Tails AtRarity(double rarity) =>
        double.IsPositiveInfinity(rarity) ? AllBelow : new(-NearZero.Expm1(-rarity), Math.Exp(-rarity));
}
