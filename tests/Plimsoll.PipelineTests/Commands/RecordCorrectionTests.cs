using Plimsoll.TestHarness;

namespace Plimsoll.PipelineTests.Commands;

public sealed class RecordCorrectionTests : LiveFixture
{
    private const string Site =
        SampleSites.Jacket
        + "    resilience: {acceptable_reliability: 0.9, delay: 1y, repair: 1y, since: 1990-01-01}\n";

    private const string Rows = "sites/bering/assets/jacket/rows?from=1990-01-01";

    private static readonly string[] Retraction = ["retraction", "bering", "--from", "1990-01-01T03:00Z", "--to"];

    [Fact]
    public async Task A_correction_that_cannot_be_meant_is_refused_with_its_cause()
    {
        await using var service = await StartOnAsync(Weather.Days(1), Site);

        (await RecordAsync(service, [.. Retraction, "1990-01-01T02:00Z"])).Refused("must not end before");
        (await RecordAsync(service, [.. Retraction, "1990-01-02", "--vars", "hz"])).Refused("no variable 'hz'");
        (await RecordAsync(service, [.. Retraction, "1990-01-02", "--feed", "spare"])).Refused("Name the feed");
        (await ReplaceAsync(service, "1990-01-01T06:00Z,3\n1990-01-01T07:00Z,x\n")).Refused("nothing was recorded");
        (await ReplaceAsync(service, "1990-01-01T06:00Z,40\n")).Refused("out of its range");
        (await ReplaceAsync(service, "1990-01-01T06:00Z,3\n1990-02-01T06:00Z,3\n")).Refused("in the future");
        (await RecordAsync(service, "repair", "bering", "jacket", "--undo")).Refused("no repair to undo");
    }

    [Fact]
    public async Task Observations_are_retracted_and_replaced_from_the_command_line()
    {
        await using var service = await StartOnAsync(Weather.Days(2), Site);

        var retracted = await RecordAsync(service, [.. Retraction, "1990-01-01T04:00Z"]);
        (await ReplaceAsync(service, "1990-01-01T06:00Z,4.567\n")).Succeeded();

        var rows = await service.UntilAsync(Rows, answer => answer.At("rows.6.hs") == "4.567");
        Assert.Contains("2 stored steps", retracted.Succeeded().Out);
        Assert.Equal("", rows.At("rows.3.hs"));
        Assert.Contains("pf_now:inferred(hs)", rows.At("rows.4.status"));
        Assert.Contains("corrected", rows.At("rows.4.status"));
        Assert.NotEmpty(rows.At("rows.6.wind_speed"));
    }

    [Fact]
    public async Task A_repair_is_undone_from_the_command_line()
    {
        await using var service = await StartOnAsync(Weather.Days(2), Site.Replace("1990-01-01", "1989-12-30"));
        string[] repair = ["repair", "bering", "jacket"];
        (await RecordAsync(service, [.. repair, "--time", "1990-01-02"])).Succeeded();
        await service.UntilAsync("sites/bering", site => site.At("assets.0.last.coverage") == "1");

        (await RecordAsync(service, [.. repair, "--undo", "--time", "1990-01-01"])).Refused("1990-01-02T00:00:00Z");
        (await RecordAsync(service, [.. repair, "--undo"])).Succeeded();

        await service.UntilAsync("sites/bering", site => site.At("assets.0.last.coverage") == "0.5");
    }

    [Fact]
    public async Task A_row_from_the_future_is_kept_out_of_a_data_folder_and_is_named()
    {
        var table = Folder.Write(
            "seed.csv",
            "time,hs\n1990-01-01T00:00Z,3\n2162-01-01T01:00Z,3.1\n1990-01-01T02:00Z,3.2\n"
        );

        var (replayed, outcome) = await Cli.ReplayAsync(SampleSites.Jacket, [table, "--data", Folder["data"]]);

        Assert.Equal([3, 3.2], replayed.Rows.Select(row => row["hs"].Value));
        Assert.Contains("2162-01-01", outcome.Error);
    }

    [Fact]
    public async Task A_start_with_an_edited_site_file_makes_the_newest_row_again_without_new_data()
    {
        List<Hour> hours = [new(Weather.Start, 9, 10)];
        await (await StartOnAsync(hours)).DisposeAsync();

        await using var edited = await RunAsync(SampleSites.Jacket.Replace("- hs", "- 1.5*hs"));

        var site = await edited.UntilAsync("sites/bering", known => known.At("assets.0.last.pf_now").StartsWith("0.3"));
        Check.Near(SampleSites.JacketFailure(13.5), site.Number("assets.0.last.pf_now"), 1e-3);
    }

    private static Task<Outcome> RecordAsync(Service service, params string[] what) =>
        Cli.RunAsync(["record", .. what, "--url", $"{service.Http.BaseAddress}"]);

    private Task<Outcome> ReplaceAsync(Service service, string rows) =>
        RecordAsync(service, "replacement", "bering", Folder.Write("true.csv", $"time,hs\n{rows}"));
}
