using System.Globalization;
using Plimsoll.Studies.Planning;
using Plimsoll.TestHarness;

namespace Plimsoll.Benchmarks;

/// <summary>
/// How often windows that are given as 90% hold, in backtests on real years with no weather forecast.
/// </summary>
public class WindowBenchmark : Benchmark
{
    [Theory]
    [InlineData("46035", 2004, "{hs: 2.5, wind_speed: 25 kn}", "{hs: 4}")]
    [InlineData("44095", 2016, "{hs: 1.5}", "{hs: 2.5}")]
    public async Task Windows_given_as_90_in_100_hold_85_to_95_times(
        string buoy,
        int firstYear,
        string lift,
        string tow
    )
    {
        using var scratch = new Scratch();
        var site =
            $"site: buoy-{buoy}\noperations: [{{name: lift, length: 12h, limits: {lift}}}, {{name: tow, length: 24h, limits: {tow}}}]";
        var files = Enumerable
            .Range(firstYear, 3)
            .Select(year => TestData.Path($"data/ndbc/stdmet/{buoy}h{year}.txt.gz"));

        await ProcessAsync([
            "backtest",
            scratch.Write("site.yaml", site),
            .. files,
            "--from",
            $"{firstYear + 1}-01-01",
            "--out",
            scratch["out"],
        ]);

        var scores = File.ReadLines(scratch["out/window_scores.csv"]).Select(line => line.Split(','));
        var ninety = scores.Where(cells => cells[1] == WindowScoring.AboutNinety).ToList();
        Assert.Equal(2, ninety.Count);
        foreach (var cells in ninety)
        {
            var held = double.Parse(cells[4], CultureInfo.InvariantCulture);
            AtLeast($"{buoy}, {cells[0]}, share of {cells[2]} starts that held", held, 0.85);
            AtMost($"{buoy}, {cells[0]}, the same", held, 0.95);
        }
    }
}
