using Plimsoll.Reliability.Problems;
using Plimsoll.Statistics.Numerics;
using Plimsoll.Statistics.Sampling;

namespace Plimsoll.Reliability.Methods;

/// <summary>
/// Finds the design points of a problem: from the gradient of each limit state, and from rays cast in many directions,
/// which catch the ways to fail that no gradient points to. They only steer the sampler, so they need not be exact.
/// </summary>
internal sealed class DesignPointSearch
{
    /// <summary>Design points further than this from the origin, in normal scores, are taken as negligible.</summary>
    public const double Farthest = 12;

    // How many random directions are searched, each with its opposite.
    private const int RandomRayPairs = 16;

    // A point whose β² exceeds the nearest one's by 2 ln(1e5) is 1e5 times less likely, and adds nothing.
    private const double RelevantSquareExcess = 23;

    // Probing stops after this many failures have led back to known design points.
    private const int MostFruitlessProbes = 4;

    // A failure belongs to a known design point if it is at least this share of the way to the point's tangent plane.
    private const double TangentPlaneShare = 0.9;

    // A direction is turned until it is within 1.8° of the steepest descent, by at least a tenth of the way each time.
    private const int MostTurns = 12;
    private const double AlignedCosine = 0.9995;
    private const double SmallestTurnShare = 0.1;

    // Where to probe while nothing is known of the distance to failure.
    private static readonly double[] BlindRadii = [1.5, 3, 4.5, 6.5, 9, 14];

    private readonly ReliabilityProblem problem;
    private readonly RayCaster caster;
    private readonly List<DesignPoint> found = [];

    private DesignPointSearch(ReliabilityProblem problem)
    {
        this.problem = problem;
        caster = new RayCaster(problem);
    }

    /// <summary>The design points that matter, nearest first; none if no failure was found.</summary>
    /// <param name="problem">The problem, of at least one dimension.</param>
    /// <param name="random">The source of the rays.</param>
    /// <param name="hints">The design points of a similar problem. If they lead to failure, no rays are cast.</param>
    public static List<DesignPoint> Find(
        ReliabilityProblem problem,
        RandomStream random,
        IReadOnlyList<DesignPoint>? hints = null
    ) => new DesignPointSearch(problem).Run(random, hints ?? []);

    // Any other way to fail that matters lies nearer than the nearest known one, or not much further.
    private static double[] RadiiAround(double beta) => [0.6 * beta, beta + 0.2, beta + 0.9, beta + 2, (2 * beta) + 3];

    private List<DesignPoint> Run(RandomStream random, IReadOnlyList<DesignPoint> hints)
    {
        var firstAxis = DesignPoint.Axis(problem.Dimension, 0);
        if (caster.FailsAtStartOf(firstAxis))
        {
            var direction = caster.Descent(firstAxis, 0, mode: null) ?? firstAxis;
            return [new DesignPoint(direction, 0)];
        }

        foreach (var hint in hints)
        {
            Refine(hint.Direction, mode: null);
        }

        if (found.Count == 0)
        {
            FollowGradients(firstAxis);
            ProbeAllDirections(random);
        }

        return RelevantPoints();
    }

    private void FollowGradients(double[] anyDirection)
    {
        for (var mode = 0; mode < problem.Modes; mode++)
        {
            if (caster.Descent(anyDirection, 0, mode) is { } descent)
            {
                Refine(descent, mode);
            }
        }
    }

    private void ProbeAllDirections(RandomStream random)
    {
        var rays = SpreadRays(random);

        // A gradient can lead far past a failure that lies beside it.
        if (found.TrueForAll(point => point.Distance > Farthest))
        {
            Probe(rays, BlindRadii);
        }

        var nearest = NearestDistance();
        if (nearest <= Farthest)
        {
            Probe(rays, RadiiAround(nearest));
        }
    }

    private double NearestDistance() => found.Count == 0 ? double.PositiveInfinity : found.Min(point => point.Distance);

    private List<DesignPoint> RelevantPoints()
    {
        var nearest = NearestDistance();
        var relevant = found
            .Where(point => point.Distance * point.Distance < (nearest * nearest) + RelevantSquareExcess)
            .OrderBy(point => point.Distance);
        return DesignPoint.Distinct(relevant);
    }

    // The axes and an even spread of other directions, and then the opposites of them all.
    private List<double[]> SpreadRays(RandomStream random)
    {
        var dimension = problem.Dimension;
        var rays = Enumerable.Range(0, dimension).Select(axis => DesignPoint.Axis(dimension, axis)).ToList();
        var sequence = new QuasiRandom(dimension, random);
        var randomRays = dimension > 1 ? RandomRayPairs : 0;
        for (var i = 0; i < randomRays; i++)
        {
            var ray = new double[dimension];
            for (var j = 0; j < dimension; j++)
            {
                ray[j] = sequence.Normal(i, j);
            }

            rays.Add(DesignPoint.Unit(ray)!);
        }

        return [.. rays, .. rays.Select(ray => Array.ConvertAll(ray, x => -x))];
    }

    // Refines each ray that fails at one of the radii, unless a known design point explains the failure.
    private void Probe(List<double[]> rays, double[] radii)
    {
        var margins = MarginsAt(rays, radii);
        var hasFailed = new bool[rays.Count];
        var fruitless = 0;
        for (var i = 0; i < margins.Length && fruitless < MostFruitlessProbes; i++)
        {
            var ray = i % rays.Count;
            if (hasFailed[ray] || !ReliabilityProblem.Fails(margins[i]))
            {
                continue;
            }

            hasFailed[ray] = true;
            if (IsExplained(rays[ray], radii[i / rays.Count]))
            {
                continue;
            }

            var knownBefore = DesignPoint.Distinct(found).Count;
            Refine(rays[ray], mode: null);
            if (DesignPoint.Distinct(found).Count <= knownBefore)
            {
                fruitless++;
            }
        }
    }

    // The margin of every ray at the first radius, then of every ray at the second, and so on.
    private double[] MarginsAt(List<double[]> rays, double[] radii)
    {
        var margins = new double[rays.Count * radii.Length];
        var probes = problem.NewPoints(margins.Length);
        for (var j = 0; j < probes.Length; j++)
        {
            for (var i = 0; i < margins.Length; i++)
            {
                probes[j][i] = radii[i / rays.Count] * rays[i % rays.Count][j];
            }
        }

        problem.Evaluate(probes, margins);
        return margins;
    }

    private bool IsExplained(double[] ray, double radius) =>
        found.Exists(point => radius * Simd.Dot(ray, point.Direction) >= TangentPlaneShare * point.Distance);

    // Turns a direction towards the steepest descent at the end of its ray, for as long as that brings failure nearer.
    private void Refine(double[] direction, int? mode)
    {
        var end = caster.Cast(direction, mode);
        for (var turns = 0; turns < MostTurns; turns++)
        {
            var descent = caster.Descent(direction, end.Distance, mode);
            if (descent is null || Simd.Dot(descent, direction) > AlignedCosine)
            {
                break;
            }

            if (TryTurn(direction, end, descent, mode) is not { } turned)
            {
                break;
            }

            (direction, end) = turned;
        }

        if (end.Fails)
        {
            found.Add(new DesignPoint(direction, end.Distance));
        }
    }

    // Tries the whole turn, then half of it and so on, and gives the first that improves on the ray.
    private (double[] Direction, RayEnd End)? TryTurn(double[] direction, RayEnd end, double[] target, int? mode)
    {
        var blend = new double[direction.Length];
        for (var share = 1.0; share > SmallestTurnShare; share /= 2)
        {
            for (var j = 0; j < blend.Length; j++)
            {
                blend[j] = direction[j] + (share * (target[j] - direction[j]));
            }

            if (DesignPoint.Unit(blend) is not { } turned)
            {
                continue;
            }

            var turnedEnd = caster.Cast(turned, mode);
            if (turnedEnd.IsCloserToFailureThan(end))
            {
                return (turned, turnedEnd);
            }
        }

        return null;
    }
}
