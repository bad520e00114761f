using System.Text.Json;
using MathNet.Numerics.Distributions;
using Plimsoll.Common;
using Plimsoll.Domain.Sea;
using Plimsoll.Reliability.Expressions;
using Plimsoll.Reliability.Methods;
using Plimsoll.Reliability.Problems;
using Plimsoll.Statistics.Distributions;
using Plimsoll.Statistics.Vines;
using Plimsoll.TestHarness;

namespace Plimsoll.SystemTests.Commands;

public sealed class FitCommandTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("a3", "parametric", 6250.30, 0.7375)]
    [InlineData("b3", "parametric", 9390.86, 1.0848)]
    [InlineData("a6", "parametric", 49118.26, 5.5899)]
    [InlineData("a6", "gaussian", 45530.39, 5.1872)]
    [InlineData("a3", "tll", 7373.00, 0.7887)]
    public async Task A_model_of_vinecopulibs_gives_its_likelihoods_and_is_written_back_the_same(
        string name,
        string kind,
        double train,
        double test
    )
    {
        var data = TestData.Path($"reference/vines/{name}-train.csv.gz");
        var original = TestData.Path($"reference/vines/{name}-{kind}.json");

        var json = (
            await Cli.RunAsync(
                "fit",
                data,
                "--uniform",
                "--model",
                original,
                "--test",
                data.Replace("train", "test"),
                "--out",
                scratch["out"],
                "--json"
            )
        )
            .Succeeded()
            .Json;

        Assert.Equal(train, json.Number("loglik"), 0.01);
        Assert.Equal(test, json.Number("test_loglik_per_row"), 1e-4);
        var theirs = JsonSerializer.Deserialize<JsonElement>(File.ReadAllText(original));
        var ours = JsonSerializer.Deserialize<JsonElement>(File.ReadAllText(scratch["out/vinecopulib.json"]));
        Assert.True(JsonElement.DeepEquals(theirs.GetProperty("structure"), ours.GetProperty("structure")));
        Assert.All(
            new[] { "tree0.pc0.fam", "tree0.pc1.rot", "tree1.pc0.rot", "tree0.pc0.par.data.0", "tree0.pc1.par.shape" },
            path => Assert.Equal(theirs.At($"pair copulas.{path}"), ours.At($"pair copulas.{path}"))
        );
    }

    [Fact]
    public async Task A_saved_model_loads_as_it_was_and_threads_change_nothing()
    {
        var data = scratch.Write("h.txt", Weather.Ndbc(Weather.Days(90)));

        var fitted = (
            await Cli.RunAsync("fit", data, "--families", "all", "--threads", "2", "--out", scratch["out"], "--json")
        ).Succeeded();

        Assert.Equal(
            fitted.Json.At("pairs"),
            (await Cli.RunAsync("fit", data, "--families", "all", "--threads", "1", "--json")).Json.At("pairs")
        );
        Assert.Equal(
            fitted.Json.Number("loglik"),
            (await Cli.RunAsync("fit", data, "--model", scratch["out/model.json"], "--json")).Json.Number("loglik"),
            1e-6
        );
        Assert.Contains("misses seasons", fitted.Error);
        Assert.Equal("{}", fitted.Json.At("return_levels"));
        Assert.Contains("Joint tails", await Browser.RenderAsync(new Uri(scratch["out/fit.html"])));
    }

    [Fact]
    public async Task Return_levels_hold_those_of_a_far_longer_record_of_the_same_weather()
    {
        // The level that 400 years of the process pass 40 times, in storms two days or more apart.
        var peaks = new List<double>();
        var quiet = 0;
        foreach (var z in Weather.Autoregression(new Random(2), 24).Take(400 * 8766))
        {
            if (z > 2.5)
            {
                peaks.AddRange(quiet > 48 || peaks.Count == 0 ? [z] : []);
                peaks[^1] = Math.Max(peaks[^1], z);
            }

            quiet = z > 2.5 ? 0 : quiet + 1;
        }

        var json = (
            await Cli.RunAsync(
                "fit",
                scratch.Write("h.txt", Weather.Ndbc(Weather.Days(8 * 365))),
                "--vars",
                "hs",
                "--years",
                "10",
                "--json"
            )
        )
            .Succeeded()
            .Json;

        Assert.InRange(
            3 * Math.Exp(0.4 * peaks.OrderDescending().ElementAt(40)),
            json.Number("return_levels.hs.0.low"),
            json.Number("return_levels.hs.0.high")
        );
        Assert.Equal("[]", json.At("warnings"));
    }

    [Fact]
    public async Task A_variable_whose_storms_cannot_be_fitted_has_no_return_levels_and_a_warning_says_why()
    {
        // Under one hour in a hundred is above the usual height, which leaves no scale to tell storms by.
        var hours = Weather
            .Days(400)
            .Select((hour, i) => hour with { Hs = i % 211 == 0 ? 0.6 + (0.1 * hour.Hs) : 0.5 });
        var data = scratch.Write("h.txt", Weather.Ndbc(hours));

        var outcome = await Cli.RunAsync("fit", data, "--vars", "hs", "--json");

        Assert.Equal("{}", outcome.Succeeded().Json.At("return_levels"));
        Assert.Contains("hs has no return levels, as its storms cannot be fitted: hs hardly varies", outcome.Error);
    }

    [Fact]
    public async Task Draws_given_a_wave_height_have_the_true_wind_and_no_sea_is_too_steep()
    {
        var data = scratch.Write(
            "h.txt",
            Weather.Ndbc(
                Weather.Days(400, memoryHours: 2).Select(hour => hour with { Tp = Math.Round(0.7 * hour.Tp, 1) })
            )
        );

        (await Cli.RunAsync("fit", data, "--samples", "4000", "--given", "hs=6", "--out", scratch["out"])).Succeeded();

        var rows = File.ReadLines(scratch["out/samples.csv"])
            .Skip(1)
            .Select(line => Array.ConvertAll(line.Split(','), Copulas.Number))
            .ToList();
        Check.Near(
            9 * Math.Exp(0.3 * 0.7 * Math.Log(2) / 0.4),
            rows.Select(row => row[2]).Order().ElementAt(2000),
            0.04
        );
        Assert.Equal(1.0 / 12, rows.Max(row => 2 * Math.PI * row[0] / (9.81 * row[1] * row[1])), 1e-6);
    }

    [Fact]
    public void The_streams_draws_and_their_bounds_keep_a_gust_above_its_wind()
    {
        var wind = (int)SeaVariable.WindSpeed;
        var gust = (int)SeaVariable.WindGust;
        var batch = new Batch(13) { [wind] = new Operand(20) };
        var input = LimitedInput.Apply(
            new IndependentInput(gust, new NormalDistribution(21, 2)),
            SeaLimits.Among(SeaVariables.All).Where(limit => limit.Larger == gust)
        );
        double Below(string formula) =>
            FastSolver
                .Solve(
                    new ReliabilityProblem(
                        [ExpressionParser.Parse(formula, SeaVariables.Names, out _)],
                        batch,
                        [input]
                    ),
                    new(1),
                    Effort.Fine
                )
                .Estimate.Value;

        Assert.Equal(FailureProbability.Floor, Below("wind_gust - 19.9"));
        Check.Near(Normal.CDF(21, 2, 20.5), Below("wind_gust - 20.5"), 0.02);
    }

    [Fact]
    public void A_vine_stored_with_single_parameters_still_opens() =>
        Assert.Equal(
            [0.5, 4],
            StoredJson
                .Plain.Decode<Vine>(
                    """{"order":[1,0],"trees":[[{"family":"student","parameter":0.5,"rotation":0,"dof":4}]]}"""u8
                )
                .Trees[0][0]
                .Parameters
        );

    [Theory]
    [InlineData("--families frnak", "frank")]
    [InlineData("--vars hs,hs", "different names")]
    [InlineData("--vars hs,tz", "have no tz")]
    [InlineData("--vars hs,wnd_speed", "Did you mean")]
    [InlineData("--uniform", "between 0 and 1")]
    [InlineData("--samples 5", "needs --out")]
    [InlineData("--years 0", "return periods")]
    public async Task A_faulty_request_is_refused_with_a_mend(string flags, string words) =>
        (
            await Cli.RunAsync(["fit", scratch.Write("h.txt", Weather.Ndbc(Weather.Days(5))), .. flags.Split(' ')])
        ).Refused(words);

    [Theory]
    [InlineData("[1", "no model")]
    [InlineData("""{"plimsoll_model": 2}""", "format 2")]
    [InlineData("""{"plimsoll_model": 1, "vine": {"order": [0, 1], "trees": [[null]]}}""", "no model")]
    [InlineData(
        """{"structure": {"order": [1, 2], "array": {"data": [[2]]}}, "pair copulas": {"tree0": {"pc0": {"fam": "BB8"}}}}""",
        "BB8"
    )]
    [InlineData(
        """{"structure": {"order": [1, 2], "array": {"data": [[2]]}}, "pair copulas": {"tree0": {"pc0": {"fam": "Gumbel", "rot": 0, "par": {"data": [0.5]}}}}}""",
        "between 1 and 50"
    )]
    [InlineData("""{"structure": {"order": [1, 2], "array": {"data": []}}}""", "has 2 variables")]
    public async Task A_faulty_model_is_refused_with_its_cause(string text, string words) =>
        (
            await Cli.RunAsync(
                "fit",
                scratch.Write("h.txt", Weather.Ndbc(Weather.Days(5))),
                "--model",
                scratch.Write("m.json", text)
            )
        ).Refused("m.json", words);
}
