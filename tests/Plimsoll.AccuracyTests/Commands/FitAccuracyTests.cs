using System.Text.Json;
using Plimsoll.TestHarness;

namespace Plimsoll.AccuracyTests.Commands;

public sealed class FitAccuracyTests : IDisposable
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
        string[] flags = ["--uniform", "--model", original, "--test", data.Replace("train", "test"), "--json"];

        var outcome = await Cli.RunAsync(["fit", data, .. flags, "--out", scratch["out"]]);

        var json = outcome.Succeeded().Json;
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
    public async Task Return_levels_hold_those_of_a_far_longer_record_of_the_same_weather()
    {
        // The level that 400 years of the process pass 40 times.
        var peaks = StormPeaks(Weather.Autoregression(new Random(2), 24).Take(400 * 8766));
        var level = 3 * Math.Exp(0.4 * peaks.OrderDescending().ElementAt(40));
        var data = scratch.Write("h.txt", Weather.Ndbc(Weather.Days(8 * 365)));

        var outcome = await Cli.RunAsync("fit", data, "--vars", "hs", "--years", "10", "--json");

        var json = outcome.Succeeded().Json;
        Assert.InRange(level, json.Number("return_levels.hs.0.low"), json.Number("return_levels.hs.0.high"));
        Assert.Equal("[]", json.At("warnings"));
    }

    [Fact]
    public async Task In_the_highest_seas_of_a_buoy_the_drawn_wind_is_as_strong_as_was_observed()
    {
        int[] years = [.. Enumerable.Range(1990, 20).Except([2002])];
        string[] flags = ["--vars", "hs,wind_speed", "--samples", "4000", "--given", "hs=12", "--out", scratch["out"]];

        var outcome = (await Cli.RunAsync(["fit", .. TestData.Bering(years), .. flags])).Succeeded();

        // The wind passed 22 m/s in 64% of the 42 hours at 11 to 13 m, which are of about ten storms.
        var winds = File.ReadLines(scratch["out/samples.csv"])
            .Skip(1)
            .Select(line => Copulas.Number(line.Split(',')[1]));
        Assert.InRange(winds.Count(wind => wind > 22) / 4000.0, 0.5, 0.8);
        Assert.DoesNotContain("joint tail", outcome.Error);
    }

    // The highest score of each storm. Storms pass a score of 2.5, and are two days or more apart.
    private static List<double> StormPeaks(IEnumerable<double> hourlyScores)
    {
        var peaks = new List<double>();
        var quietHours = 0;
        foreach (var score in hourlyScores)
        {
            if (score <= 2.5)
            {
                quietHours++;
                continue;
            }

            if (quietHours > 48 || peaks.Count == 0)
            {
                peaks.Add(score);
            }

            peaks[^1] = Math.Max(peaks[^1], score);
            quietHours = 0;
        }

        return peaks;
    }
}
