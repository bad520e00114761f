using Plimsoll.Reliability.Problems;

namespace Plimsoll.Reliability.Methods;

/// <summary>Where a ray from the origin first fails or, if it never does, where it comes closest to failing.</summary>
/// <param name="Margin">0 if the ray fails; otherwise the smallest margin along it.</param>
/// <param name="Distance">How far from the origin that is.</param>
internal readonly record struct RayEnd(double Margin, double Distance)
{
    public bool Fails => Margin == 0;

    public bool IsCloserToFailureThan(RayEnd other) =>
        Margin < other.Margin || (Margin == other.Margin && Distance < other.Distance);
}

/// <summary>
/// Evaluates a problem along rays from the origin of the space of scores. A mode picks one limit state, and null means
/// the whole system.
/// </summary>
internal sealed class RayCaster
{
    // The step in which a ray first fails is cut into this many, and the root is then interpolated.
    private const int Subdivisions = 5;

    // The step is wide, to see past the corners of tabulated distributions.
    private const double GradientStep = 0.1;

    // The distances that are tried. Beyond the last, a normal probability underflows.
    private static readonly double[] Nodes = [0, 1, 2, 3, 4, 5, 6.5, 8, 10, 13, 18, 26, 37];

    private readonly ReliabilityProblem problem;
    private readonly double[][] points;
    private readonly double[] margins;

    public RayCaster(ReliabilityProblem problem)
    {
        this.problem = problem;
        margins = new double[Math.Max(Nodes.Length, 2 * problem.Dimension)];
        points = problem.NewPoints(margins.Length);
    }

    public bool FailsAtStartOf(double[] direction) => FirstFailure(direction, [0], mode: null) == 0;

    public RayEnd Cast(double[] direction, int? mode)
    {
        var node = FirstFailure(direction, Nodes, mode);
        if (node < 0)
        {
            var smallest = margins.Take(Nodes.Length).Min();
            return new RayEnd(smallest, Nodes[Array.IndexOf(margins, smallest)]);
        }

        var distance = node == 0 ? 0 : LocateFailure(direction, Nodes[node - 1], Nodes[node], mode);
        return new RayEnd(Margin: 0, distance);
    }

    /// <summary>The direction of steepest descent at a point of a ray; null where the margin is flat.</summary>
    public double[]? Descent(double[] direction, double distance, int? mode)
    {
        for (var j = 0; j < points.Length; j++)
        {
            points[j].AsSpan().Fill(distance * direction[j]);
            points[j][2 * j] -= GradientStep;
            points[j][(2 * j) + 1] += GradientStep;
        }

        problem.Evaluate(points, margins.AsSpan(0, 2 * points.Length), mode);
        var descent = new double[points.Length];
        for (var j = 0; j < descent.Length; j++)
        {
            descent[j] = ZeroIfUndefined(margins[2 * j]) - ZeroIfUndefined(margins[(2 * j) + 1]);
        }

        return DesignPoint.Unit(descent);
    }

    private static double ZeroIfUndefined(double margin) => double.IsNaN(margin) ? 0 : margin;

    private double LocateFailure(double[] direction, double safe, double failed, int? mode)
    {
        Span<double> distances = stackalloc double[Subdivisions + 1];
        for (var i = 0; i < Subdivisions; i++)
        {
            distances[i] = safe + ((failed - safe) * i / Subdivisions);
        }

        distances[Subdivisions] = failed;
        var node = Math.Max(1, FirstFailure(direction, distances, mode));

        // A margin that is NaN or infinite cannot be interpolated, and the failed end is then taken.
        var interpolated = margins[node - 1] / (margins[node - 1] - margins[node]);
        var share = interpolated is > 0 and <= 1 ? interpolated : 1;
        return distances[node - 1] + ((distances[node] - distances[node - 1]) * share);
    }

    // The index of the first distance that fails, or -1. The margin at each distance is left in the buffer.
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
}
