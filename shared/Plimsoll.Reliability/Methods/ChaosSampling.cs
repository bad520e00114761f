using Plimsoll.Reliability.Metamodels;
using Plimsoll.Reliability.Problems;
using Plimsoll.Statistics;
using Plimsoll.Statistics.Sampling;

namespace Plimsoll.Reliability.Methods;

/// <summary>
/// Runs the limit state at a Latin hypercube, fits a polynomial chaos to it, and samples that in its place.
/// </summary>
internal sealed class ChaosSampling
{
    private const int MostDegree = 8;

    // A million samples, drawn in rounds to save memory.
    private const int Rounds = 50;
    private const int RoundSize = 20_000;

    // A polynomial that leaves more of the variance than this is not to be trusted even where the runs are.
    private const double PoorError = 0.01;

    private const string ApproximationWarning =
        "This is an approximation with no interval: "
        + "the polynomial is fitted where the runs are, and not in the far tail.";

    private readonly ReliabilityProblem problem;
    private readonly double[][] design;
    private readonly double[] values;
    private readonly bool leftDomain;
    private readonly NormalStream normal;

    public ChaosSampling(ReliabilityProblem problem, RandomStream random, int runs)
    {
        this.problem = problem;
        design = Designs.LatinHypercube(problem.Dimension, runs, random);
        var margins = new double[runs];
        problem.Evaluate(design, margins);
        leftDomain = Array.Exists(margins, double.IsNaN);
        values = SurrogateMargins.MakeFinite(margins);
        normal = new NormalStream(random);
    }

    /// <summary>With sparse Hermite polynomials of the scores.</summary>
    public FailureProbability RunHermite()
    {
        var fit = PolynomialChaos.FitSparse(design, values, MostDegree);
        var result = Sample(fit, fit.Model.Coefficients.Length, toInputs: scores => scores);
        return result with { Sobol = fit.Model.Sobol() };
    }

    /// <summary>With polynomials of the variables themselves.</summary>
    /// <exception cref="FitException">The runs are too few for so many variables.</exception>
    public FailureProbability RunArbitrary()
    {
        double[][] ToVariables(double[][] scores) => problem.Variables(scores, scores[0].Length);

        var sample = problem.NewPoints(RoundSize);
        normal.FillPoints(sample);
        var fit = ArbitraryChaos.Fit(
            ToVariables(sample),
            ToVariables(design),
            values,
            MostDegree,
            problem.Cancellation
        );
        return Sample(fit, fit.Model.Coefficients.Length, ToVariables);
    }

    private FailureProbability Sample<T>(FittedSurrogate<T> fit, int terms, Func<double[][], double[][]> toInputs)
        where T : ISurrogate
    {
        var points = problem.NewPoints(RoundSize);
        var margins = new double[RoundSize];
        var failures = new FailureSample();
        var failed = 0;
        for (var round = 0; round < Rounds; round++)
        {
            problem.Cancellation.ThrowIfCancellationRequested();
            normal.FillPoints(points);
            fit.Model.Predict(toInputs(points), margins, []);
            failed += failures.AddFailures(points, margins);
        }

        var counted = failed > 0 ? failed : FailureSample.CountIfNoneSeen;
        var result = failures.ToResult(FailureProbability.Approximation(counted / (Rounds * RoundSize)), problem.Calls);
        var error = fit.LeaveOneOutError(values);
        return result with
        {
            LeftDomain = leftDomain,
            Warnings = [.. result.Warnings, .. Warnings(error)],
            Details = new Dictionary<string, double> { ["leave_one_out_error"] = error, ["terms"] = terms },
        };
    }

    private IEnumerable<string> Warnings(double leaveOneOutError)
    {
        yield return ApproximationWarning;
        if (leaveOneOutError > PoorError)
        {
            yield return $"The polynomial misses {100 * leaveOneOutError:F0}% of the margin's variance, "
                + "so the result may be far too low or too high. Use more runs, or another method.";
        }

        if (leftDomain)
        {
            yield return FailureSample.DomainWarning;
        }
    }
}
