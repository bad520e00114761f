using System.Diagnostics;
using MathNet.Numerics.Statistics;
using Plimsoll.TestHarness;

namespace Plimsoll.Benchmarks;

/// <summary>
/// Whole replay processes, start-up and report included, and the dashboard's questions to their results.
/// </summary>
public class ReplayBenchmark : Benchmark
{
    [Fact]
    public async Task A_buoy_year_and_twenty()
    {
        using var scratch = new Scratch();
        async Task<(double Seconds, long Megabytes)> ReplayAsync(string site, int runs, params int[] years)
        {
            var file = Path.Combine(TestData.Repository, "examples", site);
            var all = new List<(double Seconds, long Megabytes)>();
            while (all.Count < runs)
            {
                all.Add(await ProcessAsync(["replay", file, .. TestData.Bering(years), "--out", scratch["out"]]));
            }

            var span = years.Length == 0 ? "all 20 files" : $"{years[0]}";
            var figures = string.Join(", ", all.Select(run => $"{run.Seconds:F2} s in {run.Megabytes} MB"));
            Say($"{site}, {span}: {figures}");
            return (all.Select(run => run.Seconds).Median(), all.Max(run => run.Megabytes));
        }

        var one = await ReplayAsync("bering.yaml", 7, 1990);
        var recent = await ReplayAsync("bering.yaml", 3, 2017);
        var twenty = await ReplayAsync("bering.yaml", 2);
        await ReplayAsync("platform.yaml", 3, 1990);

        AtMost("A buoy-year in s", Math.Max(one.Seconds, recent.Seconds), 4);
        AtMost("Twenty years over one", twenty.Seconds / one.Seconds, 25);
        AtMost("Twenty years in MB", twenty.Megabytes, 500);
    }

    [Fact]
    public async Task The_dashboard_on_thirty_years()
    {
        using var scratch = new Scratch();
        var site = scratch.Write(
            "site.yaml",
            SampleSites.Jacket + "alerts: [{name: storm, when: pf_next_24h, above: 0.01, clear_below: 0.003}]\n"
        );
        var replay = await ProcessAsync(
            "replay",
            site,
            scratch.Write("hours.txt", Weather.Ndbc(Weather.Days(10958))),
            "--out",
            scratch["out"]
        );
        await using var service = await Service.StartAsync(["view", site, scratch["out"]]);
        Say($"Thirty invented years replay in {replay.Seconds:F0} s and {replay.Megabytes} MB");

        const string Asset = "sites/bering/assets/jacket/";
        string[] paths =
        [
            "fleet?",
            "sites/bering?",
            "sites/bering/alerts?last=100y&to=2020-01-01&limit=200",
            $"{Asset}series?last=7d",
            $"{Asset}series?last=100y",
            $"{Asset}storms?",
            $"{Asset}drivers?",
            $"{Asset}contour?",
            $"{Asset}trace?",
        ];
        foreach (var path in paths)
        {
            // Each question is about another month, so that no answer is at hand.
            var times = new List<double>();
            for (var month = 1; month <= 9; month += 2)
            {
                var watch = Stopwatch.StartNew();
                await service.TextAsync($"/api/v1/{path}&at=2019-{month}-15");
                times.Add(watch.Elapsed.TotalSeconds);
            }

            AtMost($"{path.TrimEnd('?')} in s", times.Median(), 1);
        }
    }
}
