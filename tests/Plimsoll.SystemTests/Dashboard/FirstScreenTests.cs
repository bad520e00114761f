using System.Text.RegularExpressions;
using Deque.AxeCore.Playwright;
using Microsoft.Playwright;
using Plimsoll.TestHarness;
using static Plimsoll.SystemTests.Dashboard.ForeseenStorm;

namespace Plimsoll.SystemTests.Dashboard;

[Collection(nameof(ForeseenStorm))]
public class FirstScreenTests(ForeseenStorm stored)
{
    private const int Desktop = 1400;
    private const int Phone = 360;

    [Theory]
    [InlineData(Desktop, ColorScheme.Light)]
    [InlineData(Phone, ColorScheme.Dark)]
    public async Task It_says_what_is_at_risk_when_that_peaks_whether_to_lift_and_when_the_window_is(
        int width,
        ColorScheme scheme
    )
    {
        var screen = new ViewportSize { Width = width, Height = 740 };
        await using var browser = await OpenAsync(Calm, new() { ViewportSize = screen, ColorScheme = scheme });
        await AssertAnswersAsync(browser, "No, all under 1 in 1,000", "No peak in sight", "✓ Go", "Open now");

        // The risk rises fastest in the hours up to the waves' peak. Six hours of work must end before 09:00.
        await GoToAsync(browser, Before);
        await AssertAnswersAsync(browser, "Yes: jacket", "(Sat (1[89]|2.)|Sun 0[01]):00 UTC", "✓ Go", "Open now");
        await browser["#answer-window"].ToContainTextAsync(new Regex("Start by (Fri 2.|Sat 0[0-3]):00.*wave height"));
        await AssertAccessibleAsync(browser, width);

        await GoToAsync(browser, Peak);
        await AssertAnswersAsync(browser, "Yes: jacket", "Now|Sun 01:00 UTC", "✕ No-go", "Sun (1[5-9]|2.):00 UTC");
        await browser["#answer-work"].ToContainTextAsync("Governing limit: wave height.");
        await AssertAccessibleAsync(browser, width);
    }

    [Fact]
    public async Task A_working_limit_is_ranked_among_the_operations_and_never_above_a_structure()
    {
        await using var browser = await OpenAsync(Peak);

        await browser["#fleet .name"].ToHaveTextAsync(["jacket bering"]);
        await browser["#operations .name"].ToHaveTextAsync(["lift bering", "crane bering"]);
        await browser["#operations .verdict"].ToHaveTextAsync(["✕ No-go", "✕ No-go"]);
        await browser.Page.ClickAsync("#operations a[href$='/crane']");
        await browser[".headline"].ToContainTextAsync("The chance that a working limit is passed");
    }

    [Fact]
    public async Task The_outlook_draws_the_limits_and_follows_the_choice_of_feet_knots_and_local_time()
    {
        await using var browser = await OpenAsync(Before, new() { TimezoneId = "Asia/Kolkata" });
        await browser["#fans .shape-label-text:text-is('lift 3 m')"].ToHaveCountAsync(1);
        await browser["#strips .run:first-child"].ToHaveTextAsync(new Regex("^✓"));
        await browser["#strips .run.no_go"].ToHaveTextAsync("✕ No-go: wave height");

        await browser.Page.GetByText("Units").ClickAsync();
        await browser.Page.GetByLabel("Heights").SelectOptionAsync("ft");
        await browser.Page.GetByLabel("Wind and current").SelectOptionAsync("kn");
        await browser.Page.GetByLabel("Time zone").SelectOptionAsync("local");

        await browser["#clock"].ToContainTextAsync("1990-01-05 17:30 UTC+05:30");
        await browser["#fans .shape-label-text:text-is('lift 9.84 ft')"].ToHaveCountAsync(1);
        await browser["#fans .shape-label-text:text-is('lift 40 kn')"].ToHaveCountAsync(1);
        await browser.Page.ReloadAsync();
        await browser["#place"].ToContainTextAsync(new Regex("Hs [0-9.]+ ft · wind [0-9.]+ kn"));
    }

    [Fact]
    public async Task A_page_that_has_lost_its_server_withdraws_its_go_and_its_outlook()
    {
        await using var browser = await OpenAsync(Calm);
        await browser["#answer-work strong"].ToHaveTextAsync("✓ Go");

        await browser.Page.RouteAsync("**/api/**", route => route.AbortAsync());

        await browser[".answer.unknown"].ToHaveCountAsync(4);
        await browser[".go, .js-plotly-plot"].ToHaveCountAsync(0);
    }

    [Fact]
    public async Task The_view_of_all_sites_gives_the_same_answers_and_leads_to_each_site()
    {
        await using var browser = await OpenAsync(Peak);

        await browser.Page.GetByRole(AriaRole.Link, new() { Name = "All sites" }).ClickAsync();

        await browser[".site"].ToContainTextAsync(new Regex("bering.*Hs 13 m.*jacket: .*✕ No-go lift Opens Sun"));
        await browser["#answer-risk strong"].ToHaveTextAsync("Yes: jacket");
        await AssertAccessibleAsync(browser, Desktop);
        await browser.Page.ClickAsync(".site");
        await browser["#outlook"].ToBeVisibleAsync();
    }

    [Fact]
    public async Task The_outlook_holds_the_sea_that_came_and_agrees_with_the_row_at_its_horizon()
    {
        var outlook = await stored.Service.GetAsync($"sites/bering/outlook?at={At(Before)}");
        var site = await stored.Service.GetAsync($"sites/bering?at={At(Before)}");

        const int HourOfPeak = Peak - Before - 1;
        Assert.Equal(At(Peak), outlook.At($"times.{HourOfPeak}"));
        Assert.InRange(13, outlook.Number($"fans.0.p5.{HourOfPeak}"), outlook.Number($"fans.0.p95.{HourOfPeak}"));
        Check.Near(site.Number("assets.1.current.pf_next_24h"), outlook.Number("assets.1.pf.23"), 1e-3);
    }

    [Fact]
    public async Task Long_after_the_last_observation_nothing_is_foreseen_and_nothing_is_a_go()
    {
        const string Later = "1990-01-09T00:00Z";

        var outlook = await stored.Service.GetAsync($"sites/bering/outlook?at={Later}");
        var site = await stored.Service.GetAsync($"sites/bering?at={Later}");

        Assert.Equal("stale", outlook.At("state"));
        Assert.Empty(outlook.GetProperty("times").EnumerateArray());
        Assert.All(site.GetProperty("operations").EnumerateArray(), operation =>
        {
            Assert.Equal("unknown", operation.At("now.verdict"));
            Assert.Empty(operation.GetProperty("windows").EnumerateArray());
        });
    }

    [Fact]
    public async Task The_report_opens_with_its_conclusion_and_storms_and_names_its_station_period_and_files()
    {
        await using var browser = await Browser.OpenAsync(new Uri(stored.Folder["out/report.html"]));

        // The closed form at 13 m is 0.021.
        await browser["#subject"]
            .ToHaveTextAsync("Site bering, station 46035 · 1990-01-01 00:00 to 1990-01-07 11:00 UTC");
        await browser["section:nth-of-type(1) .lead"]
            .ToContainTextAsync(new Regex("^jacket had .* 1 in 4[5-9] in one 1h step, on 1990-01-07 00:00 UTC"));
        await browser["section:nth-of-type(2) h2"].ToHaveTextAsync("Worst storms");
        await browser["#inputs"].ToContainTextAsync($"site.yaml, {DataFile}");
        Assert.Empty((await browser.Page.RunAxe()).Violations.Select(violation => violation.Id));
    }

    private static async Task AssertAnswersAsync(Browser browser, params string[] answers)
    {
        await browser[".answer strong"].ToHaveTextAsync(answers.Select(answer => new Regex($"^({answer})$")));
        await browser.Page.EvaluateAsync("scrollTo(0, 0)");
        foreach (var answer in await browser.Page.Locator(".answer").AllAsync())
        {
            await Assertions.Expect(answer).ToBeInViewportAsync(new() { Ratio = 1 });
        }
    }

    private static async Task AssertAccessibleAsync(Browser browser, int width)
    {
        var violations = (await browser.Page.RunAxe()).Violations;
        Assert.Empty(violations.Select(violation => $"{violation.Id}: {violation.Nodes[0].Html}"));
        Assert.Equal(width, await browser.Page.EvaluateAsync<int>("document.documentElement.scrollWidth"));
    }

    private static async Task GoToAsync(Browser browser, int hour)
    {
        var time = new DateTimeOffset(Hours[hour].Time);
        await browser.Page.GetByLabel("Time", new() { Exact = true }).FillAsync($"{time.ToUnixTimeSeconds()}");
        await browser["#clock"].ToContainTextAsync($"Looking back · {time:yyyy-MM-dd HH:mm}");
    }

    private async Task<Browser> OpenAsync(int hour, BrowserNewContextOptions options = null)
    {
        var browser = await Browser.OpenAsync(stored.Service.Http.BaseAddress, options);
        await browser["#clock"].ToContainTextAsync("Replay");
        await GoToAsync(browser, hour);
        return browser;
    }
}
