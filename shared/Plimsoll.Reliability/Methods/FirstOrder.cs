using MathNet.Numerics.LinearAlgebra;
using Plimsoll.Reliability.Problems;
using Plimsoll.Statistics.Numerics;
using Plimsoll.Statistics.Sampling;

namespace Plimsoll.Reliability.Methods;

/// <summary>
/// FORM at the nearest design point, and SORM's corrections for curvature (Breitung 1984; Hohenbichler and Rackwitz
/// 1988).
/// </summary>
internal static class FirstOrder
{
    private const string ApproximationWarning =
        "This is an approximation with no interval, "
        + "and can be far off for a curved limit state or one with several ways to fail.";

    private const string TooCurvedWarning = "The limit state is too curved for SORM, so this is FORM's figure.";

    // Multiples of the spacing of tabulated distributions, so that the errors of their tables cancel.
    private const double GradientStep = 1.0 / 64;
    private const double CurvatureStep = 1.0 / 8;

    private const int MostIterations = 200;
    private const int MostHalvings = 12;

    // The iteration has converged when its step is shorter than 1e-4.
    private const double ConvergedSquareStep = 1e-8;

    // The point at which it ends counts as a design point only if it is this near to the limit state, in scores.
    private const double OnSurfaceDistance = 0.01;

    // Keeps the merit function's penalty on the margin large enough near the origin.
    private const double PenaltyAtOrigin = 10;

    /// <returns>Null if no design point was found.</returns>
    public static FailureProbability? Run(ReliabilityProblem problem, RandomStream random, bool secondOrder)
    {
        var points = DesignPointSearch.Find(problem, random);
        if (points.Count == 0 || Polish(problem, points[0].ScoresAt(points[0].Distance)) is not { } tangent)
        {
            return null;
        }

        var alpha = DesignPoint.Unit(Negated(tangent.Gradient))!;
        var beta = Simd.Dot(alpha, tangent.Point);
        var result = new FailureProbability(FailureProbability.Approximation(StandardNormal.Cdf(-beta)))
        {
            DesignScores = tangent.Point,
            Importance = Array.ConvertAll(alpha, x => x * x),
            Details = new Dictionary<string, double> { ["beta"] = beta },
            Warnings = [ApproximationWarning],
        };
        if (points.Count > 1)
        {
            result = result.WithWarning($"It counts only the nearest of {points.Count} design points.");
        }

        if (secondOrder)
        {
            var curvatures = PrincipalCurvatures(problem, tangent, new DesignPoint(alpha, beta));
            result = CorrectForCurvature(result, beta, curvatures);
        }

        return result with
        {
            Calls = problem.Calls,
        };
    }

    /// <summary>The scores of the nearest design point; null if none was found. At a kink they are rough.</summary>
    public static double[]? FindNearest(ReliabilityProblem problem, RandomStream random)
    {
        if (DesignPointSearch.Find(problem, random) is not [var nearest, ..])
        {
            return null;
        }

        var rough = nearest.ScoresAt(nearest.Distance);
        var isOnSurface = nearest.Distance > 0;
        return Polish(problem, rough)?.Point ?? (isOnSurface ? rough : null);
    }

    private static FailureProbability CorrectForCurvature(FailureProbability form, double beta, double[] curvatures)
    {
        var distance = Math.Abs(beta);
        var inverseMillsRatio =
            Math.Exp(-distance * distance / 2) / Math.Sqrt(Math.Tau) / StandardNormal.Cdf(-distance);
        var hohenbichler = SecondOrderProbability(beta, curvatures, inverseMillsRatio);
        if (hohenbichler is not (> 0 and < 1))
        {
            return form.WithWarning(TooCurvedWarning);
        }

        return form with
        {
            Estimate = FailureProbability.Approximation(hohenbichler),
            Details = new Dictionary<string, double>(form.Details)
            {
                ["form"] = form.Estimate.Value,
                ["breitung"] = SecondOrderProbability(beta, curvatures, distance),
            },
        };
    }

    // The formulas of Breitung and of Hohenbichler differ only in the weight that they give to the curvatures.
    private static double SecondOrderProbability(double beta, double[] curvatures, double weight)
    {
        // With the origin failing, the formulas give the probability of the safe side.
        var originFails = beta < 0;
        var side = originFails ? -1 : 1;
        var tail = StandardNormal.Cdf(-Math.Abs(beta));
        foreach (var curvature in curvatures)
        {
            tail /= Math.Sqrt(1 + (side * weight * curvature));
        }

        return originFails ? 1 - tail : tail;
    }

    // The iteration of Hasofer, Lind, Rackwitz and Fiessler. Null if it does not end on a smooth part of the surface.
    private static Tangent? Polish(ReliabilityProblem problem, double[] point)
    {
        for (var iteration = 0; ; iteration++)
        {
            var tangent = Linearise(problem, point);
            if (tangent.Slope is not (> 0 and < double.PositiveInfinity))
            {
                return null;
            }

            var next = iteration < MostIterations ? NextPoint(problem, tangent) : null;
            if (next is null)
            {
                var isOnSurface = Math.Abs(tangent.Margin) < OnSurfaceDistance * tangent.Slope;
                return isOnSurface ? tangent : null;
            }

            point = next;
        }
    }

    // By central differences.
    private static Tangent Linearise(ReliabilityProblem problem, double[] point)
    {
        List<double[]> stencil = [point];
        for (var j = 0; j < point.Length; j++)
        {
            var axis = DesignPoint.Axis(point.Length, j);
            stencil.Add(Moved(point, axis, GradientStep));
            stencil.Add(Moved(point, axis, -GradientStep));
        }

        var margins = MarginsAt(problem, stencil);
        var gradient = new double[point.Length];
        for (var j = 0; j < gradient.Length; j++)
        {
            gradient[j] = (margins[(2 * j) + 1] - margins[(2 * j) + 2]) / (2 * GradientStep);
        }

        return new Tangent(point, margins[0], gradient);
    }

    // A step to the tangent plane's nearest point, halved until it lowers a merit function (Zhang and Der Kiureghian
    // 1995). Null if the iteration has converged, or no step helps.
    private static double[]? NextPoint(ReliabilityProblem problem, Tangent tangent)
    {
        var (z, margin, gradient) = tangent;
        var slope = tangent.Slope;
        var step = Moved(Negated(z), gradient, (Simd.Dot(gradient, z) - margin) / (slope * slope));
        if (Simd.Dot(step, step) < ConvergedSquareStep)
        {
            return null;
        }

        var penalty = ((2 * Math.Sqrt(Simd.Dot(z, z))) + PenaltyAtOrigin) / slope;
        for (var halvings = 0; halvings < MostHalvings; halvings++)
        {
            var trial = Moved(z, step, Math.Pow(0.5, halvings));
            var trialMargin = MarginsAt(problem, [trial])[0];
            if (Merit(trial, trialMargin, penalty) < Merit(z, margin, penalty))
            {
                return trial;
            }
        }

        return null;
    }

    private static double Merit(double[] point, double margin, double penalty) =>
        (Simd.Dot(point, point) / 2) + (penalty * Math.Abs(margin));

    // A single NaN stands for curvatures that could not be computed.
    private static double[] PrincipalCurvatures(ReliabilityProblem problem, Tangent tangent, DesignPoint designPoint)
    {
        var dimension = tangent.Point.Length;
        if (dimension == 1)
        {
            return [];
        }

        var axes = Enumerable.Range(1, dimension - 1).Select(axis => DesignPoint.Axis(dimension, axis)).ToArray();
        foreach (var axis in axes)
        {
            designPoint.Orient(axis);
        }

        double LowerEntry(int i, int j) => j <= i ? Curvature(problem, tangent, axes[i], axes[j]) : 0;
        var lower = Matrix<double>.Build.Dense(axes.Length, axes.Length, LowerEntry);
        if (lower.Exists(x => !double.IsFinite(x)))
        {
            return [double.NaN];
        }

        var hessian = lower + lower.StrictlyLowerTriangle().Transpose();
        return [.. hessian.Evd(Symmetricity.Symmetric).EigenValues.Select(value => value.Real)];
    }

    // The margin's second derivative along two directions of the tangent plane, over its slope.
    private static double Curvature(ReliabilityProblem problem, Tangent tangent, double[] first, double[] second)
    {
        const double Half = CurvatureStep / 2;
        var ahead = Moved(tangent.Point, first, Half);
        var behind = Moved(tangent.Point, first, -Half);
        var corners = MarginsAt(
            problem,
            [
                Moved(ahead, second, Half),
                Moved(ahead, second, -Half),
                Moved(behind, second, Half),
                Moved(behind, second, -Half),
            ]
        );
        return (corners[0] - corners[1] - corners[2] + corners[3]) / (CurvatureStep * CurvatureStep * tangent.Slope);
    }

    private static double[] Negated(double[] vector) => Array.ConvertAll(vector, x => -x);

    private static double[] Moved(double[] point, double[] direction, double distance) =>
        [.. point.Zip(direction, (x, along) => x + (distance * along))];

    private static double[] MarginsAt(ReliabilityProblem problem, List<double[]> points)
    {
        var margins = new double[points.Count];
        problem.Evaluate(Rows.Transposed(points), margins);
        return margins;
    }

    /// <summary>The limit state, linearised at a point.</summary>
    private sealed record Tangent(double[] Point, double Margin, double[] Gradient)
    {
        public double Slope { get; } = Math.Sqrt(Simd.Dot(Gradient, Gradient));
    }
}
