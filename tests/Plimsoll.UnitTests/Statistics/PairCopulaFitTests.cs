using Plimsoll.Statistics.Copulas;
using Plimsoll.Statistics.Copulas.Fitting;
using Plimsoll.Statistics.Numerics;
using Plimsoll.Statistics.Vines;
using Plimsoll.TestHarness;

namespace Plimsoll.UnitTests.Statistics;

public class PairCopulaFitTests
{
    [Theory]
    [InlineData("gaussian", "-0.6", 0)]
    [InlineData("student", "0.6;4", 0)]
    [InlineData("frank", "6", 0)]
    [InlineData("frank", "-6", 0)]
    [InlineData("clayton", "2", 0)]
    [InlineData("clayton", "2", 90)]
    [InlineData("gumbel", "1.573", 0)]
    [InlineData("gumbel", "6", 180)]
    [InlineData("gumbel", "2", 270)]
    [InlineData("joe", "1.5", 0)]
    [InlineData("bb1", "1;2", 0)]
    [InlineData("bb7", "3;1.5", 90)]
    [InlineData("tawn", "0.3;0.9;3", 0)]
    [InlineData("tawn", "0.9;0.4;4", 270)]
    [InlineData("clayton_gumbel", "12;3;0.18;0.5", 0)]
    [InlineData("gumbel_frank", "2;19;0.95;0.5", 180)]
    public void The_selected_copula_is_as_near_the_truth_as_its_parameters_allow(
        string family,
        string parameters,
        int rotation
    )
    {
        var truth = Copulas.Of(family, parameters, rotation);
        var random = new Random(1);
        PairCopula[] onlyTree = [truth];
        var vine = new Vine([0, 1], [onlyTree]);
        CopulaColumn[] Sample(int rows) =>
            Array.ConvertAll(vine.Sample(rows, random), column => new CopulaColumn(column));
        var seen = Sample(4000);
        var fresh = Sample(40_000);

        var fitted = Select(seen[0], seen[1], CopulaFamilies.Parametric).Copula;

        // Twice the Kullback-Leibler loss over the 4,000 rows is about chi-squared, with at most 4 degrees of freedom:
        // 99.9% lie below 18.5. The fresh rows are ten times as many.
        var freshLoss = truth.LogLikelihood(fresh[0], fresh[1]) - fitted.LogLikelihood(fresh[0], fresh[1]);
        Assert.InRange(2 * freshLoss / 10, -5, 18.5);
        Assert.Equal(truth.KendallTau(), fitted.KendallTau(), 0.03);
    }

    // Fu (2020), examples 3 and 4.
    [Theory]
    [InlineData(35.177, 80.878, 107.616, 3.469e-32, 2.442e-12)]
    [InlineData(57.591, 138.265, 199.780, 1.771e-62, 1.925e-27)]
    public void Akaike_weights_are_as_recomputed(
        double clayton,
        double frank,
        double gumbel,
        double claytonWeight,
        double frankWeight
    ) =>
        Assert.Equal(
            [claytonWeight, frankWeight, 1],
            Akaike.Weights([2 * (1 - clayton), 2 * (1 - frank), 2 * (1 - gumbel)]),
            (a, b) => Math.Abs((a / b) - 1) < 1e-3
        );

    [Fact]
    public void Among_Fus_three_families_a_Gumbel_sample_is_found_to_be_Gumbel()
    {
        var (u, v) = Copulas.Of("gumbel", "1.573").Ranked(1000, new Random(1));

        var fit = Select(u, v, [CopulaFamily.Clayton, CopulaFamily.Frank, CopulaFamily.Gumbel]);

        Assert.Equal(CopulaFamily.Gumbel, fit.Copula.Family);
        Assert.Equal(0, fit.Copula.Rotation);
        Assert.Equal(1.573, fit.Copula.Parameters[0], 0.16);
        Assert.Equal(1, fit.Candidates.Sum(candidate => candidate.Weight), 1e-12);
    }

    [Fact]
    public void A_sample_of_Ramadhanis_size_gives_its_parameter_and_likelihood_back()
    {
        var (u, v) = Copulas.Of("gumbel", "1.6352").Ranked(12_731, new Random(1));

        var fit = Select(u, v, [CopulaFamily.Gumbel]);

        Assert.Equal(1.6352, fit.Copula.Parameters[0], 0.05);
        Assert.Equal(2850, fit.LogLikelihood, 300.0);
    }

    [Fact]
    public void Empirical_asymmetry_is_noise_for_a_symmetric_copula_and_near_the_truth_for_another()
    {
        var (u, v) = Copulas.Of("gumbel", "1.6254").Ranked(18_334, new Random(1));
        var (x, y) = Copulas.Of("gumbel_frank", "1.9869;19.1918;.9776;.6297").Ranked(18_334, new Random(1));

        Assert.InRange(EmpiricalCopula.Asymmetry(u.Values, v.Values), 1e-4, 0.008);
        Assert.Equal(0.0159, EmpiricalCopula.Asymmetry(x.Values, y.Values), 0.008);
    }

    // Okoro (2023), example B, with 30 samples.
    [Theory]
    [InlineData(-0.6, 4.6565)]
    [InlineData(0.7931, 6.1551)]
    [InlineData(-0.6046, 4.6922)]
    public void The_test_of_independence_is_as_recomputed(double tau, double statistic) =>
        Assert.Equal(statistic, EmpiricalCopula.TauScore(tau, 30), 1e-3);

    [Fact]
    public void Unrelated_but_persistent_series_are_mostly_taken_as_independent()
    {
        var random = new Random(1);
        CopulaColumn Series() => new(Ranks.Uniform([.. Weather.Autoregression(random, 12).Take(360)]));

        var independent = Enumerable
            .Range(0, 100)
            .Count(_ =>
                Select(Series(), Series(), CopulaFamilies.Parametric).Copula.Family == CopulaFamily.Independence
            );

        // AIC keeps a true null in 84% of samples against one family, and somewhat fewer against several.
        Assert.InRange(independent, 65, 100);
    }

    [Fact]
    public void The_nonparametric_family_finds_a_shape_that_no_other_has_and_is_a_copula()
    {
        var random = new Random(1);
        var x = Enumerable.Range(0, 3000).Select(_ => random.NextDouble()).ToArray();
        var u = new CopulaColumn(Ranks.Uniform(x));
        var v = new CopulaColumn(
            Ranks.Uniform([.. x.Select(value => Math.Abs(value - 0.5) + (0.3 * random.NextDouble()))])
        );

        var fit = Select(u, v, CopulaFamilies.All);
        var parametric = Select(u, v, CopulaFamilies.Parametric);

        Assert.Equal(CopulaFamily.Nonparametric, fit.Copula.Family);
        Assert.True(fit.LogLikelihood > parametric.LogLikelihood + 500);
        Assert.All(new[] { 0.001, 0.3, 0.9 }, p =>
        {
            Assert.Equal(p, Quadrature.OverUnit(other => fit.Copula.UGivenV(p, other), 0.01), 1e-5);
            Assert.Equal(p, Quadrature.OverUnit(other => fit.Copula.VGivenU(p, other), 0.01), 1e-5);
            Assert.Equal(
                0.4 * Quadrature.OverUnit(share => fit.Copula.UGivenV(p, 0.4 * share), 0.01),
                fit.Copula.Cdf(p, 0.4),
                1e-5
            );
            Assert.Equal(p, fit.Copula.VGivenU(fit.Copula.InverseVGivenU(p, 0.2), 0.2), 1e-12);
        });
    }

    private static PairCopulaFit Select(CopulaColumn u, CopulaColumn v, IReadOnlyCollection<CopulaFamily> families) =>
        PairCopulaSelector.Select(u, v, Ranks.KendallTau(u.Values, v.Values), families);
}
