using Plimsoll.Statistics.Sampling;

namespace Plimsoll.Reliability.Sampling;

/// <summary>
/// Finds the design points of a problem: from the gradient of each limit state, and from rays cast in many directions,
/// which catch the ways to fail that no gradient points to. They only steer the sampler, so they need not be exact.
/// </summary>
internal sealed class DesignPointSearch
{
    private const int MostPoints = 8;
    private const int RandomRays = 12;
    private const int Subdivisions = 5;

    private static readonly double[] RayNodes = [0, 1, 2, 3, 4, 5, 6.5, 8, 10, 13, 18, 26, 37];
    private static readonly double[] ProbeNodes = [1.5, 3, 4.5, 6.5, 9, 14];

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
    public static List<DesignPoint> Find(ReliabilityProblem problem, RandomStream random, IReadOnlyList<DesignPoint>? hints = null)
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

            search.Probe(random, found);
        }

        // One that is 1e5 times less likely than the first adds nothing.
        var nearest = found.Count == 0 ? 0 : found.Min(point => point.Distance);
        var relevant = found.Where(point => point.Distance * point.Distance < (nearest * nearest) + 23).OrderBy(point => point.Distance);
        return [.. DesignPoint.Distinct(relevant).Take(MostPoints)];
    }

    private void Probe(RandomStream random, List<DesignPoint> found)
    {
        var dimension = problem.Dimension;
        var rays = Enumerable.Range(0, 2 * dimension).Select(i => DesignPoint.Axis(dimension, i / 2, i % 2 == 0 ? 1 : -1)).ToList();
        for (var i = 0; dimension > 1 && i < RandomRays / 2; i++)
        {
            var ray = DesignPoint.Unit([.. Enumerable.Range(0, dimension).Select(_ => random.Normal())])!;
            rays.AddRange([ray, Array.ConvertAll(ray, x => -x)]);
        }

        var hits = rays.Select(ray => (Ray: ray, Node: FirstFailure(ray, ProbeNodes, null))).Where(hit => hit.Node >= 0).OrderBy(hit => hit.Node);
        var (tries, fruitless) = (0, 0);
        foreach (var (ray, node) in hits.ToList())
        {
            // A failure beyond the tangent plane of a known design point is that point's own.
            var reach = ProbeNodes[node];
            if (found.Exists(point => reach * DesignPoint.Dot(ray, point.Direction) >= 0.9 * point.Distance))
            {
                continue;
            }

            var known = DesignPoint.Distinct(found).Count;
            Refine(ray, null, found);
            fruitless += DesignPoint.Distinct(found).Count > known ? 0 : 1;
            if (++tries == MostPoints || fruitless == 3)
            {
                return;
            }
        }
    }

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
            if (Descent(direction, ray.Distance, mode) is not { } descent || DesignPoint.Dot(descent, direction) > 0.9995)
            {
                break;
            }

            var before = direction;
            for (var share = 1.0; share > 0.1 && direction == before; share /= 2)
            {
                if (DesignPoint.Unit([.. before.Zip(descent, (from, to) => from + (share * (to - from)))]) is { } turned
                    && Cast(turned, mode) is var next && next.CompareTo(ray) < 0)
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
            finer[i] = i == Subdivisions ? RayNodes[node] : RayNodes[node - 1] + ((RayNodes[node] - RayNodes[node - 1]) * i / Subdivisions);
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
        return DesignPoint.Unit([.. Enumerable.Range(0, points.Length).Select(j => Margin(2 * j) - Margin((2 * j) + 1))]);
    }
}
