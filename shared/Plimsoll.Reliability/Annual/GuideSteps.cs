using Plimsoll.Reliability.Methods;
using Plimsoll.Statistics.Numerics;
using Plimsoll.Statistics.Sampling;

namespace Plimsoll.Reliability.Annual;

/// <summary>
/// A few steps, spread through the range of distances to failure, that are solved in full. Every other step is taken to
/// behave as the guides at its own distance do.
/// </summary>
internal sealed class GuideSteps
{
    private const double Spacing = 0.5;

    // Beyond these distances a solver resolves nothing that matters, and the nearest correction is kept.
    private const double NearestSolved = -2.5;
    private const double FarthestSolved = 7;

    // A mode that fails only within a band of a score, as at a resonance, is less likely to fail than its distance
    // says. But other steps fail in other bands, so the distance is never corrected far towards safety.
    private const double MostEasing = 0.25;

    private readonly double[] corrections;

    /// <param name="mode">The way to fail.</param>
    /// <param name="seas">The steps to choose from.</param>
    /// <param name="distances">The distance to failure in each.</param>
    /// <param name="random">The source of the solver's samples; null if no solver is needed.</param>
    public GuideSteps(WayToFail mode, SeaSteps seas, double[] distances, RandomStream? random)
    {
        var (sorted, order) = Ranks.Sort(Array.ConvertAll(distances, WithinReach));
        var places = new List<int> { 0 };
        while (sorted[places[^1]] < sorted[^1])
        {
            var next = Piecewise.CountBelow(sorted, sorted[places[^1]] + Spacing);
            places.Add(Math.Min(next, sorted.Length - 1));
        }

        Distances = [.. places.Select(place => sorted[place])];
        Seas = seas.Pick(places.ConvertAll(place => order[place]));
        Indices = new double?[places.Count];
        for (var guide = 0; random is not null && guide < Indices.Length; guide++)
        {
            Indices[guide] = Solve(mode, guide, random);
        }

        corrections = Corrections(guide => Distances[guide]);
    }

    /// <summary>The distance to failure of each guide, rising.</summary>
    public double[] Distances { get; }

    public SeaSteps Seas { get; }

    // The reliability index of each guide in one step, where it was solved.
    private double?[] Indices { get; }

    public static double WithinReach(double distance) =>
        Math.Clamp(distance, -FailureDirections.Reach, FailureDirections.Reach);

    /// <summary>The reliability index of a step at a distance.</summary>
    public double IndexAt(double distance) => distance + Piecewise.Linear(Distances, corrections, distance);

    /// <summary>For each guide, what must be added to an approximate reliability index to give the true one.</summary>
    public double[] Corrections(Func<int, double> approximateIndex)
    {
        int[] solved = [.. Enumerable.Range(0, Indices.Length).Where(guide => Indices[guide] is not null)];
        if (solved.Length == 0)
        {
            return new double[Indices.Length];
        }

        var known = Array.ConvertAll(solved, guide =>
            Math.Min(MostEasing, Indices[guide]!.Value - approximateIndex(guide))
        );
        var knownAt = Array.ConvertAll(solved, guide => Distances[guide]);
        return Array.ConvertAll(Distances, distance => Piecewise.Linear(knownAt, known, distance));
    }

    private double? Solve(WayToFail mode, int guide, RandomStream random)
    {
        if (Distances[guide] is < NearestSolved or > FarthestSolved)
        {
            return null;
        }

        var result = FastSolver.Solve(mode.InStep(Seas, guide), random, Effort.Fair);
        var isResolved = !result.IsBound && result.Estimate.Value is > FailureProbability.Floor and < 1;
        return isResolved ? -StandardNormal.Quantile(result.Estimate.Value) : null;
    }
}
