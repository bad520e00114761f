using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using Plimsoll.TestHarness;

namespace Plimsoll.PipelineTests.Production;

public class HookTests : LiveFixture
{
    private const string Webhook = "{webhook: HOOK_URL/hook, secret_env: HOOK_SECRET}";

    private static readonly byte[] Key = [.. Enumerable.Range(0, 32).Select(i => (byte)i)];

    public HookTests() => Variables["HOOK_SECRET"] = $"whsec_{Convert.ToBase64String(Key)}";

    [Fact]
    public async Task A_replay_calls_no_hook_unless_asked_and_then_retries_each_signed_notice_in_order()
    {
        (await ReplayAsync(Webhook)).Succeeded();
        Assert.Empty(Hook.Requests);
        var answers = new Queue<int?>([500, 302, 200, 429, 400]);
        Hook.Answer = context =>
        {
            context.Response.Headers.Location = "/elsewhere";
            return Task.FromResult(answers.TryDequeue(out var status) ? status : 200);
        };

        (await ReplayAsync(Webhook, "--notify")).Succeeded();

        Assert.Equal(
            ["fired 500", "fired 302", "fired 200", "resolved 429", "resolved 400", "resolved 200"],
            Hook.Requests.Select(request => $"{TransitionOf(request)} {request.Status}")
        );
        Assert.Equal(2, Hook.Requests.DistinctBy(request => request.Headers["webhook-id"]).Count());
        Assert.All(Hook.Requests, request => Assert.Equal(SignatureOf(request), request.Headers["webhook-signature"]));
    }

    [Fact]
    public async Task A_hook_that_is_down_holds_up_no_other_ends_a_replay_with_1_and_gets_everything_on_resuming()
    {
        Hook.Answer = context => Task.FromResult<int?>(context.Request.Path == "/hook" ? 503 : 200);
        string[] flags = ["--notify", "--delivery-timeout", "1s", "--data", Folder["data"]];
        const string Hooks = Webhook + ", {webhook: HOOK_URL/other}";
        int Taken(string path) => Hook.Requests.Count(request => request.Path == path && request.Status == 200);

        var first = await ReplayAsync(Hooks, flags);
        Assert.Equal(1, first.Exit);
        Assert.Equal(0, Taken("/hook"));
        Assert.Equal(2, Taken("/other"));
        Hook.Answer = _ => Task.FromResult<int?>(200);
        (await ReplayAsync(Hooks, flags)).Succeeded();

        Assert.Contains("answered 503", first.Error);
        Assert.Equal(2, Taken("/hook"));
        Assert.Equal(2, Taken("/other"));
    }

    [Fact]
    public async Task What_a_hook_refuses_for_good_is_set_aside_and_reported()
    {
        Hook.Answer = _ => Task.FromResult<int?>(410);

        var outcome = await ReplayAsync(Webhook, "--notify");

        Assert.Equal(1, outcome.Exit);
        Assert.Equal(2, Hook.Requests.Count);
        Assert.Contains("set aside", outcome.Error);
    }

    [Fact]
    public async Task Hooks_test_reaches_every_kind_and_shows_no_secret_address()
    {
        Variables["SLACK"] = $"{Hook.Url}/slack/hidden";
        Variables["TEAMS"] = $"{Hook.Url}/teams?sig=hidden";
        Hook.Answer = context => Task.FromResult<int?>(context.Request.Path == "/teams" ? 403 : 200);
        const string Hooks = $$"""
            hooks:
              - {{Webhook}}
              - {slack_env: SLACK}
              - {teams_env: TEAMS}
              - {alertmanager: HOOK_URL}
              - {heartbeat: HOOK_URL/beat}
            """;
        var site = WriteSite(SampleSites.Jacket + Hooks);
        JsonElement BodyAt(string path) =>
            JsonSerializer.Deserialize<JsonElement>(Hook.Requests.First(request => request.Path == path).Body);

        var outcome = await Cli.RunAsync(Variables, ["hooks", "test", site, "--json"]);

        Assert.Equal(1, outcome.Exit);
        Assert.Equal(
            ["", "", "it answered 403 Forbidden.", "", ""],
            outcome.Json.EnumerateArray().Select(result => result.At("problem"))
        );
        Assert.DoesNotContain("hidden", outcome.Out + outcome.Error);
        Assert.StartsWith("[test] INFO hooks_test", BodyAt("/slack/hidden").At("text"));
        Assert.Equal("AdaptiveCard", BodyAt("/teams").At("attachments.0.content.type"));
        Assert.Equal("hooks_test", BodyAt("/api/v2/alerts").At("0.labels.alertname"));
        Assert.Equal("risk.heartbeat", BodyAt("/beat").At("type"));
    }

    [Theory]
    [InlineData("", "which is not set")]
    [InlineData("hidden word", "base64")]
    public async Task A_missing_or_malformed_secret_stops_the_start_and_is_not_shown(string secret, string words)
    {
        Variables["HOOK_SECRET"] = secret;

        var outcome = await ReplayAsync(Webhook, "--notify");

        outcome.Refused("HOOK_SECRET", words);
        Assert.DoesNotContain("hidden", outcome.Error);
    }

    private static string TransitionOf(Seen request) =>
        JsonSerializer.Deserialize<JsonElement>(request.Body).At("type")["risk.alert.".Length..];

    private static string SignatureOf(Seen request)
    {
        var signed = $"{request.Headers["webhook-id"]}.{request.Headers["webhook-timestamp"]}.{request.Body}";
        return $"v1,{Convert.ToBase64String(HMACSHA256.HashData(Key, Encoding.UTF8.GetBytes(signed)))}";
    }

    /// <summary>Replays one hour of storm and one of calm.</summary>
    private Task<Outcome> ReplayAsync(string hooks, params string[] flags)
    {
        var site = WriteSite($"{SampleSites.Jacket}alerts: [{{name: storm, when: hs, above: 8}}]\nhooks: [{hooks}]");
        Hour[] hours = [new(Weather.Start, 9, 10), new(Weather.Start.AddHours(1), 5, 10)];
        var file = Folder.Write("hours.txt", Weather.Ndbc(hours));
        return Cli.RunAsync(Variables, ["replay", site, file, "--out", Folder["out"], .. flags]);
    }
}
