using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Deque.AxeCore.Playwright;
using Microsoft.Playwright;
using Plimsoll.TestHarness;
using static Plimsoll.SystemTests.Dashboard.StoredStorm;

namespace Plimsoll.SystemTests.Dashboard;

[Collection(nameof(StoredStorm))]
public class PageTests(StoredStorm stored)
{
    private const int Plots = 7;

    [Fact]
    public async Task A_jump_to_the_worst_storm_shows_it_in_plain_words_with_every_panel()
    {
        await using var browser = await AtThePeakAsync();

        var row = stored.Row("jacket", Peak);
        var risk = Math.Max(row["pf_now"].Value, row["pf_next_24h"].Value);
        var chance = risk < 0.5 ? $"1 in {1 / risk:0.#}" : $"{100 * risk:F0} in 100";
        var headline = new Regex($"^{chance} in (the next 24 hours|this hour), (rising|steady)$");
        await browser[".headline strong"].ToHaveTextAsync(headline);
        await browser["#fleet li:first-child"].ToContainTextAsync(new Regex("jacket.*◆ storm"));
        await browser["#banner"].ToContainTextAsync("This is not the present.");
        await browser["#charts .shape-label-text"].ToContainTextAsync("◆ storm");
        await browser["#drivers"].ToContainTextAsync("Wave height Hs 13 m: the risk falls to 1 in 1,000 at 10.2 m");
        await browser["#data"].ToContainTextAsync("Sea state: just in");
        await browser["#contour"].ToContainTextAsync("Highest-density contours");
        await browser["#cards"].ToContainTextAsync($"Resilience index{row["resilience"]:F3}");
        await browser["#history"].ToContainTextAsync("firing (critical)");
        await browser.Page.GetByText("Where these numbers come from").ClickAsync();
        await browser["#trace"].ToContainTextAsync("Interval arithmetic");
    }

    [Fact]
    public async Task Play_moves_through_time_at_the_chosen_speed_and_pause_holds_it()
    {
        await using var browser = await AtThePeakAsync();
        Task<double> CursorAsync() =>
            browser.Page.EvaluateAsync<double>("document.querySelector('.player input').valueAsNumber");
        await browser.Page.Clock.InstallAsync(new() { TimeDate = Weather.Start });
        await browser.Page.Clock.PauseAtAsync(Weather.Start.AddHours(1));
        var peak = await CursorAsync();

        await browser.Page.GetByLabel("Speed").SelectOptionAsync("21600");
        await browser.ClickAsync("Play");
        await browser.Page.Clock.RunForAsync(2000);
        await browser.ClickAsync("Pause");
        await browser.Page.Clock.RunForAsync(2000);

        Assert.Equal(peak + (12 * 3600), await CursorAsync());
        await browser.Page.Clock.ResumeAsync();
        await browser["#present"].ToContainTextAsync("Hs 8.2 m");
        await browser.ClickAsync("Latest");
        await browser["#clock"].ToContainTextAsync($"Replay · {stored.Hours[^1].Time:yyyy-MM-dd HH:mm}");
    }

    [Fact]
    public async Task Stale_data_shows_no_figure_and_looks_like_nothing_else()
    {
        await using var browser = await AtThePeakAsync();

        await browser
            .Page.GetByLabel("Time", new() { Exact = true })
            .FillAsync($"{new DateTimeOffset(stored.Hours[Gap + 40].Time).ToUnixTimeSeconds()}");

        await browser[".headline.unknown"]
            .ToContainTextAsync("the last observation is 41 hours old. Do not take this for safe.");
        await browser[".headline"].ToHaveCSSAsync("background-image", new Regex("repeating-linear-gradient"));
        await browser["#fleet a.unknown"].ToHaveCountAsync(3);
        await browser[".card:not(.unknown)"].ToHaveCountAsync(0);
        await browser["#drivers"].ToHaveTextAsync("Unknown without fresh data.");
        await browser["#charts .shape-label-text:text-is('unknown')"].ToHaveCountAsync(2);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task A_page_whose_server_fails_or_hangs_drops_its_figures_until_it_is_back(bool fails)
    {
        await using var browser = await AtThePeakAsync();

        await browser.Page.RouteAsync("**/api/**", route => fails ? route.AbortAsync() : Task.CompletedTask);

        await browser[".headline.unknown"].ToContainTextAsync("cannot reach Plimsoll");
        await browser[".card:not(.unknown), #fleet a:not(.unknown), .js-plotly-plot"].ToHaveCountAsync(0);
        await browser.Page.UnrouteAllAsync(new() { Behavior = UnrouteBehavior.IgnoreErrors });
        await browser[".js-plotly-plot"].ToHaveCountAsync(Plots);
    }

    [Theory]
    [InlineData(ColorScheme.Light, 1400)]
    [InlineData(ColorScheme.Dark, 360)]
    public async Task It_passes_an_accessibility_audit_and_fits_its_screen(ColorScheme scheme, int width)
    {
        await using var browser = await AtThePeakAsync(
            new()
            {
                ColorScheme = scheme,
                ViewportSize = new() { Width = width, Height = 740 },
                HasTouch = width < 500,
            }
        );

        Assert.Empty(
            (await browser.Page.RunAxe()).Violations.Select(violation => $"{violation.Id}: {violation.Nodes[0].Html}")
        );
        Assert.Equal(width, await browser.Page.EvaluateAsync<int>("document.documentElement.scrollWidth"));
        await browser["#answer-risk"].ToBeInViewportAsync(new() { Ratio = 1 });
        await browser["body"]
            .ToHaveCSSAsync("background-color", scheme == ColorScheme.Dark ? "rgb(16, 22, 28)" : "rgb(244, 246, 248)");
        await browser.ClickAsync("Light / dark");
        await browser["body"]
            .ToHaveCSSAsync("background-color", scheme == ColorScheme.Dark ? "rgb(244, 246, 248)" : "rgb(16, 22, 28)");
    }

    [Fact]
    public async Task No_two_lines_of_a_plot_differ_by_colour_alone()
    {
        await using var browser = await AtThePeakAsync();

        const string LineStyles = """
            [...document.querySelectorAll('.js-plotly-plot')].map(plot => plot.data
                .filter(trace => !trace.fill)
                .map(trace => `${trace.mode} ${trace.line?.dash ?? 'solid'} ${trace.line?.width}`))
            """;
        var plots = await browser.Page.EvaluateAsync<string[][]>(LineStyles);

        Assert.All(plots, Assert.Distinct);
    }

    [Fact]
    public async Task The_keyboard_alone_chooses_an_asset_and_a_storm_and_keeps_its_place_when_the_ranking_changes()
    {
        await using var browser = await Browser.OpenAsync(stored.Service.Http.BaseAddress);
        await browser["#fleet a"].ToHaveCountAsync(3);
        async Task TabToAsync(string selector)
        {
            for (var presses = 0; await browser.Page.Locator($"{selector}:focus").CountAsync() == 0; presses++)
            {
                Assert.True(presses < 40, $"Tab never reaches {selector}.");
                await browser.Page.Keyboard.PressAsync("Tab");
            }
        }

        await TabToAsync("a[href$='/jacket']");
        await browser.Page.Keyboard.PressAsync("Enter");
        await browser["[aria-label='Jump to a storm']"].ToContainTextAsync("Hs 13.0 m");
        await TabToAsync("[aria-label='Jump to a storm']");
        await browser.Page.Keyboard.PressAsync("ArrowDown");
        await browser["#present"].ToContainTextAsync("Hs 13 m");
        await TabToAsync("a[href$='/mast']");
        await browser.Page.RouteAsync("**/api/v1/fleet*", ReverseRankingAsync);
        await browser["#fleet li:last-child"].ToContainTextAsync("jacket");

        await browser["a[href$='/mast']"].ToBeFocusedAsync();
        await browser.Page.UnrouteAllAsync(new() { Behavior = UnrouteBehavior.IgnoreErrors });
    }

    [Fact]
    public async Task The_report_plays_a_storm_from_a_file_with_no_server()
    {
        await using var browser = await Browser.OpenAsync(new Uri(stored.Folder["out/report.html"]));
        var jacket = browser.Page.Locator("section", new() { Has = browser.Page.Locator("h2:has-text('jacket')") });

        await jacket.GetByLabel("Jump to a storm").SelectOptionAsync(new SelectOptionValue { Index = 1 });
        await Assertions
            .Expect(jacket.Locator(".player + div"))
            .ToContainTextAsync($"{stored.Hours[Peak].Time:yyyy-MM-dd HH:mm} UTC · Hs 13 m");
        await jacket.GetByLabel("Speed").SelectOptionAsync("604800");
        await jacket.GetByRole(AriaRole.Button, new() { Name = "Play" }).ClickAsync();
        await Assertions
            .Expect(jacket.Locator(".player + div"))
            .ToContainTextAsync($"{stored.Hours[Peak + 47].Time:yyyy-MM-dd HH:mm} UTC");
    }

    private static async Task ReverseRankingAsync(IRoute route)
    {
        var fleet = JsonNode.Parse(await (await route.FetchAsync()).TextAsync());
        fleet["assets"] = new JsonArray([.. fleet["assets"].AsArray().Reverse().Select(entry => entry.DeepClone())]);
        await route.FulfillAsync(new() { Body = fleet.ToJsonString() });
    }

    private async Task<Browser> AtThePeakAsync(BrowserNewContextOptions options = null)
    {
        var browser = await Browser.OpenAsync(new Uri(stored.Service.Http.BaseAddress, "#bering/jacket"), options);
        await browser.Page.GetByLabel("Jump to a storm").SelectOptionAsync(new SelectOptionValue { Index = 1 });
        await browser["#drivers"].ToContainTextAsync("Hs 13 m");
        await browser[".js-plotly-plot"].ToHaveCountAsync(Plots);
        return browser;
    }
}
