using System.Net;
using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Http;
using Plimsoll.TestHarness;

namespace Plimsoll.PipelineTests.Feeds;

/// <summary>Live feeds that are polled, followed or pushed to, against mocks on loopback.</summary>
public sealed class LiveSourceTests : LiveFixture
{
    private const string Secret = "sixteen letters or more";

    private static readonly List<Hour> Hours = Weather.Days(2);

    [Fact]
    public async Task Waves_come_from_one_NDBC_station_and_the_current_from_another()
    {
        Ndbc.Serve("/data/realtime2/44013.txt", File.ReadAllBytes(TestData.Path("data/ndbc/realtime2/44013.txt")));
        Ndbc.Serve("/data/realtime2/44029.adcp", File.ReadAllBytes(TestData.Path("data/ndbc/realtime2/44029.adcp")));
        Clock.SetUtcNow(new DateTimeOffset(2022, 6, 5, 13, 5, 0, TimeSpan.Zero));
        var common = $"base_url: '{Ndbc.Url}', history: 1d";
        var feeds = $"{{ndbc: 44029, product: adcp, {common}}}\n  - {{ndbc: 44013, {common}}}";

        await using var service = await RunAsync(Site(feeds).Replace("- hs", "- hs - current_speed"));

        await service.UntilAsync("sites/bering", site =>
            string.CompareOrdinal(site.At("last_observation"), "2022-06-05T12:30") > 0
        );
        Assert.Contains(await service.RowsAsync("jacket"), row =>
            row.At("time").StartsWith("2022-06-05T12") && row.At("hs") != "" && row.At("current_speed") != ""
        );
    }

    [Fact]
    public async Task ERDDAP_is_followed_from_where_it_left_off_and_the_gap_of_an_outage_is_filled()
    {
        var lines = File.ReadAllLines(TestData.Path("data/erddap/cwwcNDBCMet_44034.csv"));
        var height = Array.IndexOf(lines[0].Split(','), "wvht");
        Ndbc.Answer = context => AnswerAsErddapAsync(context, lines);
        var site = Site($"{{erddap: '{Ndbc.Url}/erddap/tabledap/met.html', where: {{station: 44034}}, history: 200d}}");
        Clock.SetUtcNow(new DateTimeOffset(2021, 11, 5, 0, 0, 0, TimeSpan.Zero));
        await using (var first = await RunAsync(site))
        {
            var reached = await first.UntilAsync("sites/bering", state =>
                state.At("last_observation") == "2021-11-04T23:04:00Z"
            );
            Assert.Equal("[]", reached.At("notices"));
        }

        Ndbc.Requests.Clear();
        Clock.SetUtcNow(new DateTimeOffset(2021, 11, 12, 0, 0, 0, TimeSpan.Zero));
        await using var second = await RunAsync(site);

        await second.UntilAsync("sites/bering", state => state.At("last_observation") == "2021-11-11T23:04:00Z");
        var heights = RowsBetween(lines, "2021", "2021-11-12")
            .Select(line => line.Split(',')[height])
            .Where(hs => hs != "NaN")
            .Select(hs => double.Parse(hs, null));
        Assert.Equal(heights, await HeightsAsync(second));
        Assert.EndsWith("time>=2021-11-03T23:04:00Z", Assert.Single(Ndbc.Requests).Query);
    }

    [Fact]
    public async Task Of_Open_Meteo_only_the_hours_that_have_passed_are_taken()
    {
        Ndbc.Serve("/v1/marine", File.ReadAllBytes(TestData.Path("data/open-meteo/marine-north-sea.json")));
        const string Wind = """
            {"hourly_units": {"wind_speed_10m": "m/s"},
             "hourly": {"time": ["2026-10-02T22:00", "2026-10-02T23:00"], "wind_speed_10m": [7, 8]}}
            """;
        Ndbc.Serve("/v1/forecast", Wind);
        Clock.SetUtcNow(new DateTimeOffset(2026, 10, 2, 23, 10, 0, TimeSpan.Zero));

        await using var service = await RunAsync(
            Site($"{{open_meteo: {{latitude: 53.04, longitude: 3.96, base_url: '{Ndbc.Url}'}}, history: 10d}}")
        );

        await service.UntilAsync("sites/bering", site => site.At("last_observation") == "2026-10-02T23:00:00Z");
        Assert.Equal(
            [7, 8],
            (await service.RowsAsync("jacket")).Where(row => row.At("hs") != "").Select(row => row.Number("wind_speed"))
        );
        Assert.All(Ndbc.Requests, request => Assert.Contains("past_days=11", request.Query));
    }

    [Fact]
    public async Task A_growing_file_and_new_files_are_followed_across_a_restart()
    {
        Directory.CreateDirectory(Folder["drop"]);
        Clock.SetUtcNow(Hours[^1].Time);
        var site = Site("{file: drop, poll: 1h}");
        var path = Folder.Write("drop/a.csv", Csv(Hours[..10]) + $"{Hours[10].Time:s}Z,1");
        await using (var first = await RunAsync(site))
        {
            await first.UntilAsync("sites/bering", state => state.At("last_observation") == $"{Hours[9].Time:s}Z");
        }

        File.WriteAllText(path, Csv(Hours[..20]));
        Folder.Write("drop/b.txt", Weather.Ndbc(Hours[20..40]));
        await using var second = await RunAsync(site.Replace("1h", "2s"));
        await ReachAsync(second, Hours[39]);
        File.AppendAllText(path, Csv(Hours[40..]));

        await ReachAsync(second, Hours[^1]);
        Assert.Equal(Hours.Select(hour => hour.Hs), await HeightsAsync(second));
    }

    [Fact]
    public async Task A_second_feed_stands_in_when_the_first_dies()
    {
        Variables["TOKEN"] = Secret;
        await using var service = await StartOnAsync(
            Hours[..10],
            SampleSites.Jacket.Replace("assets:", "  - {push: {token_env: TOKEN}, name: spare}\nassets:")
        );
        Clock.SetUtcNow(Hours[15].Time);

        await PushAsync(service, Csv(Hours[..16].Select(hour => hour with { Hs = hour.Hs + 1 })), feed: "spare");

        var site = await ReachAsync(service, Hours[15]);
        Assert.Contains("hs:from(spare)", site.At("assets.0.current.status"));
        Assert.Equal(Hours[..16].Select((hour, i) => hour.Hs + (i < 10 ? 0 : 1)), await HeightsAsync(service));
    }

    [Fact]
    public async Task A_push_needs_its_token_counts_once_and_is_refused_past_the_limits()
    {
        Variables["TOKEN"] = Secret;
        Clock.SetUtcNow(Hours[^1].Time);
        await using var service = await RunAsync(Site("{push: {token_env: TOKEN}}"));

        Assert.Equal(
            HttpStatusCode.Unauthorized,
            await PushAsync(service, Csv(Hours), token: "another sixteen letters")
        );
        Assert.Equal(HttpStatusCode.BadRequest, await PushAsync(service, """{"time": "2050-01-01T00:00Z", "hs": 9}"""));
        Assert.Equal(HttpStatusCode.RequestEntityTooLarge, await PushAsync(service, new string('1', (1 << 20) + 1)));
        Assert.Equal(HttpStatusCode.Accepted, await PushAsync(service, Csv(Hours[..^1])));
        Assert.Equal(HttpStatusCode.Accepted, await PushAsync(service, Csv(Hours[..^1])));
        Assert.Equal(HttpStatusCode.Accepted, await PushAsync(service, Json(Hours[^1])));
        await ReachAsync(service, Hours[^1]);
        Assert.Equal(Hours.Select(hour => hour.Hs), await HeightsAsync(service));
        await Check.EventuallyAsync(
            async () => await PushAsync(service, "{}") == HttpStatusCode.TooManyRequests,
            () => "a refusal of the rate"
        );
    }

    private static string Site(string feed) => SampleSites.Jacket.Replace("ndbc: 46035", feed);

    private static string Csv(IEnumerable<Hour> hours) =>
        $"time,hs\n{string.Concat(hours.Select(hour => $"{hour.Time:s}Z,{hour.Hs}\n"))}";

    private static string Json(Hour hour) => $$"""{"time": "{{hour.Time:s}}Z", "hs": {{hour.Hs}}}""";

    private static async Task<IEnumerable<double>> HeightsAsync(Service service) =>
        (await service.RowsAsync("jacket")).Where(row => row.At("hs") != "").Select(row => row.Number("hs"));

    private static async Task<HttpStatusCode> PushAsync(
        Service service,
        string body,
        string token = Secret,
        string feed = "push"
    )
    {
        using var request = new HttpRequestMessage(HttpMethod.Post, $"/api/v1/sites/bering/feeds/{feed}")
        {
            Content = new StringContent(body),
        };
        request.Headers.Authorization = new("Bearer", token);
        request.Headers.ExpectContinue = true;
        using var response = await service.Http.SendAsync(request, Check.Cancellation);
        return response.StatusCode;
    }

    // The rows of an ERDDAP table from one time until before another. Its first two lines are names and units.
    private static List<string> RowsBetween(string[] lines, string from, string to)
    {
        var column = Array.IndexOf(lines[0].Split(','), "time");
        bool IsBetween(string time) => string.CompareOrdinal(time, from) >= 0 && string.CompareOrdinal(time, to) < 0;
        return [.. lines.Skip(2).Where(line => IsBetween(line.Split(',')[column]))];
    }

    private async Task<int?> AnswerAsErddapAsync(HttpContext context, string[] lines)
    {
        const string NoRows =
            "Error { code=404; message=\"Not Found: Your query produced no matching results. (nRows = 0)\"; }";
        var query = Uri.UnescapeDataString($"{context.Request.QueryString}");
        var match = Regex.Match(query, "^\\?&station=\"44034\"&time>=([^&]+)(?:&time<(.+))?$");
        var to = match.Groups[2].Success ? match.Groups[2].Value : $"{Clock.GetUtcNow():s}";
        var rows = RowsBetween(lines, match.Groups[1].Value, to);
        var isUnderstood = match.Success && context.Request.Path == "/erddap/tabledap/met.csv";
        var statusOfRows = rows.Count == 0 ? 404 : 200;

        context.Response.StatusCode = isUnderstood ? statusOfRows : 400;
        await context.Response.WriteAsync(rows.Count == 0 ? NoRows : string.Join('\n', lines[..2].Concat(rows)));
        return context.Response.StatusCode;
    }
}
