using System.Net;
using System.Text.Json;
using Plimsoll.Streaming.State;
using Plimsoll.TestHarness;

namespace Plimsoll.SystemTests.Sensors;

public sealed class SensorStreamTests : LiveFixture
{
    private const string Secret = "sixteen letters or more";

    [Fact]
    public async Task A_real_record_pushed_across_a_restart_gives_the_result_of_the_command_and_so_does_its_log()
    {
        var path = TestData.Path("data/response/simo-turret-mooring.csv.gz");
        var lines = Array.FindAll(Packed.Lines(path), line => line.Length > 0);
        var tensions = Array.FindAll(lines[0].Trim().Split(','), name => name.Contains("ension"));
        var limits = string.Join(", ", tensions.Select(name => $"{name}: 7000"));
        var site = $$"""
            site: bering
            sensors: {channels: [{{string.Join(", ", tensions)}}], token_env: TOKEN}
            assets:
              - {name: vessel, gaidai: {limits: { {{limits}} } } }
            """;
        Variables["TOKEN"] = Secret;
        var pieces = lines[401..].Chunk(977).Select(rows => string.Join('\n', rows.Prepend(lines[0]))).ToList();
        await using (var first = await RunAsync(site))
        {
            Assert.Equal(HttpStatusCode.Unauthorized, await PushAsync(first, pieces[0], "not the sixteen letters"));
            Assert.Equal(HttpStatusCode.BadRequest, await PushAsync(first, $"time,{tensions[0]}\n2050-01-01T00:00Z,1"));
            foreach (var piece in pieces[..11])
            {
                Assert.Equal(HttpStatusCode.Accepted, await PushAsync(first, piece));
            }
        }

        JsonElement live;
        await using (var second = await RunAsync(site))
        {
            // The logger pauses for long enough that all that waits is reduced, and then goes on.
            await second.UntilAsync("sites/bering", state =>
                AdvanceUnless(state.At("assets.0.sensors.last.time") == "1970-01-01T01:32:53Z")
            );
            foreach (var piece in pieces[11..])
            {
                Assert.Equal(HttpStatusCode.Accepted, await PushAsync(second, piece));
            }

            live = await second.UntilAsync("sites/bering", state =>
                AdvanceUnless(state.At("assets.0.sensors.last.time") == "1970-01-01T03:03:20Z")
            );
            Clock.Advance(TimeSpan.FromHours(1));
            var silent = await second.UntilAsync("sites/bering", state =>
                AdvanceUnless(state.At("alerts").Contains("sensor_dead"))
            );
            Assert.Equal("stale", silent.At("assets.0.sensors.current.status"));
        }

        var limitFlags = tensions.SelectMany(name => new[] { "--limit", $"{name}=7000" });
        string[] command = ["gaidai", path, "--skip", "200", .. limitFlags, "--json", "--out", Folder["plot"]];
        var batch = (await Cli.RunAsync(command)).Succeeded();
        (await Cli.RunAsync("replay", Folder["s.yaml"], "--log", Folder["data"], "--out", Folder["out"])).Succeeded();

        Assert.Equal(10, tensions.Length);
        Assert.InRange(batch.Json.Number("pf"), 1e-12, 0.99);
        double Live(string figure) => live.Number($"assets.0.sensors.last.{figure}");
        Assert.Equal($"{batch.Json.Number("pf"):g6}", $"{Live("gaidai_pf"):g6}");
        Assert.Equal($"{batch.Json.Number("low"):g6}", $"{Live("gaidai_pf_low"):g6}");
        Assert.Equal($"{batch.Json.Number("high"):g6}", $"{Live("gaidai_pf_high"):g6}");
        Assert.Equal($"{batch.Json.Number("level"):g6}", $"{Live("gaidai_level"):g6}");
        var replayed = new RiskTable(File.ReadAllText(Folder["out/sensors.csv"]));
        Assert.Equal(Live("gaidai_pf"), replayed.Rows[^1]["gaidai_pf"]);
        Assert.Contains(
            $"governed_by({batch.Json.At("governing")});gaidai_pf:few_peaks",
            live.At("assets.0.sensors.last.status")
        );
        Assert.Contains("short record", batch.Error);
        Assert.Contains("The ladder of k", await Browser.RenderAsync(new Uri(Folder["plot/gaidai.html"])));
    }

    private static async Task<HttpStatusCode> PushAsync(Service service, string body, string token = Secret)
    {
        using var request = new HttpRequestMessage(HttpMethod.Post, "/api/v1/sites/bering/sensors")
        {
            Content = new StringContent(body),
            Headers = { Authorization = new("Bearer", token) },
        };
        using var response = await service.Http.SendAsync(request, Check.Cancellation);
        Assert.Equal(token != Secret, response.Headers.ConnectionClose == true);
        return response.StatusCode;
    }
}
