using Plimsoll.Reliability.Methods;
using Plimsoll.Reliability.Problems;
using Plimsoll.Statistics.Sampling;

namespace Plimsoll.Reliability.Metamodels;

/// <summary>Fits a sparse polynomial chaos to the margin in the space of scores, and samples that in its place.</summary>
internal static class ChaosSampling
{
    private const int Rounds = 50,
        Round = 20_000;

    public static Solution Run(ReliabilityProblem problem, RandomStream random, int runs)
    {
        var design = Designs.LatinHypercube(problem.Dimension, runs, random);
        var values = new double[runs];
        problem.Evaluate(design, values);
        var fit = PolynomialChaos.Sparse(design, ActiveLearning.Finite(values), mostDegree: 8);
        var normal = new NormalStream(random);
        var points = problem.NewPoints(Round);
        var margins = new double[Round];
        var failures = new FailureSample();
        var count = 0;
        for (var round = 0; round < Rounds; round++)
        {
            Array.ForEach(points, coordinate => normal.Fill(coordinate));
            fit.Model.Predict(points, margins, []);
            count += failures.AddFailures(points, margins);
        }

        var solution = failures.Conclude(
            Solution.Approximation((count > 0 ? count : 3.0) / (Rounds * Round)),
            problem.Calls
        );
        return solution with
        {
            Sobol = fit.Model.Sobol(),
            Details = new()
            {
                ["leave_one_out_error"] = fit.LeaveOneOutError(values),
                ["terms"] = fit.Model.Coefficients.Length,
            },
            Warnings =
            [
                .. solution.Warnings,
                "This is an approximation with no interval: the polynomial is fitted where the runs are, and not in the far tail.",
            ],
        };
    }
}
