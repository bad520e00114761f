using System.Net;
using System.Text.Json;
using Plimsoll.Streaming;
using Plimsoll.TestHarness;

namespace Plimsoll.PipelineTests.Production;

public class AuditTests : LiveFixture
{
    private const string Anna = "annas-secret-of-some-length";
    private const string Wall = "the-wall-screens-secret";
    private const string Silence = """{"for": "4h", "comment": "unmanned, Ørsted <b>"}""";

    [Fact]
    public async Task The_trail_says_who_did_what_outlives_a_restart_and_is_in_the_backup()
    {
        Variables["PLIMSOLL_TOKENS"] = $"anna:operate:{Anna} wall:read:{Wall}";
        await using (var first = await RunAsync(SampleSites.Everything))
        {
            Assert.Equal(HttpStatusCode.Forbidden, await PostAsync(first, Wall, "silences", Silence));
            Assert.Equal(HttpStatusCode.Accepted, await PostAsync(first, Anna, "silences", Silence));
            Assert.Equal(HttpStatusCode.Accepted, await PostAsync(first, Anna, "assets/jacket/repairs", "{}"));
            Assert.Equal(HttpStatusCode.Conflict, await PostAsync(first, Anna, "assets/jacket/evidence", "{}"));
            Assert.DoesNotContain(Anna, first.Log);
        }

        (await Cli.RunAsync("backup", Folder["copy"], "--data", Folder["data"])).Succeeded();
        await using var restored = await RunAsync(SampleSites.Everything, data: "copy");
        restored.Http.DefaultRequestHeaders.Authorization = new("Bearer", Wall);

        var commands = await ListAsync(restored, "audit", "commands");
        Assert.Equal(
            [
                "wall /api/v1/sites/bering/silences 403",
                "anna /api/v1/sites/bering/silences 202",
                "anna /api/v1/sites/bering/assets/jacket/repairs 202",
                "anna /api/v1/sites/bering/assets/jacket/evidence 409",
            ],
            commands.Select(command => $"{command.At("who")} {command.At("path")} {command.At("status")}")
        );
        Assert.Equal(Silence, commands[1].At("request"));
        Assert.Equal($"{Weather.Start:s}Z", commands[1].At("time"));
        var site = await restored.UntilAsync("sites/bering", site => site.At("silences") != "[]");
        Assert.Contains(site.At("silences.0.id"), commands[1].At("answer"));
        Assert.Equal("409", Assert.Single(await ListAsync(restored, "audit?limit=1", "commands")).At("status"));
    }

    [Fact]
    public async Task A_retry_of_parked_work_is_in_the_trail_of_the_process_and_of_each_site()
    {
        await using var service = await RunAsync(SampleSites.Jacket);

        (await Cli.RunAsync("parked", "--retry", "--url", $"{service.Http.BaseAddress}")).Succeeded();

        foreach (var route in (string[])["audit", "sites/bering/audit"])
        {
            var command = Assert.Single((await service.GetAsync(route)).GetProperty("commands").EnumerateArray());
            Assert.Equal(
                "(local) /api/v1/parked/retry 200",
                $"{command.At("who")} {command.At("path")} {command.At("status")}"
            );
        }
    }

    [Fact]
    public async Task A_caller_with_a_wrong_token_leaves_ten_short_lines_an_hour_and_a_count_of_the_rest()
    {
        Variables["PLIMSOLL_TOKENS"] = $"anna:operate:{Anna} wall:read:{Wall}";
        await using var service = await RunAsync(SampleSites.Jacket);
        service.Http.DefaultRequestHeaders.Authorization = new("Bearer", Wall);
        var longRoute = $"assets/{new string('x', 3000)}/repairs";

        for (var attempt = 0; attempt < 25; attempt++)
        {
            Assert.Equal(
                HttpStatusCode.Unauthorized,
                await PostAsync(service, "a-mistyped-secret", longRoute, Silence)
            );
        }

        await PostAsync(service, Wall, "silences", Silence);
        Clock.AdjustTime(Weather.Start.AddHours(1));
        await PostAsync(service, "a-mistyped-secret", "silences", Silence);

        var commands = await ListAsync(service, "audit", "commands");
        Assert.Equal(
            [.. Enumerable.Repeat("(no valid token) 401 0", 10), "wall 403 0", "(no valid token) 401 15"],
            commands.Select(command => $"{command.At("who")} {command.At("status")} {command.At("omitted")}")
        );
        Assert.All(commands, command => Assert.InRange($"{command}".Length, 0, 400));
        Assert.DoesNotContain("a-mistyped-secret", string.Concat(commands) + service.Log);
    }

    [Fact]
    public async Task A_command_that_cannot_be_written_down_is_not_taken()
    {
        await using var service = await RunAsync(SampleSites.Jacket);
        Folder.Write($"data/partition-{Address.PartitionOf("bering"):00}/journal", "a file where the folder should be");

        Assert.Equal(HttpStatusCode.ServiceUnavailable, await PostAsync(service, Anna, "silences", Silence));
        Assert.Contains("The audit trail cannot be written", service.Log);
    }

    [Fact]
    public async Task The_history_of_deliveries_has_a_failure_once_and_then_the_delivery()
    {
        Hook.Answer = _ => Task.FromResult<int?>(Hook.Requests.Count < 2 ? 500 : 200);
        const string Alerting = "alerts: [{name: storm, when: hs, above: 8}]\nhooks: [{webhook: HOOK_URL/hidden}]\n";
        await using var service = await StartOnAsync([new(Weather.Start, 9, 10)], SampleSites.Jacket + Alerting);

        await service.UntilAsync("sites/bering/deliveries", history => $"{history}".Contains("\"delivered\""));

        var deliveries = await ListAsync(service, "deliveries", "deliveries");
        Assert.Equal(["failed", "delivered"], deliveries.Select(delivery => delivery.At("outcome")));
        Assert.Contains("500", deliveries[0].At("problem"));
        Assert.Equal(Hook.Requests.Last().Headers["webhook-id"], deliveries[1].At("notice"));
        Assert.DoesNotContain("hidden", deliveries[1].ToString());
    }

    private static async Task<List<JsonElement>> ListAsync(Service service, string route, string member) =>
        [.. (await service.GetAsync($"sites/bering/{route}")).GetProperty(member).EnumerateArray()];

    private static async Task<HttpStatusCode> PostAsync(Service service, string secret, string route, string body)
    {
        using var request = new HttpRequestMessage(HttpMethod.Post, $"/api/v1/sites/bering/{route}");
        request.Headers.Authorization = new("Bearer", secret);
        request.Content = new StringContent(body, null, "application/json");
        using var answer = await service.Http.SendAsync(request, Check.Cancellation);
        Assert.StartsWith("{", await answer.Content.ReadAsStringAsync(Check.Cancellation));
        return answer.StatusCode;
    }
}
