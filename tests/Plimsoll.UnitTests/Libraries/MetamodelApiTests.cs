using Plimsoll.Reliability.Metamodels;
using Plimsoll.Statistics;
using Plimsoll.Statistics.Copulas;
using Plimsoll.Statistics.Distributions;
using Plimsoll.TestHarness;

namespace Plimsoll.UnitTests.Libraries;

public class MetamodelApiTests
{
    private static readonly JointDistribution Normals = new(
        ("a", Distribution.Normal(1, 2)),
        ("b", Distribution.Normal(0, 1))
    );

    [Fact]
    public void Hermite_chaos_has_the_moments_and_sobol_indices_of_the_closed_form()
    {
        var runs = Metamodel.Design(Normals, 40, seed: 1);

        // With a = 1 + 2z, this is 1 + 2z + b + 2zb.
        var model = ChaosModel.FitHermite(Normals, runs, Run(runs, (a, b) => a + (a * b)));

        Assert.Equal(1, model.Mean, 1e-8);
        Assert.Equal(9, model.Variance, 1e-8);
        Assert.Equal(4 / 9.0, model.SobolIndices["a"].First, 1e-8);
        Assert.Equal(5 / 9.0, model.SobolIndices["b"].Total, 1e-8);
        Assert.Equal(9, model.Predict(3, 2), 1e-8);
    }

    [Fact]
    public void With_dependent_inputs_hermite_chaos_has_the_moments_and_no_indices()
    {
        var joint = Normals.WithCopula(new PairCopula(CopulaFamily.Gaussian, [0.5]), "b", "a");
        var runs = Metamodel.Design(joint, 40, seed: 1);

        var model = ChaosModel.FitHermite(joint, runs, Run(runs, (a, b) => a + b));

        Assert.Equal(4 + 1 + 2, model.Variance, 1e-6);
        Assert.Null(model.SobolIndices);
    }

    [Fact]
    public void Arbitrary_chaos_is_exact_for_a_polynomial_of_skewed_dependent_inputs()
    {
        var joint = new JointDistribution(
            ("hs", Distribution.Weibull(1.2, 2)),
            ("load", Distribution.Lognormal(1e6, 5e5))
        ).WithCopula(new PairCopula(CopulaFamily.Gumbel, [2]), "hs", "load");
        var sample = joint.Sample(2000, seed: 2);
        var runs = Metamodel.Design(joint, 30, seed: 1);
        static double Response(double hs, double load) => (hs * hs * load) + 5e6;

        var model = ChaosModel.FitArbitrary(sample, runs, Run(runs, Response));

        Assert.Equal(3, model.Degree);
        Check.Near(Response(20, 9e6), model.Predict(20, 9e6), 1e-6);
        Check.Near(Run(sample, Response).Average(), model.Mean, 1e-8);
        Assert.False(model.Covers(20, 9e6));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(3)]
    public void Kriging_passes_through_its_runs_and_knows_its_error_between_them(int trendDegree)
    {
        static double Response(double a, double b) => Math.Sin(a) + Math.Exp(b / 2);
        var runs = Metamodel.Design(Normals, 60, seed: 1);
        var fresh = Normals.Sample(200, seed: 2);
        var outputs = Run(runs, Response);

        var model = KrigingModel.Fit(runs, outputs, new KrigingOptions { MaxTrendDegree = trendDegree });

        var surprises = Run(fresh, (a, b) =>
            Math.Abs(model.Predict(a, b) - Response(a, b)) / model.StandardError(a, b)
        );
        Assert.Equal(outputs, model.PredictMany(runs), (x, y) => Math.Abs(x - y) < 2e-3);
        Assert.Equal(Response(1, 0.5), model.Predict(1, 0.5), 0.01);
        Assert.InRange(surprises.Count(surprise => surprise < 2), 170, 200);
    }

    [Fact]
    public void Kriging_learns_the_noise_of_its_runs()
    {
        var runs = Metamodel.Design(Normals, 150, seed: 1);
        var noise = Distribution.Normal(0, 0.2).Sample(150, seed: 3);
        double[] outputs = [.. runs[0].Zip(noise, (a, error) => Math.Sin(a) + error)];

        var model = KrigingModel.Fit(runs, outputs, new KrigingOptions { IsNoisy = true });

        Check.Near(0.2, model.Noise, 0.2);
    }

    [Fact]
    public void Bad_runs_and_points_are_refused()
    {
        var runs = Metamodel.Design(Normals, 20, seed: 1);
        var bounded = new JointDistribution(("a", Distribution.Uniform(0, 1)), ("b", Distribution.Normal(0, 1)));
        var model = KrigingModel.Fit(runs, runs[0]);

        Assert.Throws<ArgumentException>("point", () => model.Predict(1));
        Assert.Throws<ArgumentException>("point", () => model.Predict(1, double.NaN));
        Assert.Throws<ArgumentException>("outputs", () => KrigingModel.Fit(runs, runs[0][1..]));
        Assert.Throws<ArgumentException>("inputs", () => KrigingModel.Fit(
                [
                    [1, 2],
                    [3, 4],
                    [5, 6],
                ],
                [1, 2, 3]
            ));
        Assert.Throws<ArgumentException>("inputs", () => ChaosModel.FitHermite(bounded, runs, runs[0]));
        Assert.Throws<FitException>(() => KrigingModel.Fit(runs, new double[20]));
    }

    private static double[] Run(double[][] inputs, Func<double, double, double> response) =>
        [.. inputs[0].Zip(inputs[1], response)];
}
