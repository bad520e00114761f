using Plimsoll.TestHarness;

namespace Plimsoll.PipelineTests.Commands;

public class LiveTests : LiveFixture
{
    [Fact]
    public async Task A_back_fill_and_polls_across_a_restart_give_the_same_rows_as_a_replay_of_the_files_or_of_the_log()
    {
        // 1990 is a yearly file, January and February 1991 are monthly ones, and the 45-day file overlaps them and
        // grows.
        static Hour[] TwoReadings(Hour hour) =>
            [hour with { Hs = double.NaN }, hour with { Time = hour.Time.AddMinutes(50) }];
        var hours = Weather.Days(440).SelectMany((hour, i) => i < 435 * 24 ? [hour] : TwoReadings(hour)).ToList();
        var files = new Dictionary<string, string>
        {
            ["/data/historical/stdmet/46035h1990.txt.gz"] = Weather.Ndbc(hours.Where(hour => hour.Time.Year == 1990)),
            ["/data/stdmet/Jan/4603511991.txt.gz"] = Weather.Ndbc(
                hours.Where(hour => hour.Time is { Year: 1991, Month: 1 })
            ),
            ["/data/stdmet/Feb/46035.txt"] = Weather.Ndbc(hours.Where(hour => hour.Time is { Year: 1991, Month: 2 })),
        };
        foreach (var (path, text) in files)
        {
            Ndbc.Serve(path, text);
        }

        void Release(int unpublished)
        {
            files[Realtime] = Weather.Ndbc(hours[^1200..^unpublished], realtime: true);
            Ndbc.Serve(Realtime, files[Realtime]);
        }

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

        var paths = files.Values.Select((text, i) => Folder.Write($"{i}.txt", text));
        var (ofFiles, _) = await Cli.ReplayAsync(SampleSites.Everything, [.. paths]);
        var (ofLog, _) = await Cli.ReplayAsync(SampleSites.Everything, "--log", Folder["data"]);
        Assert.Equal(ofFiles.Text, live);
        Assert.Equal(ofLog.Text, live);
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

        var (replayed, _) = await Cli.ReplayAsync(SampleSites.Jacket, file);
        Assert.Equal(replayed.Text, await service.TextAsync("/api/v1/sites/bering/risk.csv"));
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
        var back = await service.UntilAsync("sites/bering", site => site.At("state") == "live");

        Assert.Equal("stale", silent.At("assets.0.current.status"));
        Assert.Equal("", silent.At("assets.0.current.pf_now"));
        Assert.Equal($"{hours[23].Hs}", silent.At("assets.0.last.hs"));
        Assert.Equal($"{hours[27].Hs}", back.At("assets.0.current.hs"));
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

        Assert.Equal("waiting", site.At("state"));
        Assert.Equal("", site.At("assets.0.current.pf_now"));
        Assert.Contains(notice, service.Log);
    }

    [Fact]
    public async Task Polling_retries_a_failing_server_and_asks_only_for_changes()
    {
        var failures = 0;
        Ndbc.Answer = context =>
        {
            context.Response.Headers.RetryAfter = "0";
            var fails = context.Request.Path == Realtime && Interlocked.Increment(ref failures) <= 2;
            return Task.FromResult<int?>(fails ? 503 : null);
        };

        // A search for history would ask for the same file first, to learn whether the station exists.
        var feed = $"{{ndbc: 46035, base_url: '{Ndbc.Url}', poll: 10s, history: 0s}}";
        await using var service = await StartOnAsync(Weather.Days(1), SampleSites.Jacket.Replace("ndbc: 46035", feed));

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
