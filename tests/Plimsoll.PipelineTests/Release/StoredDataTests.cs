using System.Globalization;
using System.Text.Json;
using Microsoft.Extensions.Time.Testing;
using Plimsoll.Contracts;
using Plimsoll.Ingest;
using Plimsoll.Streaming;
using Plimsoll.Streaming.Storage;
using Plimsoll.TestHarness;
using Plimsoll.TestHarness.Accidents;

namespace Plimsoll.PipelineTests.Release;

/// <summary>
/// Each archive in Stored holds what one release wrote. None is ever changed or removed.
/// PLIMSOLL_STORE_FIXTURE=FILE packs what this release writes into that file.
/// </summary>
public class StoredDataTests : LiveFixture
{
    private static readonly string ArchiveFolder = Path.Combine(Frozen.Folder, "Stored");

    public static TheoryData<string> Archives => [.. Directory.GetFiles(ArchiveFolder).Select(Path.GetFileName)];

    [Theory]
    [MemberData(nameof(Archives))]
    public async Task The_data_folder_of_a_release_opens_whole_and_its_site_goes_on_from_where_it_stood(string archive)
    {
        using var folder = new Scratch();
        await StoredRun.UnpackAsync(Path.Combine(ArchiveFolder, archive), folder);

        await AssertGoesOnAsync(folder);
    }

    [Fact]
    public async Task A_store_that_is_lost_from_the_folder_of_the_first_release_is_rebuilt_from_that_releases_log()
    {
        using var folder = new Scratch();
        await StoredRun.UnpackAsync(Path.Combine(ArchiveFolder, "0.1.0.tar.gz"), folder);
        var stored = new RiskTable(File.ReadAllText(folder["risk.csv"])).Of("jacket");
        var lastTime = DateTime.Parse(stored[^1].Time, null, DateTimeStyles.AdjustToUniversal);
        Database.Delete(Address.ForSite(Role.Publish, "bering").PathIn(folder["data"]));
        var pager = new Pager(Hook);

        string[] command = ["run", folder["site.yaml"], "--data", folder["data"]];
        await using var service = await Service.StartAsync(command, new FakeTimeProvider(lastTime), Secrets());
        await Check.EventuallyAsync(
            () => Task.FromResult(pager.Story("bering", "/").Contains("site_parked resolved")),
            () => service.Log
        );

        var rebuilt = new RiskTable(await service.TextAsync("/api/v1/sites/bering/risk.csv")).Of("jacket");
        Assert.Equal(stored.Select(row => (row.Time, row["hs"])), rebuilt.Select(row => (row.Time, row["hs"])));
        Check.Near(SampleSites.JacketFailure(rebuilt[^1]["hs"].Value), rebuilt[^1]["pf_now"].Value, 1e-3);
        var site = await service.GetAsync("sites/bering");
        Assert.Equal("kept", site.At("silences.0.comment"));
        Assert.Contains("out_of_service(pump)", site.At("assets.2.current.status"));
        Assert.NotEmpty(site.At("assets.2.sensors.last.fatigue_used"));
        var storm = Assert.Single(pager.Heard("bering", "/"), notice => notice.IsOfStorm);
        Assert.Equal(stored[^1].Time, storm.Data.At("since"));
    }

    [Fact]
    public async Task The_data_folder_of_this_release_does_so_too()
    {
        using var folder = new Scratch();
        await StoredRun.WriteAsync(folder, Hook, Secrets());
        if (Environment.GetEnvironmentVariable("PLIMSOLL_STORE_FIXTURE") is { } archive)
        {
            await StoredRun.PackAsync(folder, archive);
        }

        Hook.Requests.Clear();
        await AssertGoesOnAsync(folder);
    }

    private Dictionary<string, string> Secrets() => new() { ["PUSH_TOKEN"] = StoredRun.Token, ["HOOK"] = Hook.Url };

    private async Task AssertGoesOnAsync(Scratch folder)
    {
        var stored = new RiskTable(File.ReadAllText(folder["risk.csv"]));
        var last = stored.Of("jacket")[^1];
        var lastTime = DateTime.Parse(last.Time, null, DateTimeStyles.AdjustToUniversal);
        var next = new Hour(lastTime.AddHours(6), 9, 20, 12);
        Assert.Equal(stored.Of("jacket").Count, LoggedObservations(folder));

        string[] command = ["run", folder["site.yaml"], "--data", folder["data"]];
        await using var service = await Service.StartAsync(command, new FakeTimeProvider(next.Time), Secrets());
        foreach (var table in StoredRun.Tables)
        {
            AssertHolds(File.ReadAllText(folder[table]), await service.TextAsync($"/api/v1/sites/bering/{table}"));
        }

        Assert.Contains("heave of floater", $"{await service.GetAsync("sites/bering/assets/floater/trace")}");
        var site = await StoredRun.PushAsync(service, [next]);

        AssertFiguresGoOn(folder, last, site);
        var storm = site.GetProperty("alerts").EnumerateArray().Single(alert => alert.At("alert") == "storm");
        Assert.Equal(last.Time, storm.At("since"));
        Assert.Equal("kept", site.At("silences.0.comment"));
        await Check.EventuallyAsync(
            () => Hook.Requests.Any(request => request.Body.Contains($"\"since\":\"{last.Time}\"")),
            "the notice that was waiting in the outbox"
        );

        // The first archive has the first three assets only.
        if (stored.Of("riser").Count > 0)
        {
            AssertEveryBlockGoesOn(stored, site);
            (await StoredRun.ReplayAsync(folder)).Succeeded();
        }
    }

    private static void AssertFiguresGoOn(Scratch folder, CsvRow last, JsonElement site)
    {
        var fatigue = new RiskTable(File.ReadAllText(folder["sensors.csv"])).Rows[^1]["fatigue_used"];
        Check.Near(SampleSites.JacketFailure(9), site.Number("assets.0.current.pf_now"), 1e-4);
        Assert.All(["pf_year", "pf_year_counted", "pf_window", "pf_next_24h"], figure =>
            Assert.NotEmpty(site.At($"assets.0.current.{figure}"))
        );
        Assert.InRange(site.Number("assets.0.current.exposure"), last["exposure"].Value, last["exposure"].Value + 1e-3);
        Assert.All(["pf_now", "pf_year"], figure => Assert.NotEmpty(site.At($"assets.1.current.{figure}")));
        Assert.Contains("out_of_service(pump)", site.At("assets.2.current.status"));
        Assert.True(site.Number("assets.2.sensors.last.fatigue_used") > 1.5 * fatigue);
    }

    private static void AssertEveryBlockGoesOn(RiskTable stored, JsonElement site)
    {
        Assert.Equal(1.5, site.Number("assets.0.current.drawdown"));
        Assert.DoesNotContain("weather_window_pf:too_little_data", site.At("assets.0.current.status"));
        Assert.NotEmpty(site.At("assets.3.current.pf_now"));

        // Under a changed fingerprint the riser's observed steps would be dropped, and its coverage would fall to 0.
        var riser = stored.Of("riser")[^1];
        Check.Near(riser["coverage"].Value, site.Number("assets.4.current.coverage"), 1e-3);
        var damage = riser["riser_damage"].Value;
        Assert.InRange(site.Number("assets.4.current.riser_damage"), 1.00001 * damage, 1.01 * damage);

        // The recorded inspection is years later than that of the site file, which lowers the figure.
        var pipeline = stored.Of("pipeline");
        Assert.True(pipeline[^1]["pipe_pf_year"] < 0.5 * pipeline[^2]["pipe_pf_year"]);
        Check.Near(pipeline[^1]["pipe_pf_year"].Value, site.Number("assets.5.current.pipe_pf_year"), 0.01);
    }

    private static int LoggedObservations(Scratch folder)
    {
        using var log = Database.OpenToRead(Address.ForSite(Role.Ingest, "bering").PathIn(folder["data"]));
        return InputLog.Read(log.StateOf("bering")).OfType<Observed>().Sum(input => input.Observations.Length);
    }

    // Later releases may add columns, and nothing else.
    private static void AssertHolds(string stored, string served)
    {
        static string[][] Cells(string table) => [.. table.TrimEnd('\n').Split('\n').Select(line => line.Split(','))];

        var before = Cells(stored);
        var after = Cells(served);
        var places = Array.ConvertAll(before[0], column => Array.IndexOf(after[0], column));
        Assert.Equal(
            before.Select(row => string.Join(',', row)),
            after.Select(row => string.Join(',', places.Select(place => row[place])))
        );
    }
}
