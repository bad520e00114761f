using System.Net;
using System.Net.Http.Json;
using System.Text;
using Plimsoll.TestHarness;

namespace Plimsoll.PipelineTests.Commands;

public class LiveApiTests : LiveFixture
{
    [Fact]
    public async Task A_repair_is_a_logged_input_that_starts_the_exposure_anew()
    {
        const string Repairs = "/api/v1/sites/bering/assets/jacket/repairs";
        var site =
            SampleSites.Jacket
            + "    resilience: {acceptable_reliability: 0.9, delay: 1y, repair: 1y, since: 1989-12-31}\n";
        var hours = Weather.Days(2);
        string live;
        await using (var service = await StartOnAsync(hours[..24], site))
        {
            var before = await service.GetAsync("sites/bering");
            Clock.SetUtcNow(hours[30].Time);
            var unmarked = await service.Http.PostAsync(Repairs, null, Check.Cancellation);
            var accepted = await service.Http.PostAsJsonAsync(Repairs, new { }, Check.Cancellation);
            Publish(hours[..32]);

            Assert.Equal(HttpStatusCode.UnsupportedMediaType, unmarked.StatusCode);
            Assert.Equal(HttpStatusCode.Accepted, accepted.StatusCode);
            var after = await ReachAsync(service, hours[31]);
            Assert.Equal(0.5, before.Number("assets.0.last.coverage"));
            Assert.Equal(1, after.Number("assets.0.last.coverage"));
            live = await service.TextAsync("/api/v1/sites/bering/risk.csv");
        }

        Assert.Equal(live, (await Cli.ReplayAsync(site, "--log", Folder["data"])).Table.Text);
    }

    [Fact]
    public async Task The_api_pages_rows_keeps_peaks_in_a_series_and_refuses_bad_requests()
    {
        var hours = Weather.Days(20);
        await using var service = await StartOnAsync(hours);
        const string Asset = "sites/bering/assets/jacket";
        async Task<int> StatusOf(string path) =>
            (int)(await service.Http.GetAsync(path, Check.Cancellation)).StatusCode;

        var page = await service.GetAsync($"{Asset}/rows?from=1990-01-02&limit=10");
        var series = await service.GetAsync($"{Asset}/series?last=1y&points=12");

        Assert.Equal(10, page.GetProperty("rows").GetArrayLength());
        Assert.Equal($"{hours[24].Hs}", page.At("rows.0.hs"));
        Assert.Equal("1990-01-02T10:00:00Z", page.At("next"));
        Assert.InRange(series.GetProperty("hs").GetArrayLength(), 12, 13);
        Assert.Equal(hours.Max(hour => hour.Hs), series.GetProperty("hs").EnumerateArray().Max(hs => hs.GetDouble()));
        Assert.Contains("hs with wind_speed", (await service.GetAsync("sites/bering/models")).ToString());
        Assert.Contains("plimsoll_outbox_depth", await service.TextAsync("/metrics"));
        Assert.Equal(200, await StatusOf("/healthz"));
        Assert.Equal(400, await StatusOf($"/api/v1/{Asset}/rows?from=01/02/1990"));
        Assert.Equal(400, await StatusOf($"/api/v1/{Asset}/rows?limit=10001"));
        Assert.Equal(404, await StatusOf("/api/v1/sites/x"));
        Assert.Equal(404, await StatusOf("/api/v1/sites/bering/assets/x/rows"));
        Assert.Equal(404, await StatusOf("/api/v1/x"));
    }

    [Fact]
    public async Task Without_a_token_only_loopback_names_are_served_and_with_one_only_its_holders()
    {
        const string Token = "a-token-of-some-length";
        static async Task<HttpStatusCode> AskAsync(Service service, string header, string value)
        {
            using var request = new HttpRequestMessage(HttpMethod.Get, "/api/v1/sites")
            {
                Headers = { { header, value } },
            };
            return (await service.Http.SendAsync(request, Check.Cancellation)).StatusCode;
        }

        await using (var open = await RunAsync(SampleSites.Jacket))
        {
            Assert.Equal(HttpStatusCode.OK, await AskAsync(open, "Host", "localhost"));
            Assert.Equal(HttpStatusCode.Forbidden, await AskAsync(open, "Host", "other.invalid"));
        }

        Variables["PLIMSOLL_TOKEN"] = Token;
        await using var guarded = await RunAsync(SampleSites.Jacket);

        var basic = Convert.ToBase64String(Encoding.UTF8.GetBytes($"me:{Token}"));
        Assert.Equal(HttpStatusCode.OK, await AskAsync(guarded, "Authorization", $"Bearer {Token}"));
        Assert.Equal(HttpStatusCode.OK, await AskAsync(guarded, "Authorization", $"Basic {basic}"));
        Assert.Equal(HttpStatusCode.Unauthorized, await AskAsync(guarded, "Authorization", "Bearer wrong"));
    }
}
