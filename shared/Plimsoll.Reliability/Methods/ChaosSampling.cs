using Plimsoll.Reliability.Metamodels;
using Plimsoll.Reliability.Problems;
using Plimsoll.Statistics.Sampling;

namespace Plimsoll.Reliability.Methods;

/// <summary>Fits a sparse polynomial chaos to the margin in the space of scores, and samples it in its place.</summary>
internal static class ChaosSampling
{
    private const int MostDegree = 8;

    // A million samples, drawn in rounds to save memory.
    private const int Rounds = 50;
    private const int RoundSize = 20_000;

    private const string ApproximationWarning =
        "This is an approximation with no interval: "
        + "the polynomial is fitted where the runs are, and not in the far tail.";

    public static FailureProbability Run(ReliabilityProblem problem, RandomStream random, int runs)
    {
        var design = Designs.LatinHypercube(problem.Dimension, runs, random);
        var values = new double[runs];
        problem.Evaluate(design, values);
        var fit = PolynomialChaos.FitSparse(design, SurrogateMargins.MakeFinite(values), MostDegree);

        var normal = new NormalStream(random);
        var points = problem.NewPoints(RoundSize);
        var margins = new double[RoundSize];
        var failures = new FailureSample();
        var failed = 0;
        for (var round = 0; round < Rounds; round++)
        {
            normal.FillPoints(points);
            fit.Model.Predict(points, margins, []);
            failed += failures.AddFailures(points, margins);
        }

        var counted = failed > 0 ? failed : FailureSample.CountIfNoneSeen;
        var result = failures.ToResult(FailureProbability.Approximation(counted / (Rounds * RoundSize)), problem.Calls);
        return result.WithWarning(ApproximationWarning) with
        {
            Sobol = fit.Model.Sobol(),
            Details = new Dictionary<string, double>
            {
                ["leave_one_out_error"] = fit.LeaveOneOutError(values),
                ["terms"] = fit.Model.Coefficients.Length,
            },
        };
    }
}
