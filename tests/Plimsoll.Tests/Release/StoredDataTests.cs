using System.Formats.Tar;
using System.IO.Compression;
using System.Net.Http.Json;
using Plimsoll.Contracts.Messages;
using Plimsoll.Ingest;
using Plimsoll.Streaming;
using Plimsoll.Streaming.Storage;
using Plimsoll.Tests.Harness;

namespace Plimsoll.Tests.Release;

/// <summary>
/// Each archive in Stored holds the data folder of a live run of one release, its site file, and the tables that it served. None is ever changed or removed.
/// PLIMSOLL_STORE_FIXTURE=1 adds that of this release, if it has none.
/// </summary>
public class StoredDataTests : LiveFixture
{
    private const string Token = "sixteen-characters-or-more";

    private const string Site = """
        site: bering
        step: 6h
        feeds: [{push: {token_env: PUSH_TOKEN}}]
        sensors: {channels: [line1], token_env: PUSH_TOKEN}
        forecast: {csv: forecasts.csv}
        assets:
          - name: jacket
            variables: {capacity: {distribution: lognormal, mean: 14, sd: 1.4}}
            limit_states: {overload: capacity - hs}
            resilience: {acceptable_reliability: 0.9, delay: 1y, repair: 1y, since: 1990-01-01}
          - name: floater
            responses: {heave: {inputs: [hs, tp], table: heave.csv}}
            limit_states: {riser: 30 - heave}
          - name: rig
            network:
              fails_with: flooding
              components: {window: {load: hs^2, permissible: 110, cov: 0.3}, pump: {probability: 0.02}, flooding: {all: [window, pump]}}
            gaidai: {limits: {line1: 1600}}
            fatigue: {line1: {stress: 0.0637, slope: 3, log_a: 10.778}}
        alerts: [{name: storm, when: hs, above: 7, clear_below: 5, assets: [jacket]}]
        hooks: [{webhook_env: HOOK}]
        """;

    private static readonly string Archives = Path.Combine(TestData.Repository, "tests", "Plimsoll.Tests", "Release", "Stored");
    private static readonly string[] Tables = ["risk.csv", "sensors.csv", "alerts.csv"];

    [Fact]
    public async Task The_data_folder_of_every_release_opens_whole_and_its_site_goes_on_from_where_it_stood()
    {
        (Variables["PUSH_TOKEN"], Variables["HOOK"]) = (Token, Hook.Url);
        var own = Path.Combine(Archives, $"{Contracts.Release.Version.Split('+')[0]}.tar.gz");
        if (Environment.GetEnvironmentVariable("PLIMSOLL_STORE_FIXTURE") == "1" && !File.Exists(own))
        {
            await StoreAsync(own);
        }

        Assert.True(File.Exists(own), "This release has no stored data folder yet.");
        foreach (var archive in Directory.GetFiles(Archives))
        {
            using var folder = new Scratch();
            await using (var packed = new GZipStream(File.OpenRead(archive), CompressionMode.Decompress))
            {
                await TarFile.ExtractToDirectoryAsync(packed, folder[""], overwriteFiles: false, Check.Cancellation);
            }

            Hook.Requests.Clear();
            await CheckAsync(folder);
        }
    }

    // Later releases may add columns, and nothing else.
    private static void AssertHolds(string stored, string served)
    {
        static string[][] Cells(string table) => [.. table.TrimEnd('\n').Split('\n').Select(line => line.Split(','))];
        var (before, after) = (Cells(stored), Cells(served));
        var places = Array.ConvertAll(before[0], column => Array.IndexOf(after[0], column));
        Assert.Equal(before.Select(row => string.Join(',', row)), after.Select(row => string.Join(',', places.Select(place => row[place]))));
    }

    private static async Task SendAsync(Service service, string route, HttpContent body)
    {
        using var request = new HttpRequestMessage(HttpMethod.Post, $"/api/v1/sites/bering/{route}") { Content = body, Headers = { Authorization = new("Bearer", Token) } };
        using var answer = await service.Http.SendAsync(request, Check.Cancellation);
        Assert.True(answer.IsSuccessStatusCode, await answer.Content.ReadAsStringAsync(Check.Cancellation));
    }

    private static async Task<System.Text.Json.JsonElement> PushAsync(Service service, List<Hour> hours, DateTime samplesEnd)
    {
        var samples = Enumerable.Range(-7200, 7200).Zip(Weather.Autoregression(new Random(1), 1), (second, z) => $"{samplesEnd.AddSeconds(second):s}Z,{1000 + (100 * z):F1}\n");
        await SendAsync(service, "sensors", new StringContent($"time,line1\n{string.Concat(samples)}"));
        await SendAsync(service, "feeds/push", new StringContent(Weather.Ndbc(hours)));
        return await service.UntilAsync("sites/bering", site => site.At("last_observation") == $"{hours[^1].Time:s}Z");
    }

    private async Task CheckAsync(Scratch folder)
    {
        var stored = new RiskTable(File.ReadAllText(folder["risk.csv"]));
        var (last, fatigue) = (stored.Of("jacket")[^1], new RiskTable(File.ReadAllText(folder["sensors.csv"])).Rows[^1]["fatigue_used"]);
        var next = new Hour(DateTime.Parse(last.Time, null, System.Globalization.DateTimeStyles.AdjustToUniversal).AddHours(6), 9, 20, 12);
        using (var log = Database.OpenToRead(Address.Of(Role.Ingest, "bering").PathIn(folder["data"])))
        {
            Assert.Equal(stored.Of("jacket").Count, InputLog.Read(log.StateOf("bering")).OfType<Observed>().Sum(input => input.Observations.Length));
        }

        await using var service = await Service.StartAsync(["run", folder["site.yaml"], "--data", folder["data"]], new Microsoft.Extensions.Time.Testing.FakeTimeProvider(next.Time), Variables);
        foreach (var table in Tables)
        {
            AssertHolds(File.ReadAllText(folder[table]), await service.TextAsync($"/api/v1/sites/bering/{table}"));
        }

        var trace = await service.GetAsync("sites/bering/assets/floater/trace");
        var site = await PushAsync(service, [next], next.Time);

        Assert.Contains("heave of floater", $"{trace}");
        Check.Near(SiteFiles.JacketFailure(9), site.Number("assets.0.current.pf_now"), 1e-4);
        Assert.All(["pf_year", "pf_window", "pf_next_24h"], figure => Assert.NotEmpty(site.At($"assets.0.current.{figure}")));
        Assert.InRange(site.Number("assets.0.current.exposure"), last["exposure"].Value, last["exposure"].Value + 1e-3);
        Assert.All(["pf_now", "pf_year"], figure => Assert.NotEmpty(site.At($"assets.1.current.{figure}")));
        Assert.Contains("out_of_service(pump)", site.At("assets.2.current.status"));
        Assert.True(site.Number("assets.2.sensors.last.fatigue_used") > 1.5 * fatigue);
        Assert.Equal((last.Time, "kept"), (site.GetProperty("alerts").EnumerateArray().Single(alert => alert.At("alert") == "storm").At("since"), site.At("silences.0.comment")));
        await Check.EventuallyAsync(() => Hook.Requests.Any(request => request.Body.Contains($"\"since\":\"{last.Time}\"")), "the notice that was waiting in the outbox");
    }

    private async Task StoreAsync(string archive)
    {
        using var folder = new Scratch();
        List<Hour> hours = [.. Weather.Days(370).Where((_, i) => i % 6 == 0)];
        hours.AddRange(((double[])[4, 4.9, 7.5]).Select((hs, i) => new Hour(Weather.Start.AddDays(370).AddHours(6 * i), hs, 18, 11)));
        File.Copy(Path.Combine(TestData.Repository, "examples", "heave.csv"), folder["heave.csv"]);
        folder.Write("forecasts.csv", $"issued,time,hs\n{string.Concat(Enumerable.Range(0, 13).Select(i => $"{hours[^2].Time:s}Z,{hours[^2].Time.AddHours(3 * i):s}Z,8\n"))}");
        Clock.SetUtcNow(hours[^1].Time);
        Hook.Answer = _ => Task.FromResult<int?>(503);
        await using (var service = await Service.StartAsync(["run", folder.Write("site.yaml", Site), "--data", folder["data"]], Clock, Variables))
        {
            await service.UntilAsync("sites/bering/models", models => models.GetArrayLength() > 0);
            await SendAsync(service, "assets/jacket/repairs", JsonContent.Create(new { time = "1990-06-01" }));
            await PushAsync(service, hours, hours[^1].Time);
            await SendAsync(service, "silences", JsonContent.Create(new { @for = "30d", alert = "sensor_dead", comment = "kept" }));
            await SendAsync(service, "assets/rig/evidence", JsonContent.Create(new { component = "pump", state = "failed" }));
            await service.UntilAsync("sites/bering", site => site.At("assets.2.current.status").Contains("out_of_service"));
            foreach (var table in Tables)
            {
                folder.Write(table, await service.TextAsync($"/api/v1/sites/bering/{table}"));
            }
        }

        // Free pages would be most of the archive.
        foreach (var path in Directory.GetFiles(folder["data"], "*.db", SearchOption.AllDirectories))
        {
            using var database = Database.Open(path, durable: false);
            database.Execute("VACUUM");
        }

        // The entries are made by hand, so that they name no user.
        Hook.Answer = _ => Task.FromResult<int?>(200);
        Directory.CreateDirectory(Archives);
        await using var writer = new TarWriter(new GZipStream(File.Create(archive), CompressionLevel.SmallestSize), TarEntryFormat.Ustar);
        foreach (var path in Directory.GetFiles(folder[""], "*", SearchOption.AllDirectories).Order(StringComparer.Ordinal))
        {
            await using var content = File.OpenRead(path);
            await writer.WriteEntryAsync(new UstarTarEntry(TarEntryType.RegularFile, Path.GetRelativePath(folder[""], path)) { DataStream = content }, Check.Cancellation);
        }
    }
}
