using MathNet.Numerics.LinearAlgebra;
using Plimsoll.Reliability.Problems;
using Plimsoll.Statistics.Numerics;
using Plimsoll.Statistics.Sampling;

namespace Plimsoll.Reliability.Methods;

/// <summary>FORM, and SORM's corrections for curvature (Breitung 1984; Hohenbichler and Rackwitz 1988), at the nearest design point.</summary>
internal static class FirstOrder
{
    private const string Caution =
        "This is an approximation with no interval, and can be far off for a curved limit state or one with several ways to fail.";

    // Multiples of the spacing of tabulated distributions, so that the errors of their tables cancel.
    private const double GradientStep = 1.0 / 64,
        CurvatureStep = 1.0 / 8;

    /// <returns>Null if no design point was found.</returns>
    public static Solution? Run(ReliabilityProblem problem, RandomStream random, bool secondOrder)
    {
        if (
            DesignPointSearch.Find(problem, random) is not [var start, .. var others]
            || Polish(problem, Array.ConvertAll(start.Direction, x => x * start.Distance)) is not var (z, gradient)
        )
        {
            return null;
        }

        var point = new DesignPoint(DesignPoint.Unit(Array.ConvertAll(gradient, x => -x))!, 0);
        var beta = Simd.Dot(point.Direction, z);
        var details = new Dictionary<string, double> { ["beta"] = beta };
        var pf = StandardNormal.Cdf(-beta);
        var warnings = new List<string> { Caution };
        if (others.Count > 0)
        {
            warnings.Add($"It counts only the nearest of {others.Count + 1} design points.");
        }

        if (secondOrder)
        {
            // With the origin failing, the formulas give the probability of the safe side.
            var size = Math.Abs(beta);
            var side = beta < 0 ? -1 : 1;
            var curvatures = Curvatures(problem, z, point, Math.Sqrt(Simd.Dot(gradient, gradient)));
            double Corrected(double weight)
            {
                var tail = curvatures.Aggregate(StandardNormal.Cdf(-size), (p, curvature) =>
                    p / Math.Sqrt(1 + (side * weight * curvature))
                );
                return side > 0 ? tail : 1 - tail;
            }

            var hohenbichler = Corrected(Math.Exp(-size * size / 2) / Math.Sqrt(Math.Tau) / StandardNormal.Cdf(-size));
            if (hohenbichler is > 0 and < 1)
            {
                (details["form"], details["breitung"], pf) = (pf, Corrected(size), hohenbichler);
            }
            else
            {
                warnings.Add("The limit state is too curved for SORM, so this is FORM's figure.");
            }
        }

        return new Solution(Solution.Approximation(pf), problem.Calls, Array.ConvertAll(point.Direction, x => x * x))
        {
            Details = details,
            Warnings = [.. warnings],
        };
    }

    // The iteration of Hasofer, Lind, Rackwitz and Fiessler, each step shortened until it lowers a merit function (Zhang and Der Kiureghian 1995).
    private static (double[] Point, double[] Gradient)? Polish(ReliabilityProblem problem, double[] z)
    {
        for (var iteration = 0; ; iteration++)
        {
            var around = At(
                problem,
                [
                    z,
                    .. Enumerable
                        .Range(0, 2 * z.Length)
                        .Select(i =>
                            Moved(z, DesignPoint.Axis(z.Length, i / 2), i % 2 == 0 ? GradientStep : -GradientStep)
                        ),
                ]
            );
            double[] gradient =
            [
                .. Enumerable
                    .Range(0, z.Length)
                    .Select(j => (around[(2 * j) + 1] - around[(2 * j) + 2]) / (2 * GradientStep)),
            ];
            var slope = Math.Sqrt(Simd.Dot(gradient, gradient));
            if (slope is not (> 0 and < double.PositiveInfinity))
            {
                return null;
            }

            var step = Moved(
                Array.ConvertAll(z, x => -x),
                gradient,
                (Simd.Dot(gradient, z) - around[0]) / (slope * slope)
            );
            var penalty = (2 * Math.Sqrt(Simd.Dot(z, z)) + 10) / slope;
            double Merit(double[] point, double margin) => (Simd.Dot(point, point) / 2) + (penalty * Math.Abs(margin));
            var trials = Enumerable.Range(0, 12).Select(halvings => Moved(z, step, Math.Pow(0.5, halvings)));
            if (
                iteration == 200
                || Simd.Dot(step, step) < 1e-8
                || trials.FirstOrDefault(trial => Merit(trial, At(problem, [trial])[0]) < Merit(z, around[0]))
                    is not { } next
            )
            {
                return Math.Abs(around[0]) < 0.01 * slope ? (z, gradient) : null;
            }

            z = next;
        }
    }

    private static double[] Curvatures(ReliabilityProblem problem, double[] z, DesignPoint point, double slope)
    {
        var tangents = Enumerable.Range(1, z.Length - 1).Select(axis => DesignPoint.Axis(z.Length, axis)).ToArray();
        Array.ForEach(tangents, tangent => point.Orient(tangent));
        double Second(int i, int j)
        {
            var corners = At(
                problem,
                [
                    .. from a in (int[])[1, -1]
                    from b in (int[])[1, -1]
                    select Moved(Moved(z, tangents[i], a * CurvatureStep / 2), tangents[j], b * CurvatureStep / 2),
                ]
            );
            return (corners[0] - corners[1] - corners[2] + corners[3]) / (CurvatureStep * CurvatureStep * slope);
        }

        if (tangents.Length == 0)
        {
            return [];
        }

        var lower = Matrix<double>.Build.Dense(tangents.Length, tangents.Length, (i, j) => j <= i ? Second(i, j) : 0);
        return lower.Exists(x => !double.IsFinite(x))
            ? [double.NaN]
            :
            [
                .. (lower + lower.StrictlyLowerTriangle().Transpose())
                    .Evd(Symmetricity.Symmetric)
                    .EigenValues.Select(value => value.Real),
            ];
    }

    private static double[] Moved(double[] z, double[] direction, double distance) =>
        [.. z.Zip(direction, (x, along) => x + (distance * along))];

    private static double[] At(ReliabilityProblem problem, double[][] points)
    {
        var margins = new double[points.Length];
        problem.Evaluate(Rows.Transposed(points), margins);
        return margins;
    }
}
