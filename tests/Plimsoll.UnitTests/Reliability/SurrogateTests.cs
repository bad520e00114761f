using MathNet.Numerics;
using MathNet.Numerics.Statistics;
using Plimsoll.Reliability.Metamodels;
using Plimsoll.TestHarness;

namespace Plimsoll.UnitTests.Reliability;

public class SurrogateTests
{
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

        for (var left = 0; left < 25; left++)
        {
            double[] Without(double[] all) => [.. all[..left], .. all[(left + 1)..]];
            var leftOut = Array.ConvertAll(points, coordinate => new[] { coordinate[left] });
            var rest = Array.ConvertAll(points, Without);

            var chaosRefit = PolynomialChaos.FitFull(basis, rest, Without(values)).Model;
            var krigingRefit = new Kriging(rest, Without(values), basis, kriging.Model.Lengths, kriging.Model.Nugget);

            Assert.Equal(values[left] - Predict(chaosRefit, leftOut).Mean[0], chaos.Residuals[left], 1e-9);
            Assert.Equal(values[left] - Predict(krigingRefit, leftOut).Mean[0], kriging.Residuals[left], 1e-5);
        }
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
