using System.Text.Json;
using Plimsoll.TestHarness;

namespace Plimsoll.SystemTests.Studies;

/// <summary>
/// The optimize and sensitivity commands, against closed forms and the recomputed column of Okoro (2023).
/// </summary>
public sealed class DesignStudyTests : IDisposable
{
    private static readonly string Column = Path.Combine(TestData.Repository, "examples", "problems", "column.yaml");

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public async Task The_cheapest_column_meets_its_target_in_a_plain_count()
    {
        const double target = 1.35e-3;
        const int draws = 4_000_000;

        var outcome = await OptimizeAsync(
            [Column, "--out", scratch["out"]],
            $"--vary b=250:450 --vary t=5:40 --vary h=150:600 --minimize b*t+8*h --target {target} --per life --json"
        );

        var json = outcome.Succeeded().Json;
        var b = json.Number("design.b");
        var t = json.Number("design.t");
        var h = json.Number("design.h");
        var random = new Random(1);
        var failures = Enumerable.Range(0, draws).Count(_ => ColumnFails(b, t, h, random));
        Check.Near(10374, json.Number("cost"), 0.01);
        Assert.InRange(h, 430, 520);
        Assert.InRange((double)failures / draws, 1.2e-3, target + (4 * Math.Sqrt(target / draws)));
        Assert.Contains("%", outcome.Error);
        Assert.Contains("The designs that were tried", await RenderAsync("optimize.html"));
    }

    [Fact]
    public async Task Borgonovo_s_indices_of_a_sum_do_not_add_up_to_one()
    {
        var json = await SensitivityAsync("x1 + x2 + 0*x3", Problems.StandardNormal);

        Assert.Equal(0.3060, json.Number("borgonovo.x1"), 0.01);
        Assert.Equal(0.3060, json.Number("borgonovo.x2"), 0.01);
        Assert.Equal(0, json.Number("borgonovo.x3"), 0.01);
    }

    [Fact]
    public async Task Sobol_s_indices_of_the_Ishigami_function()
    {
        var json = await SensitivityAsync(
            "sin(x1) + 7*sin(x2)^2 + 0.1*x3^4*sin(x1)",
            $"uniform, min: {-Math.PI}, max: {Math.PI}"
        );

        AssertSobol(json, "x1", first: 0.3139, total: 0.5576);
        AssertSobol(json, "x2", first: 0.4424, total: 0.4424);
        AssertSobol(json, "x3", first: 0, total: 0.2437);
        Assert.Contains("Borgonovo", await RenderAsync("sensitivity.html"));
    }

    [Fact]
    public async Task Dependent_variables_share_a_total_and_say_so()
    {
        var json = await SensitivityAsync(
            "x1 + x2 + x3",
            Problems.StandardNormal,
            "correlations: [{between: [x1, x2], copula: 0.5}]"
        );

        AssertSobol(json, "x1", first: 2.25 / 4, total: 0.75);
        AssertSobol(json, "x2", first: 2.25 / 4, total: 0.75);
        AssertSobol(json, "x3", first: 0.25, total: 0.25);
        Assert.Contains("x1 and x2 depend on each other", json.At("warnings"));
    }

    /// <summary>One draw of the column, whose variables are uniform: whether it buckles or yields.</summary>
    private static bool ColumnFails(double b, double t, double h, Random random)
    {
        double About(double mean, double cov) => mean * (1 + (Math.Sqrt(3) * cov * ((2 * random.NextDouble()) - 1)));

        var area = About(b, 0.2) * About(t, 0.1);
        var depth = About(h, 0.3);
        var load = About(6e5, 0.15) + About(7e5, 0.1) + About(5e5, 0.2);
        var eulerLoad = Math.PI * Math.PI * About(210_000, 0.1) * area * depth * depth / (2 * 8000.0 * 8000);
        if (load >= eulerLoad)
        {
            return true;
        }

        var yieldStress = About(400, 0.15);
        var deflection = About(30, 0.1);
        var stress = load * ((1 / (2 * area)) + (deflection / (area * depth) * eulerLoad / (eulerLoad - load)));
        return yieldStress <= stress;
    }

    private static void AssertSobol(JsonElement json, string variable, double first, double total)
    {
        Assert.Equal(first, json.Number($"sobol.{variable}.first"), 0.01);
        Assert.Equal(total, json.Number($"sobol.{variable}.total"), 0.01);
    }

    /// <param name="arguments">Those that may hold spaces, as paths can.</param>
    /// <param name="flags">The others, between spaces.</param>
    private static Task<Outcome> OptimizeAsync(string[] arguments, string flags) =>
        Cli.RunAsync(["optimize", .. arguments, .. flags.Split(' ')]);

    /// <summary>The indices of a function of x1, x2 and x3, which have the same distribution.</summary>
    private async Task<JsonElement> SensitivityAsync(string formula, string distribution, string moreYaml = "")
    {
        var problem = $$"""
            variables:
              x1: {distribution: {{distribution}}}
              x2: {distribution: {{distribution}}}
              x3: {distribution: {{distribution}}}
            limit_state: {{formula}}
            {{moreYaml}}
            """;
        var outcome = await Cli.RunAsync(
            "sensitivity",
            scratch.Write("p.yaml", problem),
            "--json",
            "--out",
            scratch["out"]
        );
        return outcome.Succeeded().Json;
    }

    private Task<string> RenderAsync(string page) => Browser.RenderAsync(new Uri(scratch[$"out/{page}"]));
}
