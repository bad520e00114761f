using MathNet.Numerics.Statistics;
using Plimsoll.TestHarness;

namespace Plimsoll.Benchmarks;

/// <summary>
/// Whole replays of a buoy-year for assets with sides, motions and many parts, with every default figure.
/// </summary>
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
    public async Task A_buoy_year_of_a_response_with_three_random_inputs()
    {
        using var scratch = new Scratch();
        var random = new Random(1);
        double Between(double low, double high) => double.Lerp(low, high, random.NextDouble());
        string Run()
        {
            double[] inputs =
            [
                Between(0.3, 18),
                Between(3, 22),
                Between(0.6, 1.5),
                Between(0.2, 0.4),
                Between(0.7, 1.3),
            ];
            var tuning = 12 * Math.Sqrt(inputs[4] / inputs[2]) / inputs[1];
            var heave = inputs[0] / double.Hypot(1 - (tuning * tuning), 2 * inputs[3] * tuning);
            return string.Join(',', inputs.Append(heave * Between(0.92, 1.08)));
        }

        scratch.Write(
            "runs.csv",
            "hs,tp,stiffness,damping,mass,heave\n" + string.Join('\n', Enumerable.Range(0, 300).Select(_ => Run()))
        );
        const string Site = """
            site: floater
            assets:
              - name: floater
                variables:
                  stroke: {distribution: lognormal, mean: 30, sd: 2}
                  stiffness: {distribution: lognormal, mean: 1, sd: 0.08}
                  damping: {distribution: lognormal, mean: 0.28, sd: 0.015}
                  mass: {distribution: normal, mean: 1, sd: 0.05}
                responses:
                  heave: {inputs: [hs, tp, stiffness, damping, mass], table: runs.csv}
                limit_states: {riser: stroke - heave}
            """;

        var (seconds, megabytes) = await ReplayAsync(scratch.Write("site.yaml", Site), runs: 1);

        Say($"A response of five inputs: {seconds:F1} s");
        AtMost("A response of five inputs in MB", megabytes, 500);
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
