using Plimsoll.Reliability.Fatigue;
using Plimsoll.Statistics.Numerics;

namespace Plimsoll.Reliability.Annual;

/// <summary>
/// Λ(c): the annual rate of the storms that fail a structure with given lasting variables, in the mean climate. Of
/// several ways to fail it is the largest, which makes the least of what survival proves.
/// </summary>
internal sealed class FailingRates
{
    private const double StrongestWeakness = -6;
    private const double WeakestWeakness = 9;
    private const int TableSteps = 300;

    private readonly List<(double[]? Direction, EvenTable Rates)> ways = [];

    /// <param name="fragilities">Those of the structure's limit states.</param>
    /// <param name="rates">The storms that may come.</param>
    /// <param name="lastingDimension">How many scores its lasting variables take.</param>
    public FailingRates(IEnumerable<StormFragility> fragilities, StormRates rates, int lastingDimension)
    {
        var hazards = new double[rates.Count];
        foreach (var fragility in fragilities)
        {
            var steps = fragility.Weakness is null ? 1 : TableSteps;
            var table = new EvenTable(StrongestWeakness, WeakestWeakness, steps, weakness =>
                fragility.FailingRate(fragility.Weakness is null ? 0 : weakness, rates, hazards)
            );
            ways.Add((fragility.Weakness?[..lastingDimension], table));
        }
    }

    /// <summary>The unit vectors of the lasting scores along which it fails.</summary>
    public IEnumerable<double[]> Directions => ways.Select(way => way.Direction).OfType<double[]>();

    public double At(double[] scores)
    {
        var largest = 0.0;
        foreach (var (direction, rates) in ways)
        {
            largest = Math.Max(largest, rates.At(direction is null ? 0 : Simd.Dot(direction, scores)));
        }

        return largest;
    }
}
