using MathNet.Numerics.Statistics;
using Plimsoll.Statistics;
using Plimsoll.Statistics.Distributions;
using Plimsoll.Statistics.Numerics;

namespace Plimsoll.Reliability.Metamodels;

/// <summary>
/// A polynomial chaos expansion. Its degree rises for as long as runs that are left out are predicted better. A fit
/// takes 5 runs and 3 more for each input, and at most 100,000.
/// </summary>
public sealed class ChaosModel : Metamodel
{
    private const int MostRuns = 100_000;
    private const int UsualMostDegree = 8;
    private const int MostDegree = 20;
    private const int FewestSamplePoints = 100;

    private readonly ISurrogate polynomial;

    // Null for a polynomial of the inputs themselves.
    private readonly JointDistribution? scored;

    private ChaosModel(double[][] runs, double leaveOneOutError, ISurrogate polynomial, JointDistribution? scored)
        : base(runs, leaveOneOutError)
    {
        this.polynomial = polynomial;
        this.scored = scored;
    }

    /// <summary>The highest total degree of a term.</summary>
    public int Degree { get; private init; }

    /// <summary>The mean of the predicted output over the distribution of the inputs.</summary>
    public double Mean { get; private init; }

    /// <summary>The variance of the predicted output over the distribution of the inputs.</summary>
    public double Variance { get; private init; }

    /// <summary>
    /// Each input's share of the variance, by its name: alone, and with its interactions. It is null for arbitrary
    /// chaos and for dependent inputs, whose shares would depend on their order.
    /// </summary>
    public IReadOnlyDictionary<string, (double First, double Total)>? SobolIndices { get; private init; }

    /// <summary>
    /// Fits sparse Hermite polynomials of the inputs' independent normal scores (Blatman and Sudret 2011). A term joins
    /// at most three inputs. Every point, also of a prediction, must lie inside the distribution, and not on its
    /// bounds.
    /// </summary>
    /// <param name="distribution">The distribution of the inputs.</param>
    /// <param name="inputs">The runs: an array of finite values for each input, in the distribution's order.</param>
    /// <param name="outputs">The finite result of each run.</param>
    /// <param name="maxDegree">The highest degree to try, from 1 to 20.</param>
    /// <exception cref="ArgumentException">The arguments are not as described.</exception>
    /// <exception cref="FitException">An input or the output does not vary.</exception>
    public static ChaosModel FitHermite(
        JointDistribution distribution,
        IReadOnlyList<double[]> inputs,
        IReadOnlyList<double> outputs,
        int maxDegree = UsualMostDegree
    )
    {
        ArgumentNullException.ThrowIfNull(distribution);
        var (runs, values) = CheckRuns(inputs, outputs, MostRuns);
        Ensure.Count(runs.Length, distribution.Names.Count, "variable", nameof(inputs));

        var fit = PolynomialChaos.FitSparse(ToScores(distribution, runs), values, CheckDegree(maxDegree));
        var chaos = fit.Model;
        var sobol = distribution.Names.Zip(chaos.Sobol(), (name, indices) => (name, (indices.First, indices.Total)));
        return new ChaosModel(runs, fit.LeaveOneOutError(values), chaos, distribution)
        {
            Degree = chaos.Basis.Terms.Max(term => term.Sum()),
            Mean = chaos.Coefficients[0],
            Variance = chaos.Coefficients.Skip(1).Sum(coefficient => coefficient * coefficient),
            SobolIndices = distribution.Groups.Length == 0 ? sobol.ToDictionary().AsReadOnly() : null,
        };
    }

    /// <summary>
    /// Fits polynomials of the inputs themselves that are orthonormal over a sample of them (Lim 2019). The inputs may
    /// have any distributions and dependence. A degree above 1 needs three runs for each of its terms, up to 300 terms.
    /// </summary>
    /// <param name="sample">
    /// Observed or drawn inputs, which need no runs: an array of 100 or more finite values for each. The mean and the
    /// variance are those over this sample.
    /// </param>
    /// <param name="inputs">The runs: an array of finite values for each input.</param>
    /// <param name="outputs">The finite result of each run.</param>
    /// <param name="maxDegree">The highest degree to try, from 1 to 20.</param>
    /// <exception cref="ArgumentException">The arguments are not as described.</exception>
    /// <exception cref="FitException">
    /// An input or the output does not vary, or one input is fixed by the others.
    /// </exception>
    public static ChaosModel FitArbitrary(
        IReadOnlyList<double[]> sample,
        IReadOnlyList<double[]> inputs,
        IReadOnlyList<double> outputs,
        int maxDegree = UsualMostDegree
    )
    {
        var points = Ensure.Columns(sample, FewestSamplePoints);
        var (runs, values) = CheckRuns(inputs, outputs, MostRuns);
        Ensure.Count(points.Length, runs.Length, "input", nameof(sample));

        var fit = ArbitraryChaos.Fit(points, runs, values, CheckDegree(maxDegree), CancellationToken.None);
        var predicted = new double[points[0].Length];
        fit.Model.Predict(points, predicted, error: []);
        return new ChaosModel(runs, fit.LeaveOneOutError(values), fit.Model, scored: null)
        {
            Degree = fit.Model.Degree,
            Mean = predicted.Mean(),
            Variance = predicted.PopulationVariance(),
        };
    }

    private protected override double[] PredictColumns(double[][] inputs)
    {
        var outputs = new double[inputs[0].Length];
        polynomial.Predict(scored is null ? inputs : ToScores(scored, inputs), outputs, error: []);
        return outputs;
    }

    private static int CheckDegree(int maxDegree) =>
        Ensure.That(maxDegree is >= 1 and <= MostDegree, maxDegree, $"from 1 to {MostDegree}");

    private static double[][] ToScores(JointDistribution distribution, double[][] inputs)
    {
        double[] Score(double[] point) =>
            distribution.ToScores(point)
            ?? throw new ArgumentException(
                $"The point ({string.Join(", ", point)}) is not inside the distribution, so it has no normal scores. "
                    + $"{nameof(FitArbitrary)} takes any point.",
                nameof(inputs)
            );

        return Rows.Transposed(Array.ConvertAll(Rows.Transposed(inputs), Score));
    }
}
