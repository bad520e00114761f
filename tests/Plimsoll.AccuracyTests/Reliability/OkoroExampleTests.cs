using MathNet.Numerics.Distributions;
using Plimsoll.Reliability.Methods;
using Plimsoll.SiteFiles;
using Plimsoll.Statistics;
using Plimsoll.Statistics.Numerics;
using Plimsoll.Statistics.Sampling;
using Plimsoll.TestHarness;

namespace Plimsoll.AccuracyTests.Reliability;

/// <summary>
/// The cantilever, the polynomial of ten variables and the infinite slope of Okoro (2023), against values recomputed
/// with SciPy.
/// </summary>
public class OkoroExampleTests
{
    private const string Spearman = """
        correlations:
          - {between: [x1, x2], spearman: -0.876}
          - {between: [x1, x3], spearman: 0.803}
          - {between: [x1, x4], spearman: 0.031}
          - {between: [x2, x3], spearman: -0.860}
          - {between: [x2, x4], spearman: -0.121}
          - {between: [x3, x4], spearman: 0.457}
        """;

    private const string Vine = """
        vine:
          order: [x4, x3, x2, x1]
          pairs:
            - {between: [x4, x3], family: frank, parameter: -3.09, rotation: 270}
            - {between: [x3, x2], family: clayton, parameter: 5.4, rotation: 270}
            - {between: [x2, x1], family: gumbel, parameter: 9.34, rotation: 90}
            - {between: [x4, x2], family: clayton, parameter: 2.66}
            - {between: [x3, x1], family: clayton, parameter: 4.6, rotation: 90}
        """;

    // The same law. Swapping a copula's arguments swaps its rotations by 90 and 270.
    private const string ReversedVine = """
        vine:
          order: [x1, x2, x3, x4]
          pairs:
            - {between: [x3, x4], family: frank, parameter: 3.09}
            - {between: [x2, x3], family: clayton, parameter: 5.4, rotation: 90}
            - {between: [x1, x2], family: gumbel, parameter: 9.34, rotation: 270}
            - {between: [x2, x4], family: clayton, parameter: 2.66}
            - {between: [x1, x3], family: clayton, parameter: 4.6, rotation: 270}
        """;

    private static readonly Dictionary<string, ProblemFile> Examples = new()
    {
        ["polynomial"] = Problems.Of(
            $"{Problems.Sum(1, 10, i => $"x{i}^2")} + 10*x1^2*x2^2 + {Problems.Sum(2, 9, i => $"x{i}^2*x{i + 1}^2")} - 16",
            Enumerable.Repeat("normal, mean: 1, sd: 0.2", 10)
        ),
        ["slope"] = Problems.Of(
            "((x3 + 0.2*x4)*x1*(1 - x2) + x1*x2*(x3 - 1))*sin(x6)/cos(x6)/(((x3 + 0.2*x4)*x1*(1 - x2) + x1*x2*(x3 + x4))*sin(x5)/cos(x5)) - 1",
            [
                "uniform, min: 2, max: 8",
                "uniform, min: 0, max: 1",
                "uniform, min: 2.5, max: 2.7",
                "uniform, min: 0.3, max: 0.6",
                "lognormal, mean: 0.3491, sd: 0.0175",
                "lognormal, mean: 0.6109, sd: 0.0489",
            ]
        ),
    };

    [Theory]
    [InlineData("", 1.4162, 7.042e-2, 6.823e-2)]
    [InlineData(Spearman, 2.3133, 8.679e-3, 8.485e-3)]
    public void The_cantilever_by_FORM_and_SORM(string dependence, double beta, double breitung, double hohenbichler)
    {
        var sorm = Cantilever(dependence).Solve("sorm");

        Assert.Equal(beta, sorm.Details["beta"], 1e-3);
        Check.Near(Normal.CDF(0, 1, -beta), Cantilever(dependence).Solve("form").Estimate.Value, 0.005);
        Check.Near(breitung, sorm.Details["breitung"], 0.005);
        Check.Near(hohenbichler, sorm.Estimate.Value, 0.005);
    }

    [Theory]
    [InlineData("", 6.8025e-2, 1e-3)]
    [InlineData(Spearman, 8.463e-3, 3.7e-4)]
    [InlineData(Vine, 3.179e-3, 2.3e-4)]
    public void The_cantilever_by_sampling(string dependence, double pf, double tolerance)
    {
        Assert.Equal(pf, Cantilever(dependence).Solve("mc", 1_000_000).Estimate.Value, tolerance);
        Check.Near(pf, Cantilever(dependence).Solve("is", 100_000).Estimate.Value, 0.04);
    }

    [Theory]
    [InlineData(Vine, 2.8136)]
    [InlineData(ReversedVine, 2.5594)]
    public void With_a_vine_the_reliability_index_depends_on_the_order(string vine, double beta) =>
        Assert.Equal(beta, Cantilever(vine).Solve("form").Details["beta"], 5e-3);

    [Fact]
    public void The_vine_maps_a_point_as_its_rotations_say()
    {
        var problem = Cantilever(Vine).NewProblem();
        var load = new Weibull(12.15343, 104.30377);
        double[][] scores = [.. new[] { 0.9, 0.8, 0.3, 0.1 }.Select(w => new[] { Normal.InvCDF(0, 1, w) })];
        IContinuousDistribution[] laws =
        [
            load,
            load,
            LogNormal.WithMeanVariance(2.2e-3, 1.21e-8),
            LogNormal.WithMeanVariance(250_000, 6.25e8),
        ];

        var ranks = problem.Variables(scores, 1).Zip(laws, (x, law) => law.CumulativeDistribution(x[0]));

        Assert.Equal([0.9, 0.91013625, 0.18390319, 0.77793129], ranks, (expected, found) =>
            Math.Abs(expected - found) < 1e-6
        );
        Assert.Equal(60.6487, problem.At(scores)[0], 1e-3);
    }

    [Fact]
    public void The_vine_implies_its_rank_correlations()
    {
        var x = Cantilever(Vine).NewProblem().Draw(20_000, 1).Variables.Reverse().ToArray();

        var taus =
            from i in Enumerable.Range(0, 4)
            from j in Enumerable.Range(i + 1, 3 - i)
            select Ranks.KendallTau(x[i], x[j]);

        Assert.Equal([-0.893, 0.631, 0.026, -0.729, -0.099, 0.314], taus, (expected, found) =>
            Math.Abs(expected - found) < 0.02
        );
    }

    [Theory]
    [InlineData("polynomial", 8.528e-3, 3.8e-4)]
    [InlineData("slope", 5.7764e-2, 9.4e-4)]
    public void Plain_sampling_gives_the_probability(string example, double pf, double tolerance) =>
        Assert.Equal(pf, Examples[example].Solve("mc", 1_000_000).Estimate.Value, tolerance);

    [Theory]
    [InlineData(8528, 1.078e-2)]
    [InlineData(57_764, 4.04e-3)]
    [InlineData(728, 0.0371)]
    [InlineData(87_950, 0.00322)]
    public void The_interval_of_a_count_has_the_binomial_coefficient_of_variation(int failures, double variation)
    {
        var (value, low, high) = Estimate.FromCount(failures, 1_000_000);

        // An exact interval is one count wider than the normal one.
        Check.Near(variation, (high - low - 1e-6) / (2 * 1.959964 * value), 0.005);
    }

    [Theory]
    [InlineData("polynomial", true, 3, 600)]
    [InlineData("polynomial", false, 3, 600)]
    [InlineData("slope", true, 3, 200)]
    [InlineData("slope", true, 1, 200)]
    [InlineData("slope", false, 1, 200)]
    public void Active_learning_classifies_its_pool_with_few_calls(
        string example,
        bool polynomialTrend,
        int pointsPerStep,
        int mostCalls
    )
    {
        var learning = new ActiveLearning(
            Examples[example].NewProblem(),
            RandomStream.For("test", 1),
            polynomialTrend,
            pointsPerStep,
            threads: -1
        );

        var solution = learning.Run(100_000);

        var truth = Examples[example].NewProblem().At(learning.Pool);
        var wrong = truth.Zip(learning.Margins).Count(pair => (pair.First <= 0) != (pair.Second <= 0));
        var failures = truth.Count(margin => margin <= 0);
        TestContext.Current.TestOutputHelper.WriteLine(
            $"{solution.Calls} calls, {wrong} wrong signs, {failures} failures"
        );
        Assert.InRange(wrong, 0, 0.01 * failures);
        Assert.InRange(solution.Calls, 12, mostCalls);
    }

    private static ProblemFile Cantilever(string dependence) =>
        Problems.Of(
            "x1*x2 - 1.5*x3 - 3*x4",
            [
                "lognormal, mean: 250000, sd: 25000",
                "lognormal, mean: 2.2e-3, sd: 1.1e-4",
                "weibull, mean: 100, sd: 10",
                "weibull, mean: 100, sd: 10",
            ],
            dependence
        );
}
