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
    /// <summary>Beyond this distance no curvature of a real limit state lifts the probability to the floor.</summary>
    public const double Farthest = 12;

    private const int RandomRays = 32;
    private const int Subdivisions = 5;

    private static readonly double[] RayNodes = [0, 1, 2, 3, 4, 5, 6.5, 8, 10, 13, 18, 26, 37];
    private static readonly double[] BlindRadii = [1.5, 3, 4.5, 6.5, 9, 14];

    private readonly ReliabilityProblem problem;
    private readonly double[][] points;
    private readonly double[] margins;

    private DesignPointSearch(ReliabilityProblem problem)
    {
        this.problem = problem;
        margins = new double[Math.Max(RayNodes.Length, 2 * problem.Dimension)];
        points = problem.NewPoints(margins.Length);
    }

    /// <summary>The design points that matter, nearest first; none if no failure was found.</summary>
    /// <param name="problem">The problem, of at least one dimension.</param>
    /// <param name="random">The source of the rays.</param>
    /// <param name="hints">The design points of a similar problem. If they lead to failure, no rays are cast.</param>
    public static List<DesignPoint> Find(
        ReliabilityProblem problem,
        RandomStream random,
        IReadOnlyList<DesignPoint>? hints = null
    )
    {
        var search = new DesignPointSearch(problem);
        var anyway = DesignPoint.Axis(problem.Dimension, 0);
        if (search.FirstFailure(anyway, [0], null) == 0)
        {
            return [new DesignPoint(search.Descent(anyway, 0, null) ?? anyway, 0)];
        }

        var found = new List<DesignPoint>();
        foreach (var hint in hints ?? [])
        {
            search.Refine(hint.Direction, null, found);
        }

        if (found.Count == 0)
        {
            for (var mode = 0; mode < problem.Modes; mode++)
            {
                search.Refine(search.Descent(anyway, 0, mode), mode, found);
            }

            // A gradient can lead far past a failure that lies beside it.
            var rays = Rays(problem.Dimension, random);
            if (found.TrueForAll(point => point.Distance > Farthest))
            {
                search.Probe(rays, BlindRadii, found);
            }

            // Any other way to fail that matters lies nearer than the first, or not much further.
            if (found.Count > 0 && found.Min(point => point.Distance) is <= Farthest and var beta)
            {
                search.Probe(rays, [0.6 * beta, beta + 0.2, beta + 0.9, beta + 2, 2 * beta + 3], found);
            }
        }

        // One that is 1e5 times less likely than the first adds nothing.
        var nearest = found.Count == 0 ? 0 : found.Min(point => point.Distance);
        var relevant = found
            .Where(point => point.Distance * point.Distance < (nearest * nearest) + 23)
            .OrderBy(point => point.Distance);
        return DesignPoint.Distinct(relevant);
    }

    // The axes, and an even spread of other directions with their opposites.
    private static List<double[]> Rays(int dimension, RandomStream random)
    {
        var rays = Enumerable.Range(0, dimension).Select(axis => DesignPoint.Axis(dimension, axis)).ToList();
        var sequence = new QuasiRandom(dimension, random);
        for (var i = 0; dimension > 1 && i < RandomRays / 2; i++)
        {
            rays.Add(DesignPoint.Unit([.. Enumerable.Range(0, dimension).Select(j => sequence.Normal(i, j))])!);
        }

        return [.. rays, .. rays.Select(ray => Array.ConvertAll(ray, x => -x))];
    }

    private void Probe(List<double[]> rays, double[] radii, List<DesignPoint> found)
    {
        var probes = problem.NewPoints(rays.Count * radii.Length);
        var results = new double[rays.Count * radii.Length];
        for (var j = 0; j < probes.Length; j++)
        {
            for (var i = 0; i < results.Length; i++)
            {
                probes[j][i] = radii[i / rays.Count] * rays[i % rays.Count][j];
            }
        }

        problem.Evaluate(probes, results);
        var hit = new bool[rays.Count];
        var fruitless = 0;
        for (var i = 0; i < results.Length && fruitless < 4; i++)
        {
            var ray = rays[i % rays.Count];
            var radius = radii[i / rays.Count];
            if (hit[i % rays.Count] || !ReliabilityProblem.Fails(results[i]))
            {
                continue;
            }

            // A failure beyond the tangent plane of a known design point is that point's own.
            hit[i % rays.Count] = true;
            if (!Explains(found, ray, radius))
            {
                var known = DesignPoint.Distinct(found).Count;
                Refine(ray, null, found);
                fruitless += DesignPoint.Distinct(found).Count > known ? 0 : 1;
            }
        }
    }

    private static bool Explains(List<DesignPoint> found, double[] ray, double radius) =>
        found.Exists(point => radius * Simd.Dot(ray, point.Direction) >= 0.9 * point.Distance);

    // Turns the direction towards the steepest descent at its point of failure, for as long as that brings failure nearer.
    private void Refine(double[]? direction, int? mode, List<DesignPoint> found)
    {
        if (direction is null)
        {
            return;
        }

        var ray = Cast(direction, mode);
        for (var turns = 0; turns < 12; turns++)
        {
            if (Descent(direction, ray.Distance, mode) is not { } descent || Simd.Dot(descent, direction) > 0.9995)
            {
                break;
            }

            var before = direction;
            for (var share = 1.0; share > 0.1 && direction == before; share /= 2)
            {
                if (
                    DesignPoint.Unit([.. before.Zip(descent, (from, to) => from + (share * (to - from)))]) is { } turned
                    && Cast(turned, mode) is var next
                    && next.CompareTo(ray) < 0
                )
                {
                    (direction, ray) = (turned, next);
                }
            }

            if (direction == before)
            {
                break;
            }
        }

        if (ray.Margin == 0)
        {
            found.Add(new DesignPoint(direction, ray.Distance));
        }
    }

    // The first failure along a ray, with margin 0; without one, the smallest margin and where it is. Smaller is better.
    private (double Margin, double Distance) Cast(double[] direction, int? mode)
    {
        var node = FirstFailure(direction, RayNodes, mode);
        if (node < 0)
        {
            var smallest = margins.Take(RayNodes.Length).Min();
            return (smallest, RayNodes[Array.IndexOf(margins, smallest)]);
        }

        if (node == 0)
        {
            return (0, 0);
        }

        Span<double> finer = stackalloc double[Subdivisions + 1];
        for (var i = 0; i < finer.Length; i++)
        {
            finer[i] =
                i == Subdivisions
                    ? RayNodes[node]
                    : RayNodes[node - 1] + ((RayNodes[node] - RayNodes[node - 1]) * i / Subdivisions);
        }

        node = Math.Max(1, FirstFailure(direction, finer, mode));
        var share = margins[node - 1] / (margins[node - 1] - margins[node]);
        return (0, finer[node - 1] + ((finer[node] - finer[node - 1]) * (share is > 0 and <= 1 ? share : 1)));
    }

    private int FirstFailure(double[] direction, ReadOnlySpan<double> distances, int? mode)
    {
        for (var j = 0; j < points.Length; j++)
        {
            for (var i = 0; i < distances.Length; i++)
            {
                points[j][i] = distances[i] * direction[j];
            }
        }

        problem.Evaluate(points, margins.AsSpan(0, distances.Length), mode);
        return Array.FindIndex(margins, 0, distances.Length, ReliabilityProblem.Fails);
    }

    // The step is wide, to see past the corners of tabulated margins. A NaN neighbour stands for a margin of 0.
    private double[]? Descent(double[] direction, double distance, int? mode)
    {
        for (var j = 0; j < points.Length; j++)
        {
            points[j].AsSpan().Fill(distance * direction[j]);
            points[j][2 * j] -= 0.1;
            points[j][(2 * j) + 1] += 0.1;
        }

        problem.Evaluate(points, margins.AsSpan(0, 2 * points.Length), mode);
        double Margin(int i) => double.IsNaN(margins[i]) ? 0 : margins[i];
        return DesignPoint.Unit([
            .. Enumerable.Range(0, points.Length).Select(j => Margin(2 * j) - Margin((2 * j) + 1)),
        ]);
    }
}
