using MathNet.Numerics;
using MathNet.Numerics.Statistics;
using Plimsoll.Reliability.Metamodels;
using Plimsoll.Statistics.Numerics;
using Plimsoll.TestHarness;

namespace Plimsoll.AccuracyTests.Reliability;

/// <summary>The five examples of polynomial chaos of Lim (2019), against values recomputed with SciPy.</summary>
public class LimExampleTests
{
    [Theory]
    [InlineData(1, 0, 1.22048e-2, 6e-7)]
    [InlineData(2, 0, 5.5687e-2, 6e-6)]
    [InlineData(3, 90, 8.1553e-2, 0)]
    [InlineData(3, 95, 2.6746e-2, 0)]
    [InlineData(3, 98, 2.1742e-3, 0)]
    [InlineData(3, 99, 1.6431e-4, 0)]
    [InlineData(4, 10, 0.23219, 9e-5)]
    [InlineData(4, 20, 4.748e-2, 5e-5)]
    [InlineData(4, 30, 6.39e-4, 6e-6)]
    [InlineData(5, 50, 7.621e-2, 6e-5)]
    [InlineData(5, 70, 4.352e-3, 1.5e-5)]
    [InlineData(5, 80, 6.75e-4, 6e-6)]
    public void Plain_sampling_gives_the_probability(int example, int level, double pf, double standardError)
    {
        var estimate = ChaosExamples.Problem(example, level).Solve("mc", 1_000_000).Estimate;

        var errorOfDifference = Math.Sqrt((pf * (1 - pf) / 1e6) + (standardError * standardError));
        Assert.Equal(pf, estimate.Value, 4 * errorOfDifference);
    }

    [Theory]
    [InlineData(1, 3.47e-4)]
    [InlineData(2, 7.25e-4)]
    public void Repeats_scatter_as_the_binomial_law_says(int example, double sd)
    {
        double Solve(int seed) => ChaosExamples.Problem(example).Solve("mc", 100_000, seed).Estimate.Value;

        Check.Near(sd, Enumerable.Range(1, 100).Select(Solve).StandardDeviation(), 0.3);
    }

    [Theory]
    [InlineData(1, 1, 21, 1.6e-3, 5e-3)]
    [InlineData(2, 2, 45, 0, 1e-10)]
    [InlineData(4, 7, 360, 0, 0.05)]
    [InlineData(5, 2, 30, 0, 1e-10)]
    public void Arbitrary_chaos_has_its_error(int example, int degree, int runs, double least, double most)
    {
        var problem = ChaosExamples.Problem(example).NewProblem();
        var fresh = problem.Draw(10_000, 0);
        var basis = new ArbitraryBasis(fresh.Variables, degree);
        var predicted = new double[10_000];

        var errors = Enumerable
            .Range(1, 5)
            .Select(seed => problem.Draw(runs, seed))
            .Select(design =>
            {
                basis.Predict(basis.Fit(design.Variables, design.Margins).Coefficients, fresh.Variables, predicted);
                return Rms(fresh.Margins, predicted);
            });

        Assert.InRange(errors.Median(), least, most);
    }

    [Theory]
    [InlineData(1, 0, 21, 1.22048e-2)]
    [InlineData(2, 0, 45, 5.5687e-2)]
    [InlineData(3, 98, 10, 2.1742e-3)]
    [InlineData(4, 20, 360, 4.748e-2)]
    [InlineData(5, 70, 30, 4.352e-3)]
    public void Arbitrary_chaos_gives_the_probability_from_few_runs(int example, int level, int runs, double pf)
    {
        var result = ChaosExamples.Problem(example, level).Solve("apce", runs);

        Assert.Equal(runs, result.Calls);
        Assert.Equal(pf, result.Estimate.Value, 4 * Math.Sqrt(pf / 1e6));
    }

    [Fact]
    public void Hermite_chaos_needs_thirty_times_the_runs_and_does_worse()
    {
        var problem = ChaosExamples.Problem(1).NewProblem();
        var fresh = problem.Draw(100_000, 0);
        var predicted = new double[100_000];

        var errors = Enumerable
            .Range(1, 5)
            .Select(seed => problem.Draw(630, seed))
            .Select(design =>
            {
                PolynomialChaos
                    .FitFull(HermiteBasis.UpToDegree(6, 4), design.Scores, design.Margins)
                    .Model.Predict(fresh.Scores, predicted, []);
                return Rms(fresh.Margins, predicted);
            });

        Assert.InRange(errors.Median(), 0.07, 0.15);
    }

    [Theory]
    [InlineData(4, 6.234294, 48.12528, 1e-4)]
    [InlineData(5, 19.02, 345.8196, 1e-6)]
    public void The_coefficients_give_the_mean_and_variance(int example, double mean, double variance, double tolerance)
    {
        var problem = ChaosExamples.Problem(example);
        var nodes = example == 4 ? ThreeHumpNodes() : NormalNodes.WithAtom();
        var grid = (
            from a in nodes
            from b in nodes
            from c in nodes
            select new[] { a.X, b.X, c.X, a.Weight * b.Weight * c.Weight }
        ).ToList();
        var columns = Rows.Transposed(grid);
        var batch = problem.Structure.NewBatch();
        var inputs = columns[..3];
        var weights = columns[3];
        foreach (var (slot, input) in inputs.Index())
        {
            input.CopyTo(batch.Column(slot, grid.Count));
        }

        var margins = new double[grid.Count];
        problem.Structure.LimitStates[0].Evaluate(batch, margins);

        var terms = new ArbitraryBasis(inputs, example == 4 ? 7 : 2, weights).Evaluate(inputs);

        var coefficients = terms.Select(term => term.Select((x, i) => -x * margins[i] * weights[i]).Sum()).ToArray();
        Check.Near(mean, coefficients[0], tolerance);
        Check.Near(variance, coefficients[1..].Sum(c => c * c), tolerance);
    }

    private static double Rms(double[] a, double[] b) => Math.Sqrt(Distance.MSE(a, b));

    private static (double X, double Weight)[] ThreeHumpNodes() =>
        [
            .. NormalNodes.Of(2, 0.1, 1 / 3.0, 1.1),
            .. NormalNodes.Of(2.5, 0.5, 1 / 3.0),
            .. NormalNodes.Of(3.5, 0.2, 1 / 3.0, 1.1),
        ];
}
