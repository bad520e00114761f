using Plimsoll.Publish.Results;
using Plimsoll.Streaming;
using Plimsoll.TestHarness;

namespace Plimsoll.PipelineTests.Commands;

public sealed class DeterminismTests : IDisposable
{
    private static readonly List<Hour> Hours = [.. Weather.Days(400).SelectMany(Readings)];

    private static readonly Lazy<Task<(RiskTable Table, Outcome Outcome)>> Undisturbed = new(() =>
        Weather.ReplayAsync(SampleSites.Everything, Hours)
    );

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public async Task The_record_of_these_tests_reaches_every_figure()
    {
        var (table, _) = await Undisturbed.Value;

        Assert.All(table.Of("jacket")[^24..], row =>
        {
            Assert.True(row["pf_year"] > 0);
            Assert.True(row["gaidai_pf"] > 0);
            Assert.True(row["resilience"] > 0);
        });
    }

    [Theory]
    [InlineData("3")]
    [InlineData("100000")]
    public async Task The_batch_size_changes_no_byte(string size)
    {
        var (expected, _) = await Undisturbed.Value;

        var (table, _) = await Weather.ReplayAsync(SampleSites.Everything, Hours, "--batch-size", size);

        Assert.Equal(expected.Text, table.Text);
    }

    [Fact]
    public async Task Later_files_change_no_earlier_row_and_may_be_added_to_a_kept_replay()
    {
        var earlier = scratch.Write("a.txt", Weather.Ndbc(Hours[..9001]));
        var later = scratch.Write("b.txt", Weather.Ndbc(Hours[9001..]));

        var first = await Cli.ReplayAsync(SampleSites.Everything, earlier, "--data", scratch["data"]);
        var both = await Cli.ReplayAsync(SampleSites.Everything, later, earlier, "--data", scratch["data"]);

        Assert.StartsWith(first.Table.Text, both.Table.Text);
        Assert.Equal((await Undisturbed.Value).Table.Text, both.Table.Text);

        var site = scratch.Write("s.yaml", SampleSites.Everything);
        var laterAlone = await Cli.RunAsync("replay", site, later, "--data", scratch["data"], "--out", scratch["out"]);
        laterAlone.Refused("other files");
    }

    [Fact]
    public async Task A_replay_killed_again_and_again_ends_with_the_same_bytes()
    {
        string[] command =
        [
            "replay",
            scratch.Write("s.yaml", SampleSites.Everything),
            scratch.Write("a.txt", Weather.Ndbc(Hours)),
            "--data",
            scratch["data"],
            "--out",
            scratch["out"],
        ];
        var random = new Random(1);
        var killed = 0;
        for (var round = 0; round < 12; round++)
        {
            // Most kills come at a random moment after the replay has got further, and some while it is still starting.
            var reached = Reached();
            using var replay = Cli.Start([.. command, "--batch-size", $"{random.Next(10, 100)}"]);
            await Check.EventuallyAsync(
                () => round % 4 == 0 || Reached() > reached + (20 * 86_400) || replay.HasExited,
                "progress"
            );
            await Task.Delay(random.Next(round % 4 == 0 ? 900 : 100), Check.Cancellation);
            killed += replay.HasExited ? 0 : 1;
            replay.Kill();
        }

        (await Cli.RunAsync(command)).Succeeded();

        Assert.InRange(killed, 6, 12);
        Assert.Equal((await Undisturbed.Value).Table.Text, File.ReadAllText(scratch["out/risk.csv"]));
    }

    // Some hours have three readings, and some readings lack waves or wind, so that steps are published more than once
    // and variables are inferred.
    private static Hour[] Readings(Hour hour, int index)
    {
        var hs = index % 97 < 3 ? double.NaN : hour.Hs;
        var windAlone = hour with { Hs = double.NaN, Tp = double.NaN };
        var wavesAlone = hour with { Time = hour.Time.AddMinutes(20), Hs = hs * 1.2, Wind = double.NaN };
        var last = hour with { Time = hour.Time.AddMinutes(40), Hs = hs };
        return index % 50 == 0 ? [windAlone, wavesAlone, last] : [last];
    }

    private long Reached()
    {
        var start = new DateTimeOffset(Weather.Start).ToUnixTimeSeconds();
        try
        {
            var hasResults = File.Exists(Address.ForSite(Role.Publish, "bering").PathIn(scratch["data"]));
            using var store = new ResultStore(
                scratch["data"],
                hasResults ? [SampleSites.Parse(SampleSites.Jacket)] : []
            );
            return store.Find("bering")?.Summary().Last() ?? start;
        }
        catch (System.Data.Common.DbException)
        {
            // The process has made the file, but not yet its tables.
            return start;
        }
    }
}
