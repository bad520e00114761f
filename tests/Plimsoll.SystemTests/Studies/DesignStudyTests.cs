using MathNet.Numerics.Distributions;
using Plimsoll.TestHarness;

namespace Plimsoll.SystemTests.Studies;

/// <summary>The optimize and sensitivity commands, against closed forms and the recomputed column of Okoro (2023).</summary>
public sealed class DesignStudyTests : IDisposable
{
    private const string Scaled =
        "site: test\nassets:\n  - {name: a, variables: {size: 1, capacity: {distribution: lognormal, mean: 14, sd: 1.4}}, limit_states: {g: size*capacity - hs}}";

    private static readonly string Column = Path.Combine(TestData.Repository, "examples", "problems", "column.yaml");

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public async Task The_cheapest_column_meets_its_target_in_a_plain_count()
    {
        var outcome = (
            await Cli.RunAsync(
                "optimize",
                Column,
                "--vary",
                "b=250:450",
                "--vary",
                "t=5:40",
                "--vary",
                "h=150:600",
                "--minimize",
                "b*t+8*h",
                "--target",
                "1.35e-3",
                "--per",
                "life",
                "--json",
                "--out",
                scratch["out"]
            )
        ).Succeeded();

        var json = outcome.Json;
        var random = new Random(1);
        double About(double mean, double cov) => mean * (1 + (Math.Sqrt(3) * cov * ((2 * random.NextDouble()) - 1)));
        var b = json.Number("design.b");
        var t = json.Number("design.t");
        var h = json.Number("design.h");
        var failures = Enumerable
            .Range(0, 4_000_000)
            .Count(_ =>
            {
                var area = About(b, 0.2) * About(t, 0.1);
                var depth = About(h, 0.3);
                var load = About(6e5, 0.15) + About(7e5, 0.1) + About(5e5, 0.2);
                var euler = Math.PI * Math.PI * About(210_000, 0.1) * area * depth * depth / (2 * 8000.0 * 8000);
                return load >= euler
                    || About(400, 0.15)
                        <= load * ((1 / (2 * area)) + (About(30, 0.1) / (area * depth) * euler / (euler - load)));
            });
        Check.Near(10374, json.Number("cost"), 0.01);
        Assert.InRange(h, 430, 520);
        Assert.InRange(failures / 4e6, 1.2e-3, 1.35e-3 + (4 * Math.Sqrt(1.35e-3 / 4e6)));
        Assert.Contains("%", outcome.Error);
        Assert.Contains(
            "The designs that were tried",
            await Browser.RenderAsync(new Uri(scratch["out/optimize.html"]))
        );
    }

    [Theory]
    [InlineData("capacity - hs", 1e-4)]
    [InlineData("9.5 - hs + 0*capacity", 0.01)]
    public async Task The_highest_operating_limit(string margin, double target)
    {
        var json = (
            await Cli.RunAsync(
                "optimize",
                scratch.Write("s.yaml", Scaled.Replace("size*capacity - hs", margin)),
                "--vary",
                "hs=0:20",
                "--maximize",
                "hs",
                "--target",
                $"{target}",
                "--per",
                "step",
                "--json"
            )
        )
            .Succeeded()
            .Json;

        var exact = margin[0] == '9' ? 9.5 : LogNormal.WithMeanVariance(14, 1.96).InverseCumulativeDistribution(target);
        Assert.InRange(json.Number("design.hs"), 0.99 * exact, exact);
    }

    [Fact]
    public async Task A_design_for_an_annual_target_gets_that_probability_from_the_stream()
    {
        var hours = Weather.Days(2 * 365);

        var json = (
            await Cli.RunAsync(
                "optimize",
                scratch.Write("s.yaml", Scaled),
                scratch.Write("h.txt", Weather.Ndbc(hours)),
                "--vary",
                "size=0.5:4",
                "--minimize",
                "size",
                "--target",
                "0.05",
                "--per",
                "year",
                "--json"
            )
        )
            .Succeeded()
            .Json;

        Check.Near(
            0.05,
            (
                await Weather.ReplayAsync(
                    $"horizons: []\n{Scaled.Replace("size: 1", $"size: {json.At("design.size")}")}",
                    hours
                )
            )
                .Table
                .Rows[^1]["pf_year"]
                .Value,
            0.25
        );
    }

    [Theory]
    [InlineData("--vary size=0.1:0.5 --given hs=8 --minimize size --per step", "no design within these ranges")]
    [InlineData("--vary size=1:2 --minimize size --per step", "Name data files")]
    [InlineData("--vary size=1:2 --given hs=8 --minimize size --per year", "none can be fixed")]
    [InlineData("--vary sise=1:2 --minimize size --per step", "Did you mean 'size'")]
    [InlineData("--vary size=2:1 --minimize size --per step", "the lower end first")]
    [InlineData("--vary size=1:2 --given hs=8 --minimize capacity --per step", "reads a random variable")]
    public async Task A_study_that_cannot_be_done_says_why(string flags, string words) =>
        (
            await Cli.RunAsync(["optimize", scratch.Write("s.yaml", Scaled), "--target", "1e-3", .. flags.Split(' ')])
        ).Refused(words);

    [Fact]
    public async Task Borgonovo_s_indices_of_a_sum_do_not_add_up_to_one()
    {
        var json = await SensitivityAsync("x1 + x2 + 0*x3", Problems.StandardNormal);

        Assert.All([("x1", 0.3060), ("x2", 0.3060), ("x3", 0)], each =>
            Assert.Equal(each.Item2, json.Number($"borgonovo.{each.Item1}"), 0.01)
        );
    }

    [Fact]
    public async Task Sobol_s_indices_of_the_Ishigami_function()
    {
        var json = await SensitivityAsync(
            "sin(x1) + 7*sin(x2)^2 + 0.1*x3^4*sin(x1)",
            $"uniform, min: {-Math.PI}, max: {Math.PI}"
        );

        Assert.All([("x1", 0.3139, 0.5576), ("x2", 0.4424, 0.4424), ("x3", 0, 0.2437)], each =>
        {
            Assert.Equal(each.Item2, json.Number($"sobol.{each.Item1}.first"), 0.01);
            Assert.Equal(each.Item3, json.Number($"sobol.{each.Item1}.total"), 0.01);
        });
        Assert.Contains("Borgonovo", await Browser.RenderAsync(new Uri(scratch["out/sensitivity.html"])));
    }

    [Fact]
    public async Task Dependent_variables_share_a_total_and_say_so()
    {
        var json = await SensitivityAsync(
            "x1 + x2 + x3",
            Problems.StandardNormal,
            "correlations: [{between: [x1, x2], copula: 0.5}]"
        );

        Assert.All([("x1", 2.25 / 4, 0.75), ("x2", 2.25 / 4, 0.75), ("x3", 0.25, 0.25)], each =>
        {
            Assert.Equal(each.Item2, json.Number($"sobol.{each.Item1}.first"), 0.01);
            Assert.Equal(each.Item3, json.Number($"sobol.{each.Item1}.total"), 0.01);
        });
        Assert.Contains("x1 and x2 depend on each other", json.At("warnings"));
    }

    private async Task<System.Text.Json.JsonElement> SensitivityAsync(string output, string law, string more = "") =>
        (
            await Cli.RunAsync(
                "sensitivity",
                scratch.Write(
                    "p.yaml",
                    $"variables: {{{string.Join(", ", Enumerable.Range(1, 3).Select(i => $"x{i}: {{distribution: {law}}}"))}}}\nlimit_state: {output}\n{more}"
                ),
                "--json",
                "--out",
                scratch["out"]
            )
        )
            .Succeeded()
            .Json;
}
