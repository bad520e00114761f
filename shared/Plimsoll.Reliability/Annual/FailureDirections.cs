using Plimsoll.Reliability.Methods;
using Plimsoll.Statistics.Numerics;
using Plimsoll.Statistics.Sampling;

namespace Plimsoll.Reliability.Annual;

/// <summary>
/// The directions in which a mode's scores lead to failure, and for each step the nearest of them. Most modes have one.
/// A formula that meets each side's seas with another capacity has one for each side.
/// </summary>
internal sealed class FailureDirections
{
    /// <summary>Failure further from the origin than this is taken as impossible.</summary>
    public const double Reach = 9;

    // Within 45° of a known direction, the distance along that one ranks the steps well enough.
    private const double SimilarCosine = 0.7;
    private const double SameCosine = 0.97;

    // A way to fail that is this much less likely than the likeliest is not followed.
    private const double NegligibleShare = 1e-3;

    // A score with less than this part in every known direction is probed on its own, at this distance.
    private const double CoveredPart = 0.3;
    private const double ProbeDistance = 5;

    // Design points are sought in storms that are exceeded this often in a year.
    private static readonly double[] SearchedRates = [1e-8, 1e-6, 1e-4, 2e-3, 0.03, 0.3, 3];

    private readonly WayToFail mode;
    private readonly SeaSteps seas;
    private readonly RandomStream random;
    private readonly List<double[]> directions = [];

    /// <param name="mode">The way to fail.</param>
    /// <param name="storms">The storms, each with its worst step first.</param>
    /// <param name="rates">How often they come.</param>
    /// <param name="harshPoint">Scores that lower the margin.</param>
    /// <param name="random">The source of the searches.</param>
    public FailureDirections(
        WayToFail mode,
        StormSteps storms,
        StormRates rates,
        double[] harshPoint,
        RandomStream random
    )
    {
        this.mode = mode;
        this.random = random;
        seas = storms.Seas;
        Distances = new double[seas.Count];
        Array.Fill(Distances, double.PositiveInfinity);
        Nearest = new int[seas.Count];
        IsUndefined = new bool[seas.Count];
        if (mode.Dimension == 0)
        {
            Follow([]);
            return;
        }

        foreach (var direction in LikeliestDirections(storms, rates, harshPoint))
        {
            FollowIfNew(direction, SimilarCosine);
        }

        if (directions.Count == 0)
        {
            Follow(DesignPoint.Unit(harshPoint)!);
        }

        for (var coordinate = 0; coordinate < mode.Dimension; coordinate++)
        {
            Probe(coordinate, 1);
            Probe(coordinate, -1);
        }
    }

    public IReadOnlyList<double[]> Directions => directions;

    /// <summary>For each step, the distance to failure along the nearest direction. It may be infinite.</summary>
    public double[] Distances { get; }

    /// <summary>For each step, the index of that direction.</summary>
    public int[] Nearest { get; }

    /// <summary>For each step, whether that failure is a formula leaving its domain.</summary>
    public bool[] IsUndefined { get; }

    private IEnumerable<double[]> LikeliestDirections(StormSteps storms, StormRates rates, double[] harshPoint)
    {
        int[] worstSteps = [.. Enumerable.Range(rates.First, rates.Count).Select(storms.StartOf)];
        var (_, worstFirst) = Ranks.Sort(mode.Margins(seas.Pick(worstSteps), harshPoint));
        var exceeded = new WeightedChoice([.. worstFirst.Select(storm => rates.Means[storm])]);
        var found = new List<(double[] Direction, double Likelihood)>();
        foreach (var rate in SearchedRates)
        {
            var step = worstSteps[worstFirst[exceeded.At(rate / exceeded.Total)]];
            foreach (var point in DesignPointSearch.Find(mode.InStep(seas, step), random))
            {
                found.Add((point.Direction, Math.Min(1, rate) * StandardNormal.Cdf(-point.Distance)));
            }
        }

        var likeliest = found.Select(each => each.Likelihood).DefaultIfEmpty().Max();
        return found
            .Where(each => each.Likelihood >= NegligibleShare * likeliest)
            .OrderByDescending(each => each.Likelihood)
            .Select(each => each.Direction);
    }

    // Looks for a step that one score alone can fail, and that the known directions take to be safer than that.
    private void Probe(int coordinate, int sign)
    {
        if (directions.Exists(direction => sign * direction[coordinate] > CoveredPart))
        {
            return;
        }

        var point = new double[mode.Dimension];
        point[coordinate] = sign * ProbeDistance;
        var unexplained = Enumerable.Range(0, seas.Count).Where(step => Distances[step] > ProbeDistance + 1).ToList();
        var margins = mode.Margins(seas.Pick(unexplained), point);
        if (margins.Length == 0 || margins.Min() > 0)
        {
            return;
        }

        var worst = unexplained[Array.IndexOf(margins, margins.Min())];
        var axis = new DesignPoint(DesignPoint.Unit(point)!, ProbeDistance);
        var found = DesignPointSearch.Find(mode.InStep(seas, worst), random, hints: [axis]);
        FollowIfNew((found.FirstOrDefault() ?? axis).Direction, SameCosine);
    }

    // None is left out, or its steps would fail only at the medians. The probes add at most two for each score.
    private void FollowIfNew(double[] direction, double sameCosine)
    {
        var isNew = directions.TrueForAll(known => Simd.Dot(known, direction) < sameCosine);
        if (isNew)
        {
            Follow(direction);
        }
    }

    private void Follow(double[] direction)
    {
        var crossings = new LineCrossings(mode, seas, new PointOnLine(direction), Reach);
        for (var step = 0; step < seas.Count; step++)
        {
            if (crossings.Distances[step] < Distances[step])
            {
                Distances[step] = crossings.Distances[step];
                Nearest[step] = directions.Count;
                IsUndefined[step] = crossings.IsUndefined(step);
            }
        }

        directions.Add(direction);
    }
}
