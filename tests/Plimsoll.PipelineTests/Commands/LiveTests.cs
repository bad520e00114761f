using System.Net;
using System.Net.Http.Json;
using Plimsoll.Common;
using Plimsoll.TestHarness;
using Plimsoll.Web.Serving;

namespace Plimsoll.PipelineTests.Commands;

public class LiveTests : LiveFixture
{
    [Fact]
    public async Task A_back_fill_and_polls_across_a_restart_give_the_same_rows_as_a_replay_of_the_files_or_of_the_log()
    {
        // 1990 is a yearly file, January and February 1991 are monthly ones, and the 45-day file overlaps them and
        // grows.
        var hours = Weather
            .Days(440)
            .SelectMany(
                (hour, i) =>
                    i < 435 * 24
                        ? [hour]
                        : new[] { hour with { Hs = double.NaN }, hour with { Time = hour.Time.AddMinutes(50) } }
            )
            .ToList();
        var files = new Dictionary<string, string>
        {
            ["/data/historical/stdmet/46035h1990.txt.gz"] = Weather.Ndbc(hours.Where(hour => hour.Time.Year == 1990)),
            ["/data/stdmet/Jan/4603511991.txt.gz"] = Weather.Ndbc(
                hours.Where(hour => hour.Time is { Year: 1991, Month: 1 })
            ),
            ["/data/stdmet/Feb/46035.txt"] = Weather.Ndbc(hours.Where(hour => hour.Time is { Year: 1991, Month: 2 })),
        };
        files.ToList().ForEach(file => Ndbc.Serve(file.Key, file.Value));
        void Release(int unpublished) =>
            Ndbc.Serve(Realtime, files[Realtime] = Weather.Ndbc(hours[^1200..^unpublished], realtime: true));

        Clock.SetUtcNow(hours[^1].Time);
        string live = null;
        foreach (var session in new[] { new[] { 9, 8, 7 }, [3, 0] })
        {
            Release(session[0]);
            await using var service = await RunAsync(SampleSites.Everything);
            foreach (var unpublished in session)
            {
                Release(unpublished);
                await ReachAsync(service, hours[^(unpublished + 1)]);
            }

            live = await service.TextAsync("/api/v1/sites/bering/risk.csv");
        }

        Assert.Equal(
            (
                await Cli.ReplayAsync(
                    SampleSites.Everything,
                    [.. files.Values.Select((text, i) => Folder.Write($"{i}.txt", text))]
                )
            )
                .Table
                .Text,
            live
        );
        Assert.Equal((await Cli.ReplayAsync(SampleSites.Everything, "--log", Folder["data"])).Table.Text, live);
        Assert.All(new[] { "46035h1990", "46035h1975", "4603511991" }, archive =>
            Assert.Single(Ndbc.Requests, request => request.Path.Contains(archive))
        );
    }

    [Fact]
    public async Task A_real_45_day_file_gives_the_same_rows_live_as_replayed()
    {
        var file = TestData.Path("data/ndbc/realtime2/44013.txt");
        Ndbc.Serve(Realtime, File.ReadAllBytes(file));
        Clock.SetUtcNow(new DateTimeOffset(2022, 6, 5, 13, 20, 0, TimeSpan.Zero));

        await using var service = await RunAsync(SampleSites.Jacket);
        await service.UntilAsync("sites/bering", site => site.At("last_observation") == "2022-06-05T13:00:00Z");

        Assert.Equal(
            (await Cli.ReplayAsync(SampleSites.Jacket, file)).Table.Text,
            await service.TextAsync("/api/v1/sites/bering/risk.csv")
        );
    }

    [Fact]
    public async Task A_feed_gone_silent_shows_as_stale_with_no_figure_until_it_is_back()
    {
        var hours = Weather.Days(2);
        await using var service = await StartOnAsync(hours[..24]);

        Clock.Advance(TimeSpan.FromHours(4));
        var silent = await service.UntilAsync("sites/bering", site => site.At("state") == "stale");
        Ndbc.Serve(Realtime, Weather.Ndbc(hours[..28], realtime: true));
        await ReachAsync(service, hours[27]);

        Assert.Equal(
            ("stale", "", $"{hours[23].Hs}"),
            (silent.At("assets.0.current.status"), silent.At("assets.0.current.pf_now"), silent.At("assets.0.last.hs"))
        );
        Assert.Equal(
            $"{hours[27].Hs}",
            (await service.UntilAsync("sites/bering", site => site.At("state") == "live")).At("assets.0.current.hs")
        );
    }

    [Theory]
    [InlineData(null, "no current data for station 46035")]
    [InlineData("<html><body>Down for maintenance</body></html>", "HTML page")]
    [InlineData("", "empty")]
    public async Task A_feed_that_never_delivers_says_why_and_shows_no_figure(string content, string notice)
    {
        if (content is not null)
        {
            Ndbc.Serve(Realtime, content);
        }

        await using var service = await RunAsync(SampleSites.Jacket);
        var site = await service.UntilAsync("sites/bering", site => site.At("notices").Contains(notice));

        Assert.Equal(("waiting", ""), (site.At("state"), site.At("assets.0.current.pf_now")));
        Assert.Contains(notice, service.Log);
    }

    [Fact]
    public async Task Polling_retries_a_failing_server_and_asks_only_for_changes()
    {
        var failures = 0;
        Ndbc.Answer = context =>
        {
            context.Response.Headers.RetryAfter = "0";
            return Task.FromResult<int?>(
                context.Request.Path == Realtime && Interlocked.Increment(ref failures) <= 2 ? 503 : null
            );
        };
        await using var service = await StartOnAsync(Weather.Days(1));

        await Check.EventuallyAsync(
            () => AdvanceUnless(Ndbc.Requests.Any(request => request.Status == 304)),
            "a second poll"
        );

        Assert.Equal(
            [503, 503, 200, 304],
            Ndbc.Requests.Where(request => request.Path == Realtime).Take(4).Select(request => request.Status)
        );
        Assert.All(Ndbc.Requests, request => Assert.StartsWith("Plimsoll/", request.Headers["User-Agent"]));
    }

    [Fact]
    public async Task A_row_from_the_future_is_skipped_and_does_not_make_the_present_late()
    {
        var hours = Weather.Days(1);
        Ndbc.Serve(
            Realtime,
            Weather.Ndbc([.. hours[..20], hours[0] with { Time = new DateTime(2090, 1, 1) }], realtime: true)
        );
        Clock.SetUtcNow(hours[20].Time);

        await using var service = await RunAsync(SampleSites.Jacket);
        await ReachAsync(service, hours[19]);

        Assert.Contains("dated after the present", service.Log);
    }

    [Fact]
    public async Task A_repair_is_a_logged_input_that_starts_the_exposure_anew()
    {
        var site =
            SampleSites.Jacket
            + "    resilience: {acceptable_reliability: 0.9, delay: 1y, repair: 1y, since: 1989-12-31}\n";
        var hours = Weather.Days(2);
        string live;
        await using (var service = await StartOnAsync(hours[..24], site))
        {
            var before = await service.GetAsync("sites/bering");
            Clock.SetUtcNow(hours[30].Time);
            var unmarked = await service.Http.PostAsync(
                "/api/v1/sites/bering/assets/jacket/repairs",
                null,
                Check.Cancellation
            );
            var accepted = await service.Http.PostAsJsonAsync(
                "/api/v1/sites/bering/assets/jacket/repairs",
                new { },
                Check.Cancellation
            );
            Ndbc.Serve(Realtime, Weather.Ndbc(hours[..32], realtime: true));

            Assert.Equal(
                (HttpStatusCode.UnsupportedMediaType, HttpStatusCode.Accepted),
                (unmarked.StatusCode, accepted.StatusCode)
            );
            Assert.Equal(
                (0.5, 1),
                (
                    before.Number("assets.0.last.coverage"),
                    (await ReachAsync(service, hours[31])).Number("assets.0.last.coverage")
                )
            );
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

        Assert.Equal(
            (10, $"{hours[24].Hs}", "1990-01-02T10:00:00Z"),
            (page.GetProperty("rows").GetArrayLength(), page.At("rows.0.hs"), page.At("next"))
        );
        Assert.InRange(series.GetProperty("hs").GetArrayLength(), 12, 13);
        Assert.Equal(hours.Max(hour => hour.Hs), series.GetProperty("hs").EnumerateArray().Max(hs => hs.GetDouble()));
        Assert.Contains("hs with wind_speed", (await service.GetAsync("sites/bering/models")).ToString());
        Assert.Contains("plimsoll_outbox_depth", await service.TextAsync("/metrics"));
        Assert.Equal(
            new[] { 200, 400, 400, 404, 404, 404 },
            await Task.WhenAll(
                new[]
                {
                    "/healthz",
                    $"/api/v1/{Asset}/rows?from=01/02/1990",
                    $"/api/v1/{Asset}/rows?limit=10001",
                    "/api/v1/sites/x",
                    "/api/v1/sites/bering/assets/x/rows",
                    "/api/v1/x",
                }.Select(StatusOf)
            )
        );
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
            Assert.Equal(
                (HttpStatusCode.OK, HttpStatusCode.Forbidden),
                (await AskAsync(open, "Host", "localhost"), await AskAsync(open, "Host", "other.invalid"))
            );
        }

        Variables["PLIMSOLL_TOKEN"] = Token;
        await using var guarded = await RunAsync(SampleSites.Jacket);

        Assert.Equal(
            new[] { HttpStatusCode.OK, HttpStatusCode.OK, HttpStatusCode.Unauthorized },
            await Task.WhenAll(
                new[]
                {
                    $"Bearer {Token}",
                    $"Basic {Convert.ToBase64String(System.Text.Encoding.UTF8.GetBytes($"me:{Token}"))}",
                    "Bearer wrong",
                }.Select(value => AskAsync(guarded, "Authorization", value))
            )
        );
        Assert.Contains(
            "PLIMSOLL_TOKEN",
            Assert.Throws<BadInputException>(() => new AccessGuard("http://0.0.0.0:5080", null)).Message
        );
    }

    [Fact]
    public async Task Sigterm_stops_it_cleanly()
    {
        using var process = Cli.Start(
            "run",
            Folder.Write("s.yaml", SampleSites.Jacket),
            "--data",
            Folder["data"],
            "--ndbc-url",
            Ndbc.Url,
            "--urls",
            "http://127.0.0.1:0"
        );
        await Check.EventuallyAsync(() => Service.AddressIn(process.Error) is not null, "a start");

        process.Terminate();

        Assert.Contains("Stopped", (await process.ExitAsync()).Succeeded().Error);
    }
}
