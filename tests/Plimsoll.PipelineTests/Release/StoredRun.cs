using System.Formats.Tar;
using System.IO.Compression;
using System.Net.Http.Json;
using System.Text.Json;
using Microsoft.Data.Sqlite;
using Microsoft.Extensions.Time.Testing;
using Plimsoll.TestHarness;

namespace Plimsoll.PipelineTests.Release;

/// <summary>
/// Makes what a release leaves behind: the data folder of a live run of every-block.yaml with the tables that it
/// served, and the data folder of a short replay. The run ends in a storm, with its hook down.
/// </summary>
internal static class StoredRun
{
    public const string Token = "sixteen-characters-or-more";

    public static string[] Tables { get; } = ["risk.csv", "sensors.csv", "alerts.csv"];

    public static async Task WriteAsync(Scratch folder, MockServer hook, Dictionary<string, string> variables)
    {
        TestData.Program("python3");
        var hours = YearEndingInAStorm();
        WriteInputs(folder, hours);
        hook.Answer = _ => Task.FromResult<int?>(503);
        await RunLiveAsync(folder, hours, variables);
        hook.Answer = _ => Task.FromResult<int?>(200);

        folder.Write("replayed.csv", Csv(hours[..8]));
        (await ReplayAsync(folder)).Succeeded();
    }

    /// <summary>Replays into the folder's own data folder, or resumes there.</summary>
    public static async Task<Outcome> ReplayAsync(Scratch folder)
    {
        using var output = new Scratch();
        string[] inputs = [folder["replayed.yaml"], folder["replayed.csv"]];
        return await Cli.RunAsync(["replay", .. inputs, "--data", folder["replayed"], "--out", output["out"]]);
    }

    /// <summary>Pushes two hours of samples and some observations, and waits for the last row.</summary>
    public static async Task<JsonElement> PushAsync(Service service, List<Hour> hours)
    {
        var end = hours[^1].Time;
        var samples = Enumerable
            .Range(-7200, 7200)
            .Zip(Weather.Autoregression(new Random(1), 1), (second, z) =>
                $"{end.AddSeconds(second):s}Z,{1000 + (100 * z):F1}\n"
            );
        await SendAsync(service, "sensors", new StringContent($"time,line1\n{string.Concat(samples)}"));
        await SendAsync(service, "feeds/push", new StringContent(Csv(hours)));
        return await service.UntilAsync("sites/bering", site => site.At("last_observation") == $"{end:s}Z");
    }

    public static async Task PackAsync(Scratch folder, string archive)
    {
        // Free pages would be most of the archive.
        foreach (var path in Directory.GetFiles(folder[""], "*.db", SearchOption.AllDirectories))
        {
            using var database = new SqliteConnection($"Data Source={path};Pooling=false");
            database.Open();
            using var vacuum = new SqliteCommand("VACUUM", database);
            vacuum.ExecuteNonQuery();
        }

        // The entries are made by hand, so that they name no user.
        var packed = new GZipStream(File.Create(archive), CompressionLevel.SmallestSize);
        await using var writer = new TarWriter(packed, TarEntryFormat.Ustar);
        foreach (
            var path in Directory.GetFiles(folder[""], "*", SearchOption.AllDirectories).Order(StringComparer.Ordinal)
        )
        {
            await using var content = File.OpenRead(path);
            var entry = new UstarTarEntry(TarEntryType.RegularFile, Path.GetRelativePath(folder[""], path));
            entry.DataStream = content;
            await writer.WriteEntryAsync(entry, Check.Cancellation);
        }
    }

    public static async Task UnpackAsync(string archive, Scratch folder)
    {
        await using var packed = new GZipStream(File.OpenRead(archive), CompressionMode.Decompress);
        await TarFile.ExtractToDirectoryAsync(packed, folder[""], overwriteFiles: false, Check.Cancellation);
    }

    private static List<Hour> YearEndingInAStorm()
    {
        List<Hour> hours = [.. Weather.Days(370).Where((_, i) => i % 6 == 0)];
        double[] storm = [4, 4.9, 7.5];
        hours.AddRange(storm.Select((hs, i) => new Hour(Weather.Start.AddDays(370).AddHours(6 * i), hs, 18, 11)));
        return hours;
    }

    private static void WriteInputs(Scratch folder, List<Hour> hours)
    {
        File.Copy(Path.Combine(Frozen.Folder, "every-block.yaml"), folder["site.yaml"]);
        File.Copy(Path.Combine(Frozen.Folder, "replayed.yaml"), folder["replayed.yaml"]);
        File.Copy(Path.Combine(TestData.Repository, "examples", "heave.csv"), folder["heave.csv"]);
        File.Copy(Path.Combine(TestData.Repository, "examples", "heave.py"), folder["heave.py"]);
        var issued = hours[^2].Time;
        var forecast = Enumerable.Range(0, 13).Select(i => $"{issued:s}Z,{issued.AddHours(3 * i):s}Z,8\n");
        folder.Write("forecasts.csv", $"issued,time,hs\n{string.Concat(forecast)}");
    }

    private static async Task RunLiveAsync(Scratch folder, List<Hour> hours, Dictionary<string, string> variables)
    {
        var clock = new FakeTimeProvider(hours[^1].Time);
        await using var service = await Service.StartAsync(
            ["run", folder["site.yaml"], "--data", folder["data"]],
            clock,
            variables
        );
        await service.UntilAsync("sites/bering/models", models => models.GetArrayLength() > 0);
        await SendAsync(service, "assets/jacket/repairs", JsonContent.Create(new { time = "1990-06-01" }));

        // A solver's runs take effect from the step after they came.
        await SendAsync(service, "feeds/push", new StringContent(Csv(hours[..^1])));
        await service.UntilAsync("sites/bering/models", models => $"{models}".Contains("heave of solved"));
        await PushAsync(service, hours[^1..]);

        var defect = new
        {
            depth = 5.5,
            depth_cov = 0.05,
            length = 130,
            length_cov = 0.03,
        };
        await SendAsync(
            service,
            "assets/pipeline/inspections",
            JsonContent.Create(new { time = "1988-06-01", defects = new[] { defect } })
        );
        await SendAsync(
            service,
            "silences",
            JsonContent.Create(
                new
                {
                    @for = "30d",
                    alert = "sensor_dead",
                    comment = "kept",
                }
            )
        );
        await SendAsync(
            service,
            "assets/rig/evidence",
            JsonContent.Create(new { component = "pump", state = "failed" })
        );
        await service.UntilAsync("sites/bering", site => site.At("assets.2.current.status").Contains("out_of_service"));
        foreach (var table in Tables)
        {
            folder.Write(table, await service.TextAsync($"/api/v1/sites/bering/{table}"));
        }
    }

    // The current takes few values, since the riser is simulated once for each.
    private static string Csv(List<Hour> hours)
    {
        var rows = hours.Select(hour =>
            $"{hour.Time:s}Z,{hour.Hs},{hour.Wind},{hour.Tp},{(hour.Hs > 4 ? 0.5 : 0.3)},1.5\n"
        );
        return $"time,hs,wind_speed,tp,current_speed,level\n{string.Concat(rows)}";
    }

    private static async Task SendAsync(Service service, string route, HttpContent body)
    {
        using var request = new HttpRequestMessage(HttpMethod.Post, $"/api/v1/sites/bering/{route}");
        request.Content = body;
        request.Headers.Authorization = new("Bearer", Token);
        using var answer = await service.Http.SendAsync(request, Check.Cancellation);
        Assert.True(answer.IsSuccessStatusCode, await answer.Content.ReadAsStringAsync(Check.Cancellation));
    }
}
