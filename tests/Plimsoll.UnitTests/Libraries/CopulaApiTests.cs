using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Statistics;
using Plimsoll.Models.Files;
using Plimsoll.Statistics.Copulas;
using Plimsoll.Statistics.Distributions;
using Plimsoll.Statistics.Vines;
using Plimsoll.TestHarness;

namespace Plimsoll.UnitTests.Libraries;

public class CopulaApiTests
{
    private static readonly double[,] Three =
    {
        { 1, 0.6, 0.7 },
        { 0.6, 1, 0.3 },
        { 0.7, 0.3, 1 },
    };

    private static readonly double[,] Four =
    {
        { 1, 0.6, 0.7, -0.4 },
        { 0.6, 1, 0.3, -0.1 },
        { 0.7, 0.3, 1, -0.6 },
        { -0.4, -0.1, -0.6, 1 },
    };

    private static readonly PairCopula Skewed = new(CopulaFamily.Tawn, [0.4, 0.95, 4], rotation: 90);

    [Fact]
    public void A_gaussian_vine_has_the_density_that_scipy_gives() =>
        Check.Near(0.14004367275405225, VineCopula.Gaussian(Three).Density(0.2, 0.9, 0.5), 1e-9);

    [Theory]
    [InlineData(0)]
    [InlineData(3)]
    [InlineData(0, 2)]
    [InlineData(0, 1, 3)]
    [InlineData(1, 2, 3)]
    public void Conditional_draws_have_the_conditional_normal_moments(params int[] given)
    {
        var free = Enumerable.Range(0, 4).Except(given).ToArray();
        double[] scores = [.. given.Select(column => 3.0 - column)];
        var among = Matrix<double>.Build.Dense(given.Length, given.Length, (i, j) => Four[given[i], given[j]]);

        var draws = VineCopula
            .Gaussian(Four)
            .SampleGiven(given.Zip(scores.Select(z => Normal.CDF(0, 1, z))).ToDictionary(), 10_000, seed: 1);

        Assert.All(free, column =>
        {
            var with = Vector<double>.Build.Dense(given.Length, i => Four[column, given[i]]);
            var weights = among.Solve(with);
            var drawn = Array.ConvertAll(draws[column], u => Normal.InvCDF(0, 1, u));
            Assert.Equal(weights * Vector<double>.Build.Dense(scores), drawn.Mean(), 0.04);
            Assert.Equal(Math.Sqrt(1 - (weights * with)), drawn.StandardDeviation(), 0.03);
        });
    }

    [Fact]
    public void Draws_given_the_last_variable_of_a_truncated_skewed_vine_are_those_that_plain_draws_hold()
    {
        var vine = new VineCopula(
            new Vine(
                [2, 0, 1],
                [
                    [Skewed, Skewed],
                ]
            )
        );
        var plain = vine.Sample(40_000, seed: 1);
        int[] near = [.. Enumerable.Range(0, 40_000).Where(row => Math.Abs(plain[1][row] - 0.8) < 0.04)];

        var draws = vine.SampleGiven(new Dictionary<int, double> { [1] = 0.8 }, 5000, seed: 2);

        Assert.All([0, 2], column =>
            Assert.Equal(near.Average(row => plain[column][row]), draws[column].Average(), 0.025)
        );
    }

    [Fact]
    public void Variables_that_the_trees_do_not_join_are_refused_until_the_fit_is_told_of_them()
    {
        var given = new Dictionary<int, double> { [1] = 0.5, [3] = 0.5 };
        var vine = VineCopula.Gaussian(Four);
        var options = new VineFitOptions { Given = [1, 3], Families = [CopulaFamily.Gaussian] };

        var refusal = Assert.Throws<ArgumentException>("given", () => vine.SampleGiven(given, 10, seed: 1));
        var draws = VineCopula.Fit(vine.Sample(2000, seed: 1), options).SampleGiven(given, 2000, seed: 1);

        Assert.Contains("VineFitOptions.Given", refusal.Message);
        Assert.Equal(0.5, draws[0].Average(), 0.03);
    }

    [Fact]
    public void A_pair_fit_keeps_the_order_of_its_variables()
    {
        var draws = Skewed.Sample(3000, seed: 1);

        var fitted = PairCopula.Fit(draws[0], draws[1], CopulaFamily.Tawn);

        Assert.Equal(90, fitted.Rotation);
        Assert.Equal(0.4, fitted.Parameter(0), 0.05);
        Assert.Equal(0.95, fitted.Parameter(1), 0.05);
    }

    [Fact]
    public void A_saved_copula_is_read_back_exactly_and_is_a_model_file_of_the_tool()
    {
        using var scratch = new Scratch();
        var vine = VineCopula.Gaussian(Four);
        var file = ModelFile.Read(scratch.Write("model.json", vine.ToJson()));

        Assert.Equal(vine.Sample(5, seed: 1), VineCopula.FromJson(vine.ToJson()).Sample(5, seed: 1));
        Assert.Equal(vine.ToJson(), VineCopula.FromJson(file.ToJson()).ToJson());
        Assert.Equal(Skewed.Density(0.2, 0.7), PairCopula.FromJson(Skewed.ToJson()).Density(0.2, 0.7));
    }

    [Theory]
    [InlineData("")]
    [InlineData("[]")]
    [InlineData("{}")]
    [InlineData("""{"plimsoll_model": 1}""")]
    [InlineData("""{"plimsoll_model": 1, "vine": {}}""")]
    [InlineData("""{"plimsoll_model": 2, "vine": {"order": [0, 1], "trees": []}}""")]
    [InlineData("""{"plimsoll_model": 1, "vine": {"order": [0, 5], "trees": []}}""")]
    [InlineData("""{"plimsoll_model": 1, "vine": {"order": [0, 1], "trees": [[null]]}}""")]
    [InlineData(
        """{"plimsoll_model": 1, "vine": {"order": [0, 1], "trees": [[{"family": "gumbel", "parameters": [0]}]]}}"""
    )]
    [InlineData("""{"plimsoll_model": 1, "vine": {"order": [0, 1], "trees": [[{}]]}}""")]
    public void Text_that_is_no_vine_is_refused(string json) =>
        Assert.Throws<FormatException>(() => VineCopula.FromJson(json));

    [Fact]
    public void Lognormal_variables_get_the_copula_correlation_of_the_closed_form()
    {
        // With sd = mean, each has ln 2 as the variance of its logarithm, so rho = ln(1 + pearson) / ln 2.
        var skewed = Distribution.Lognormal(1, 1);
        var independent = new JointDistribution(("a", skewed), ("b", Distribution.Uniform(0, 2)), ("c", skewed));

        var joint = independent.WithCorrelation(
            new[,]
            {
                { 1, 0.5 },
                { 0.5, 1 },
            },
            "c",
            "a"
        );

        var rho = Math.Log(1.5) / Math.Log(2);
        var median = skewed.Quantile(0.5);
        var draws = joint.Sample(10_000, seed: 1);
        Check.Near(
            1 / Math.Sqrt(1 - (rho * rho)),
            joint.Density(median, 1, median) / independent.Density(median, 1, median),
            1e-5
        );
        Assert.Equal(
            rho,
            Correlation.Pearson(draws[0].Select(x => Math.Log(x)), draws[2].Select(x => Math.Log(x))),
            0.03
        );
        Assert.Equal(0, joint.Density(1, 3, 1));
    }

    [Fact]
    public void Bad_arguments_are_refused_by_name()
    {
        var normal = Distribution.Normal(0, 1);
        var joint = new JointDistribution(
            ("a", normal),
            ("b", normal),
            ("c", Distribution.GeneralizedPareto(0, 1, 0.6))
        );
        double[,] contradictory =
        {
            { 1, 0.9, 0.9 },
            { 0.9, 1, -0.9 },
            { 0.9, -0.9, 1 },
        };

        Assert.Throws<ArgumentOutOfRangeException>("u", () => Skewed.Cdf(double.NaN, 0.5));
        Assert.Throws<ArgumentOutOfRangeException>("v", () => Skewed.Density(0.5, 12));
        Assert.Throws<ArgumentOutOfRangeException>("w", () => Skewed.InverseVGivenU(-1, 0.5));
        Assert.Throws<ArgumentOutOfRangeException>("index", () => Skewed.Parameter(3));
        Assert.Throws<ArgumentOutOfRangeException>("point", () => VineCopula.Gaussian(Three).Density(0.5, 0.5, 7));
        Assert.Throws<ArgumentException>("point", () => VineCopula.Gaussian(Three).Density(0.5, 0.5));
        Assert.Throws<ArgumentException>("correlation", () => VineCopula.Gaussian(contradictory));
        Assert.Throws<ArgumentException>("pearson", () => joint.WithCorrelation(Three, "a", "b", "c"));
        Assert.Throws<ArgumentException>("names", () => joint.WithCopula(Skewed, "a", "d"));
        Assert.Throws<ArgumentException>("names", () =>
            joint.WithCopula(Skewed, "a", "b").WithCopula(Skewed, "b", "c")
        );
        Assert.Throws<ArgumentException>("variables", () => new JointDistribution(("a", normal), ("a", normal)));
    }
}
