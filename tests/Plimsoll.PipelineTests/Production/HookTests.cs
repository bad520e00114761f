using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using Plimsoll.Contracts;
using Plimsoll.Domain.Sites;
using Plimsoll.Publish.Hooks;
using Plimsoll.Publish.Hooks.Kinds;
using Plimsoll.Publish.Results;
using Plimsoll.TestHarness;

namespace Plimsoll.PipelineTests.Production;

public class HookTests : LiveFixture
{
    private const string Webhook = "{webhook: HOOK_URL/hook, secret_env: HOOK_SECRET}";

    private static readonly byte[] Key = [.. Enumerable.Range(0, 32).Select(i => (byte)i)];

    public HookTests() => Variables["HOOK_SECRET"] = $"whsec_{Convert.ToBase64String(Key)}";

    [Fact]
    public void A_signature_matches_the_test_vector_and_each_secret_of_a_rotation_signs()
    {
        var signatures = new WebhookSigner(
            "S",
            $"whsec_{Convert.ToBase64String(new byte[24])} {Variables["HOOK_SECRET"]}"
        )
            .Sign("msg_1", 1614265330, """{"test": 1}"""u8.ToArray())
            .Split(' ');

        Assert.Equal((2, "v1,ye1v+XOORO1cGv1i1klJC6UwOLDnjUtqKJUqNt8sSfY="), (signatures.Length, signatures[1]));
    }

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
            Hook.Requests.Select(request =>
                $"{JsonSerializer.Deserialize<JsonElement>(request.Body).At("type")["risk.alert.".Length..]} {request.Status}"
            )
        );
        Assert.Equal(2, Hook.Requests.DistinctBy(request => request.Headers["webhook-id"]).Count());
        Assert.All(Hook.Requests, request =>
            Assert.Equal(
                $"v1,{Convert.ToBase64String(HMACSHA256.HashData(Key, Encoding.UTF8.GetBytes($"{request.Headers["webhook-id"]}.{request.Headers["webhook-timestamp"]}.{request.Body}")))}",
                request.Headers["webhook-signature"]
            )
        );
    }

    [Fact]
    public async Task A_hook_that_is_down_holds_up_no_other_ends_a_replay_with_1_and_gets_everything_on_resuming()
    {
        Hook.Answer = context => Task.FromResult<int?>(context.Request.Path == "/hook" ? 503 : 200);
        string[] flags = ["--notify", "--delivery-timeout", "1s", "--data", Folder["data"]];
        const string Hooks = Webhook + ", {webhook: HOOK_URL/other}";
        int Taken(string path) => Hook.Requests.Count(request => request.Path == path && request.Status == 200);

        var first = await ReplayAsync(Hooks, flags);
        Assert.Equal((1, 0, 2), (first.Exit, Taken("/hook"), Taken("/other")));
        Hook.Answer = _ => Task.FromResult<int?>(200);
        (await ReplayAsync(Hooks, flags)).Succeeded();

        Assert.Contains("answered 503", first.Error);
        Assert.Equal((2, 2), (Taken("/hook"), Taken("/other")));
    }

    [Fact]
    public async Task What_a_hook_refuses_for_good_is_set_aside_and_reported()
    {
        Hook.Answer = _ => Task.FromResult<int?>(410);

        var outcome = await ReplayAsync(Webhook, "--notify");

        Assert.Equal((1, 2), (outcome.Exit, Hook.Requests.Count));
        Assert.Contains("set aside", outcome.Error);
    }

    [Fact]
    public async Task Hooks_test_reaches_every_kind_and_shows_no_secret_address()
    {
        (Variables["SLACK"], Variables["TEAMS"]) = ($"{Hook.Url}/slack/hidden", $"{Hook.Url}/teams?sig=hidden");
        Hook.Answer = context => Task.FromResult<int?>(context.Request.Path == "/teams" ? 403 : 200);
        var site = WriteSite(
            $"{SampleSites.Jacket}hooks: [{Webhook}, {{slack_env: SLACK}}, {{teams_env: TEAMS}}, {{alertmanager: HOOK_URL}}, {{heartbeat: HOOK_URL/beat}}]"
        );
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
        Assert.Equal(
            ("hooks_test", "risk.heartbeat"),
            (BodyAt("/api/v2/alerts").At("0.labels.alertname"), BodyAt("/beat").At("type"))
        );
    }

    [Fact]
    public void Text_cannot_mention_anyone_in_Slack()
    {
        var change = new AlertEvent(
            Alert.Begin("s", new AlertSubject("a", null, null), Severity.Info, 0),
            true,
            0,
            "<!channel> & co"
        );

        var payload = new SlackHook().Payload(new HookPost([("s", change)], "live", Now: 0));

        Assert.EndsWith(
            "&lt;!channel&gt; &amp; co",
            JsonSerializer.SerializeToElement(payload, PublishedJson.Options).At("text")
        );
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

    [Theory]
    [InlineData("run --help")]
    [InlineData("run")]
    public async Task Help_does_not_show_a_password_from_the_environment(string command)
    {
        var outcome = await Cli.RunAsync(
            new() { ["PLIMSOLL_BROKER"] = "amqp://me:hidden@127.0.0.1:1" },
            command.Split(' ')
        );

        Assert.Contains("PLIMSOLL_BROKER", outcome.Out + outcome.Error);
        Assert.DoesNotContain("hidden", outcome.Out + outcome.Error);
    }

    private Task<Outcome> ReplayAsync(string hooks, params string[] flags) =>
        Cli.RunAsync(
            Variables,
            [
                "replay",
                WriteSite($"{SampleSites.Jacket}alerts: [{{name: storm, when: hs, above: 8}}]\nhooks: [{hooks}]"),
                Folder.Write(
                    "hours.txt",
                    Weather.Ndbc([new(Weather.Start, 9, 10), new(Weather.Start.AddHours(1), 3, 10)])
                ),
                "--out",
                Folder["out"],
                .. flags,
            ]
        );
}
