using Plimsoll.Statistics.Signals;
using Plimsoll.TestHarness;

namespace Plimsoll.Benchmarks;

/// <summary>
/// Sensors of 10 Hz: the counting of their peaks on one thread, and whole days of 100 of them through a replay.
/// </summary>
public class SensorBenchmark : Benchmark
{
    [Fact]
    public void Count_peaks()
    {
        var samples = Signals.Samples(Signals.Waves(new Random(1), 864_000, 10), 10);
        var (seconds, peaks) = Timed(
            _ =>
            {
                var turns = new List<(double Time, Turn Turn)>();
                var tally = new GaidaiTally([new("c0", 6)], null);
                var alive = new TurnFinder().Add(samples.Seconds(), samples.Column(0), 0, turns);
                tally.Add(PeakMerger.ForLimits(1).Next([.. turns.Select(turn => turn.Turn)], ["c0"], [alive], tally));
                return tally.Merged.Peaks;
            },
            21
        );
        AtLeast($"Million samples a second, with {peaks[0]} peaks and the whole ladder of k", 0.864 / seconds, 20);
    }

    [Theory]
    [InlineData(24, "24h")]
    [InlineData(12, "3h")]
    [InlineData(48, "3h")]
    public async Task Replay(int hours, string window)
    {
        using var scratch = new Scratch();
        var files = WriteHours(scratch, hours);
        var site = scratch.Write("s.yaml", SiteFile(window));

        var (seconds, megabytes) = await ProcessAsync(["replay", site, .. files, "--out", scratch["out"]]);

        var results = File.ReadLines(scratch["out/sensors.csv"]).Count() - 1;
        var what = $"{hours} h from CSV files, with a window of {window}, in {megabytes} MB, for {results} results";
        AtMost($"{what}; seconds for each 24 h", seconds * 24 / hours, 60);
        AtMost($"MB for {hours} h", megabytes, 700);
    }

    // One hour of each channel is written again for every hour, which costs a replay the same as fresh samples.
    private static List<string> WriteHours(Scratch scratch, int hours)
    {
        var random = new Random(1);
        double[][] channels = [.. Enumerable.Range(0, 50).SelectMany(_ => Signals.Waves(random, 36_000, 10))];
        var lines = Signals.Csv(channels, 10).TrimEnd().Split('\n');
        var files = new List<string>();
        for (var hour = 0; hour < hours; hour++)
        {
            var start = 1.7e9 + (3600 * hour);
            var rows = lines.Skip(1).Select((row, i) => $"{start + (i / 10.0):F1}{row[row.IndexOf(',')..]}");
            files.Add(scratch[$"{hour}.csv"]);
            File.WriteAllLines(files[^1], rows.Prepend(lines[0]));
        }

        return files;
    }

    private static string SiteFile(string window)
    {
        static string EachChannel(string suffix) =>
            string.Join(", ", Enumerable.Range(0, 100).Select(i => $"c{i}{suffix}"));

        return $$"""
            site: s
            sensors: {window: {{window}}, channels: [{{EachChannel("")}}]}
            assets:
              - name: a
                gaidai:
                  limits: { {{EachChannel(": 6")}} }
                fatigue: { {{EachChannel(": {stress: 10, slope: 3, log_a: 12}")}} }
            """;
    }
}
