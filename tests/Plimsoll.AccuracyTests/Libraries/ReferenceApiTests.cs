using System.Text.Json;
using Plimsoll.Reliability;
using Plimsoll.Statistics.Distributions;
using Plimsoll.Statistics.Vines;
using Plimsoll.TestHarness;

namespace Plimsoll.AccuracyTests.Libraries;

/// <summary>The libraries' public types against the results of vinecopulib and OpenTURNS.</summary>
public class ReferenceApiTests
{
    [Theory]
    [InlineData("a3", 6250.30)]
    [InlineData("b3", 9390.86)]
    [InlineData("a6", 49118.26)]
    public void A_vine_of_vinecopulib_has_its_log_likelihood(string name, double logLikelihood)
    {
        var vine = VineCopula.FromJson(File.ReadAllText(TestData.Path($"reference/vines/{name}-parametric.json")));

        Assert.Equal(logLikelihood, vine.LogLikelihood(Copulas.Reference($"{name}-train")), 0.01);
    }

    [Fact]
    public void Any_one_variable_of_a_real_vine_can_be_given()
    {
        var vine = VineCopula.FromJson(File.ReadAllText(TestData.Path("reference/vines/a6-parametric.json")));
        var plain = vine.Sample(20_000, seed: 1);

        foreach (var given in Enumerable.Range(0, vine.Dimension))
        {
            int[] near = [.. Enumerable.Range(0, 20_000).Where(row => Math.Abs(plain[given][row] - 0.8) < 0.04)];

            var draws = vine.SampleGiven(new Dictionary<int, double> { [given] = 0.8 }, 2000, seed: 2);

            Assert.All(plain.Zip(draws), column =>
                Assert.Equal(near.Average(row => column.First[row]), column.Second.Average(), 0.035)
            );
        }
    }

    [Fact]
    public void A_delegate_of_dependent_variables_has_the_reference_probability()
    {
        var variables = new JointDistribution(
            ("r", Distribution.Lognormal(145, 14.5)),
            ("cd", Distribution.Uniform(0.8, 1.2)),
            ("w", Distribution.Gumbel(10, 4)),
            ("tz", Distribution.Lognormal(7, 1.4)),
            ("hs", Distribution.Weibull(1.5, 2.8))
        ).WithCopula(
            VineCopula.Gaussian(
                new[,]
                {
                    { 1, 0.6, 0.7 },
                    { 0.6, 1, 0.3 },
                    { 0.7, 0.3, 1 },
                }
            ),
            "hs",
            "tz",
            "w"
        );
        var problem = new LimitStateProblem(
            x => x["r"] - (x["cd"] * ((x["hs"] * x["hs"] / Math.Sqrt(x["tz"])) + (0.03 * x["w"] * x["w"]))),
            variables
        );

        var form = problem.Analyze(new ReliabilityOptions { Method = ReliabilityMethod.Form }, Check.Cancellation);

        Check.Near(1.070e-6, problem.Solve().Failure.Value, 0.07);
        Check.Near(1.192e-6, form.Failure.Value, 0.01);
    }

    [Fact]
    public void Every_reference_problem_has_its_probability()
    {
        using var problems = JsonDocument.Parse(File.ReadAllText(TestData.Path("reference/reliability-problems.json")));
        Assert.All(problems.RootElement.GetProperty("problems").EnumerateArray(), problem =>
        {
            var variables = problem
                .GetProperty("variables")
                .EnumerateArray()
                .Select(variable => (variable.At("name"), DistributionOf(variable)));

            var (failure, _) = new LimitStateProblem(
                problem.At("limit_state"),
                new JointDistribution(variables)
            ).Solve();

            Check.Near(problem.Number("pf"), failure.Value, 0.1);
        });
    }

    private static Distribution DistributionOf(JsonElement variable) =>
        variable.At("distribution") switch
        {
            "normal" => Distribution.Normal(variable.Number("mean"), variable.Number("sd")),
            "lognormal" => Distribution.Lognormal(variable.Number("mean"), variable.Number("sd")),
            "gumbel" => Distribution.Gumbel(variable.Number("mean"), variable.Number("sd")),
            "exponential" => Distribution.Exponential(variable.Number("mean")),
            _ => Distribution.Uniform(variable.Number("min"), variable.Number("max")),
        };
}
