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
        var random = new Random(1);
        var names = Enumerable.Range(0, 100).Select(i => $"c{i}").ToList();

        // One hour of each channel is written again for every hour, which costs a replay the same as fresh samples.
        var rows = Signals
            .Csv([.. Enumerable.Range(0, 50).SelectMany(_ => Signals.Waves(random, 36_000, 10))], 10)
            .TrimEnd()
            .Split('\n');
        var files = Enumerable.Range(0, hours).Select(hour => scratch[$"{hour}.csv"]).ToList();
        files
            .Index()
            .ToList()
            .ForEach(file =>
                File.WriteAllLines(
                    file.Item,
                    rows.Select(
                        (row, i) =>
                            i == 0
                                ? row
                                : $"{1.7e9 + (3600 * file.Index) + ((i - 1) / 10.0):F1}{row[row.IndexOf(',')..]}"
                    )
                )
            );
        var site =
            $"site: s\nsensors: {{window: {window}, channels: [{string.Join(", ", names)}]}}\nassets:\n  - name: a\n    gaidai: {{limits: {{{string.Join(", ", names.Select(name => $"{name}: 6"))}}}}}\n"
            + $"    fatigue: {{{string.Join(", ", names.Select(name => $"{name}: {{stress: 10, slope: 3, log_a: 12}}"))}}}";

        var (seconds, megabytes) = await ProcessAsync([
            "replay",
            scratch.Write("s.yaml", site),
            .. files,
            "--out",
            scratch["out"],
        ]);
        AtMost(
            $"{hours} h from CSV files, with a window of {window}, in {megabytes} MB, for {File.ReadLines(scratch["out/sensors.csv"]).Count() - 1} results; seconds for each 24 h",
            seconds * 24 / hours,
            60
        );
    }
}
