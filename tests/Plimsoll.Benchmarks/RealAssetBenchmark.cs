using MathNet.Numerics.Statistics;
using Plimsoll.TestHarness;

namespace Plimsoll.Benchmarks;

/// <summary>Whole replays of a buoy-year for assets with sides, motions and many parts, with every default figure.</summary>
public class RealAssetBenchmark : Benchmark
{
    [Theory]
    [InlineData("jacket")]
    [InlineData("crane")]
    [InlineData("fpso")]
    public async Task A_buoy_year(string asset)
    {
        var (seconds, megabytes) = await ReplayAsync(TestData.Path($"cases/sites/{asset}.yaml"), runs: 3);

        AtMost($"{asset} in s", seconds, 10);
        AtMost($"{asset} in MB", megabytes, 500);
    }

    [Fact]
    public async Task Time_grows_no_faster_than_the_limit_states()
    {
        using var scratch = new Scratch();
        var times = new Dictionary<int, double>();
        foreach (var lines in new[] { 1, 12, 48 })
        {
            var strengths = Enumerable
                .Range(0, lines)
                .Select(i => $"r{i}: {{distribution: lognormal, mean: 30, sd: 3}}");
            var limitStates = Enumerable
                .Range(0, lines)
                .Select(i => $"r{i} - largest_wave(hs, tz)*cos((wave_dir - {360.0 * i / lines})*pi/180)");
            var site = scratch.Write("site.yaml", SampleSites.With(string.Join(", ", strengths), [.. limitStates]));
            (times[lines], var megabytes) = await ReplayAsync(site, runs: 1);
            Say($"{lines} lines: {times[lines]:F1} s in {megabytes} MB");
        }

        AtMost("The time of 12 over that of 1", times[12] / times[1], 12);
        AtMost("The time of 48 over that of 12", times[48] / times[12], 4);
    }

    private static async Task<(double Seconds, long Megabytes)> ReplayAsync(string site, int runs)
    {
        using var scratch = new Scratch();
        var all = new List<(double Seconds, long Megabytes)>();
        while (all.Count < runs)
        {
            all.Add(await ProcessAsync(["replay", site, .. TestData.Bering(2017), "--out", scratch["out"]]));
        }

        return (all.Select(run => run.Seconds).Median(), all.Max(run => run.Megabytes));
    }
}
