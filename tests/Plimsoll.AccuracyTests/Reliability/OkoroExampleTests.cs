using Plimsoll.Reliability.Methods;
using Plimsoll.SiteFiles;
using Plimsoll.Statistics.Sampling;
using Plimsoll.TestHarness;

namespace Plimsoll.AccuracyTests.Reliability;

/// <summary>
/// The cantilever, the polynomial of ten variables and the infinite slope of Okoro (2023), against values recomputed
/// with SciPy.
/// </summary>
public class OkoroExampleTests
{
    private static readonly Dictionary<string, ProblemFile> Examples = new()
    {
        ["polynomial"] = Polynomial(),
        ["slope"] = Slope(),
    };

    [Theory]
    [InlineData("", 6.8025e-2, 1e-3)]
    [InlineData(Cantilever.SpearmanYaml, 8.463e-3, 3.7e-4)]
    [InlineData(Cantilever.VineYaml, 3.179e-3, 2.3e-4)]
    public void The_cantilever_by_sampling(string dependence, double pf, double tolerance)
    {
        Assert.Equal(pf, Cantilever.Problem(dependence).Solve("mc", 1_000_000).Estimate.Value, tolerance);
        Check.Near(pf, Cantilever.Problem(dependence).Solve("is", 100_000).Estimate.Value, 0.04);
    }

    [Theory]
    [InlineData("polynomial", 8.528e-3, 3.8e-4)]
    [InlineData("slope", 5.7764e-2, 9.4e-4)]
    public void Plain_sampling_gives_the_probability(string example, double pf, double tolerance) =>
        Assert.Equal(pf, Examples[example].Solve("mc", 1_000_000).Estimate.Value, tolerance);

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

    [Fact]
    public void A_million_draws_of_the_cantilever_fail_as_often_as_the_reference()
    {
        var random = new Random(1);
        bool NextDrawFails()
        {
            double[] u = [random.NextDouble(), random.NextDouble(), random.NextDouble(), random.NextDouble()];
            Cantilever.Vine.Draw(u);
            return Cantilever.SafetyMargin(u) <= 0;
        }

        var failures = Enumerable.Range(0, 1_000_000).Count(_ => NextDrawFails());

        Assert.Equal(3.179e-3, failures / 1e6, 2.3e-4);
    }

    private static ProblemFile Polynomial()
    {
        var squares = Problems.Sum(1, 10, i => $"x{i}^2");
        var products = Problems.Sum(2, 9, i => $"x{i}^2*x{i + 1}^2");
        return Problems.Of(
            $"{squares} + 10*x1^2*x2^2 + {products} - 16",
            Enumerable.Repeat("normal, mean: 1, sd: 0.2", 10)
        );
    }

    private static ProblemFile Slope()
    {
        const string Resisting = "((x3 + 0.2*x4)*x1*(1 - x2) + x1*x2*(x3 - 1))*sin(x6)/cos(x6)";
        const string Driving = "((x3 + 0.2*x4)*x1*(1 - x2) + x1*x2*(x3 + x4))*sin(x5)/cos(x5)";
        string[] laws =
        [
            "uniform, min: 2, max: 8",
            "uniform, min: 0, max: 1",
            "uniform, min: 2.5, max: 2.7",
            "uniform, min: 0.3, max: 0.6",
            "lognormal, mean: 0.3491, sd: 0.0175",
            "lognormal, mean: 0.6109, sd: 0.0489",
        ];
        return Problems.Of($"{Resisting}/({Driving}) - 1", laws);
    }
}
