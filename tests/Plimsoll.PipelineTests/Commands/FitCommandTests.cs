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
