using System.Text.Json;
using Plimsoll.TestHarness;

namespace Plimsoll.PipelineTests.Commands;

public sealed class FitCommandTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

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
    public async Task Zeros_that_are_set_aside_and_a_value_beyond_the_data_are_reported()
    {
        var hours = Weather.Days(20).Select((hour, i) => i is >= 100 and < 148 ? hour with { Hs = 0 } : hour);
        string[] flags = ["--samples", "1", "--given", "hs=25", "--out", scratch["out"]];

        var outcome = (await Cli.RunAsync(["fit", scratch.Write("h.txt", Weather.Ndbc(hours)), .. flags])).Succeeded();

        Assert.Contains("hs is 0 in 48 hours (10%)", outcome.Error);
        Assert.Contains("hs=25 is beyond", outcome.Error);
    }

    [Fact]
    public async Task Turning_the_compass_turns_the_fit_and_changes_nothing_else()
    {
        var random = new Random(1);
        var hours = Weather
            .Days(400)
            .Select(hour => (hour.Time, hour.Hs, From: (12 * hour.Hs) - 40 + random.Next(-50, 50)))
            .ToList();
        async Task<(JsonElement Json, double[][] Draws)> FitAsync(int turn)
        {
            var rows = hours.Select(hour => $"{hour.Time:s}Z,{hour.Hs},{Math.Round(hour.From + turn + 360) % 360}");
            var data = scratch.Write($"{turn}.csv", $"time,hs,wave_dir\n{string.Join('\n', rows)}");
            string[] flags =
            [
                "--samples",
                "200",
                "--given",
                $"wave_dir={(355 + turn) % 360}",
                "--out",
                scratch[$"{turn}"],
            ];
            var outcome = await Cli.RunAsync(["fit", data, "--vars", "hs,wave_dir", "--json", .. flags]);
            var draws = File.ReadLines(scratch[$"{turn}/samples.csv"])
                .Skip(1)
                .Select(line => Array.ConvertAll(line.Split(','), Copulas.Number));
            return (outcome.Succeeded().Json, [.. draws]);
        }

        var plain = await FitAsync(0);
        var turned = await FitAsync(135);

        Check.Near(plain.Json.Number("loglik"), turned.Json.Number("loglik"), 1e-9);
        Assert.True(plain.Json.Number("pairs.0.tau") > 0.2);
        Assert.Equal(plain.Draws.Select(row => row[0]), turned.Draws.Select(row => row[0]), (a, b) =>
            Math.Abs(a - b) < 1e-6
        );
        Assert.Equal(
            plain.Json.At("return_levels_by_sector.hs.bins.1.levels"),
            turned.Json.At("return_levels_by_sector.hs.bins.4.levels")
        );
    }

    [Theory]
    [InlineData("parametric", false)]
    [InlineData("gaussian,frank", true)]
    public async Task A_joint_tail_that_no_family_fits_is_reported(string families, bool isUnderstated)
    {
        // The larger of a shared shock and one's own, which makes both extreme at once in half of the extreme rows.
        var random = new Random(1);
        string Row(int _)
        {
            var shared = Math.Pow(random.NextDouble(), 2);
            double Own() => Math.Max(shared, Math.Pow(random.NextDouble(), 2)) * (1 - (1e-4 * random.NextDouble()));
            return $"{Own()},{Own()}";
        }

        var data = scratch.Write("ab.csv", $"a,b\n{string.Join('\n', Enumerable.Range(0, 10_000).Select(Row))}");

        var outcome = (await Cli.RunAsync("fit", data, "--uniform", "--families", families)).Succeeded();

        Assert.Equal(isUnderstated, outcome.Error.Contains("understates the joint tail", StringComparison.Ordinal));
    }

    [Fact]
    public async Task Draws_given_a_wave_height_have_the_true_wind_and_no_sea_is_too_steep()
    {
        var hours = Weather.Days(400, memoryHours: 2).Select(hour => hour with { Tp = Math.Round(0.7 * hour.Tp, 1) });
        var data = scratch.Write("h.txt", Weather.Ndbc(hours));

        (await Cli.RunAsync("fit", data, "--samples", "4000", "--given", "hs=6", "--out", scratch["out"])).Succeeded();

        var rows = File.ReadLines(scratch["out/samples.csv"])
            .Skip(1)
            .Select(line => Array.ConvertAll(line.Split(','), Copulas.Number))
            .ToList();
        var medianWind = rows.Select(row => row[2]).Order().ElementAt(2000);
        var steepest = rows.Max(row => 2 * Math.PI * row[0] / (9.81 * row[1] * row[1]));
        Check.Near(9 * Math.Exp(0.3 * 0.7 * Math.Log(2) / 0.4), medianWind, 0.04);
        Assert.Equal(1.0 / 12, steepest, 1e-6);
    }
}
