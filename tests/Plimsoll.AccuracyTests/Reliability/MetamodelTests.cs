using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;
using Plimsoll.Reliability.Metamodels;
using Plimsoll.Statistics.Numerics;
using Plimsoll.TestHarness;

namespace Plimsoll.AccuracyTests.Reliability;

public class MetamodelTests
{
    [Theory]
    [InlineData(1.0)]
    [InlineData(-2.0)]
    public void A_few_hundred_runs_give_the_surge_levels_of_a_hundred_thousand(double lowest)
    {
        var runs = SurgeRuns.Read();
        var columns = Rows.Transposed(runs);

        var levels = Enumerable
            .Range(1, 9)
            .Select(seed =>
            {
                var model = ResponseFitting.Fit(SurgeRuns.TailCovering(runs, lowest, seed)).Model;
                var random = new Random(seed);
                var (mean, spread, _) = model.Predict(columns[..2], withError: false);
                return mean.Select((_, i) => model.Value(mean[i], spread[i], 0, Normal.Sample(random, 0, 1), 0))
                    .ToArray();
            })
            .ToList();

        foreach (var probability in new[] { 0.99, 0.999 })
        {
            var errors = levels.ConvertAll(surges =>
                (surges.Quantile(probability) / columns[2].Quantile(probability)) - 1
            );
            TestContext.Current.TestOutputHelper.WriteLine(
                $"{probability}: median error {errors.Select(Math.Abs).Median():P1}, from {errors.Min():P1} to {errors.Max():P1}"
            );
            Assert.InRange(errors.Select(Math.Abs).Median(), 0, 0.1);
        }
    }

    [Theory]
    [InlineData(40)]
    [InlineData(100)]
    [InlineData(300)]
    public void The_interval_of_a_response_holds_its_true_level_far_into_the_scatter(int count)
    {
        double[][] seas =
        [
            [8, 11, 15, 12],
            [12, 15, 20, 13],
        ];
        var models = Enumerable
            .Range(1, 40)
            .Select(seed => ResponseFitting.Fit(Heave.Runs(count, seed)).Model)
            .ToList();

        var shares = new[] { 0, 2.3, 4.75 }
            .Select(z =>
            {
                var cases = models
                    .SelectMany(model =>
                    {
                        var (mean, spread, error) = model.Predict(seas, withError: true);
                        return mean.Select(
                            (_, i) =>
                                new[] { -1.96, 0, 1.96 }
                                    .Select(bias =>
                                        model.Value(mean[i], spread[i], error[i], z, bias)
                                        / Heave.Level(seas[0][i], seas[1][i], Normal.CDF(0, 1, -z))
                                    )
                                    .ToArray()
                        );
                    })
                    .ToList();
                var covered = cases.Count(ends => ends[0] <= 1 && ends[2] >= 1) / (double)cases.Count;
                var low = cases.Count(ends => ends[2] < 1) / (double)cases.Count;
                var ratio = cases.Select(ends => ends[1]).Median();
                TestContext.Current.TestOutputHelper.WriteLine(
                    $"{count} runs, score {z}: {covered:P0} covered, {low:P0} too low, median ratio {ratio:F2}"
                );
                return (Covered: covered, Ratio: ratio);
            })
            .ToList();

        Assert.All(shares, share => Assert.InRange(share.Covered, 0.9, 1));
        Assert.All(shares, share => Assert.InRange(share.Ratio, 0.9, 1.1));
    }

    [Fact]
    public void Sparse_chaos_gives_the_Sobol_indices_of_a_polynomial()
    {
        // The terms' variances are 1, 8 and 9.
        var solution = Problems
            .Of("20 - x1 - 2*x2^2 - 3*x1*x3 + 0*x4", Enumerable.Repeat(Problems.StandardNormal, 4))
            .Solve("pce", 60);

        Assert.Equal(
            [1, 10, 8, 8, 0, 9, 0, 0],
            solution.Sobol.SelectMany(index => new[] { 18 * index.First, 18 * index.Total }),
            (a, b) => Math.Abs(a - b) < 1e-8
        );
    }

    [Fact]
    public void Leave_one_out_residuals_are_those_of_refits()
    {
        var (points, _, values) = Problems
            .Of("sin(x1) + x2^2*x1", [Problems.StandardNormal, Problems.StandardNormal])
            .NewProblem()
            .Draw(25, 1);
        var basis = HermiteBasis.UpToDegree(2, 1);
        var chaos = PolynomialChaos.FitFull(basis, points, values);
        var kriging = Kriging.Fit(points, values, basis);

        Assert.All(Enumerable.Range(0, 25), left =>
        {
            double[] Without(double[] all) => [.. all[..left], .. all[(left + 1)..]];
            double Residual(ISurrogate model) =>
                values[left]
                - Predict(
                    model,
                    [
                        [points[0][left]],
                        [points[1][left]],
                    ]
                ).Mean[0];
            var rest = Array.ConvertAll(points, Without);
            Assert.Equal(
                Residual(PolynomialChaos.FitFull(basis, rest, Without(values)).Model),
                chaos.Residuals[left],
                1e-9
            );
            Assert.Equal(
                Residual(new Kriging(rest, Without(values), basis, kriging.Model.Lengths, kriging.Model.Nugget)),
                kriging.Residuals[left],
                1e-5
            );
        });
    }

    [Fact]
    public void Kriging_interpolates_and_its_error_is_of_the_right_size()
    {
        var problem = Problems
            .Of("sin(2*x1) + exp(x2/2)*x3", Enumerable.Repeat(Problems.StandardNormal, 3))
            .NewProblem();
        var design = problem.Draw(120, 1);
        var fresh = problem.Draw(5001, 2);
        var model = Kriging.Fit(design.Scores, design.Margins).Model;

        var (mean, error) = Predict(model, fresh.Scores);

        Assert.InRange(Distance.Chebyshev(design.Margins, Predict(model, design.Scores).Mean), 0, 1e-3);
        Assert.InRange(Distance.MSE(fresh.Margins, mean) / fresh.Margins.Variance(), 0, 0.02);
        double Share(double errors) =>
            mean.Where((value, i) => Math.Abs(value - fresh.Margins[i]) <= errors * error[i]).Count() / 5001.0;
        Assert.InRange(Share(1.96), 0.9, 1);
        Assert.InRange(Share(0.1), 0, 0.6);
    }

    private static (double[] Mean, double[] Error) Predict(ISurrogate model, double[][] points)
    {
        var mean = new double[points[0].Length];
        var error = new double[points[0].Length];
        model.Predict(points, mean, error);
        return (mean, error);
    }
}
