using Plimsoll.Statistics.Numerics;

namespace Plimsoll.Reliability.Methods;

/// <summary>The tally of an importance sample.</summary>
/// <param name="Sum">The sum of the failures' weights.</param>
/// <param name="Squares">The sum of their squares.</param>
/// <param name="Count">How many points were drawn, failed or not.</param>
internal readonly record struct WeightSums(double Sum, double Squares, long Count)
{
    public double Mean => Sum / Count;

    /// <summary>The relative half-width of the mean's 95% interval; NaN while nothing has failed.</summary>
    public double HalfWidth => StandardNormal.Z95 * Math.Sqrt(Math.Max(0, (Squares / (Sum * Sum)) - (1.0 / Count)));

    public WeightSums Plus(WeightSums other) => new(Sum + other.Sum, Squares + other.Squares, Count + other.Count);
}
