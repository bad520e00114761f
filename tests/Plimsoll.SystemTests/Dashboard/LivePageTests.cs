using System.Text.RegularExpressions;
using Deque.AxeCore.Playwright;
using Plimsoll.TestHarness;

namespace Plimsoll.SystemTests.Dashboard;

public class LivePageTests : LiveFixture
{
    [Fact]
    public async Task An_alert_is_silenced_from_the_page_with_its_comment_kept_as_text_and_stays_in_the_history()
    {
        List<Hour> hours = [.. Enumerable.Range(0, 6).Select(i => new Hour(Weather.Start.AddHours(i), 6 + i, 15))];
        await using var service = await StartOnAsync(
            hours,
            SampleSites.Jacket + "alerts: [{name: storm, when: pf_now, above: 0.001, severity: critical}]\n"
        );
        await using var browser = await Browser.OpenAsync(service.Http.BaseAddress);

        // The closed form at 11 m is 0.0089.
        await browser[".headline"].ToContainTextAsync("1 in 110 in this hour, rising");
        await browser[".headline"].ToContainTextAsync("Unknown, and perhaps higher: the forecast.");
        Assert.Contains("The alert storm is firing", service.Log);
        await browser.Page.GetByLabel("because").FillAsync("<b>lift</b>");
        await browser.ClickAsync("Silence");
        await browser["#fleet"].ToContainTextAsync("◆ storm (silenced)");
        await browser["#silences"].ToContainTextAsync("<b>lift</b>");
        Clock.Advance(TimeSpan.FromMinutes(10));
        await browser.ClickAsync("End this silence");
        await browser["#silences"].ToBeEmptyAsync();
        await browser["#history"]
            .ToContainTextAsync(new Regex(@"stormsilencedUntil 1990-01-01 05:1\d UTC. <b>lift</b>"));

        await browser.ClickAsync("Pause");
        await browser["#banner"].ToContainTextAsync("This is not the present. Now: 1 asset: 1 with an alert");
        await browser["#silence"].ToBeHiddenAsync();
    }

    [Fact]
    public async Task An_alert_says_what_to_do_and_its_delivery_and_acknowledgement_are_shown_with_text_kept_as_text()
    {
        const string Alerting = """
            alerts: [{name: storm, when: pf_now, above: 0.001, severity: critical, action: "<img src=x> Muster"}]
            hooks: [{webhook: HOOK_URL}]
            """;
        await using var service = await StartOnAsync([new Hour(Weather.Start, 12, 15)], SampleSites.Jacket + Alerting);
        await using var browser = await Browser.OpenAsync(service.Http.BaseAddress);

        await browser["#alerts .critical"].ToContainTextAsync("<img src=x> Muster");
        await browser["#alerts"].ToContainTextAsync("Forecasts need 30 days");
        await browser["#deliveries tbody"].ToContainTextAsync("storm of jacket, firing");
        await browser.ClickAsync("Acknowledge storm of jacket");

        await browser["#alerts .critical"].ToContainTextAsync("Acknowledged by (local)");
        await browser["#alerts .critical button, img"].ToHaveCountAsync(0);
        await browser["#audit tbody"].ToContainTextAsync(new Regex(@"\(local\)POST acknowledgements.*taken \(202\)"));
        Assert.Empty((await browser.Page.RunAxe()).Violations.Select(violation => violation.Id));
    }

    [Fact]
    public async Task A_new_site_with_only_an_operation_says_that_it_is_learning_and_withholds_its_verdict()
    {
        const string Site = """
            site: bering
            feeds:
              - ndbc: 46035
            operations: [{name: lift, limits: {hs: 30}, length: 6h}]
            """;
        await using var service = await StartOnAsync(Weather.Days(1), Site);
        await using var browser = await Browser.OpenAsync(new Uri(service.Http.BaseAddress, "#bering/lift"));

        await browser["#answer-work"].ToContainTextAsync("? UnknownStill learning");
        await browser["#operation"].ToContainTextAsync("Wave height Hs up to 30 m.");
        await browser[".go"].ToHaveCountAsync(0);
    }

    [Fact]
    public async Task An_asset_of_unknown_risk_ranks_above_a_calm_one_and_below_one_in_a_storm()
    {
        const string Site = """
            site: bering
            feeds:
              - ndbc: 46035
            assets:
              - {name: calm, limit_states: {g: 30 - hs}}
              - {name: blind, limit_states: {g: 2 - current_speed}}
              - {name: failing, limit_states: {g: 1 - hs}}
            """;
        await using var service = await StartOnAsync(Weather.Days(1), Site);
        await using var browser = await Browser.OpenAsync(service.Http.BaseAddress);

        await browser["#fleet .name"].ToHaveTextAsync(["failing bering", "blind bering", "calm bering"]);
        await browser["#fleet a.unknown"].ToContainTextAsync("blind");
        await browser.Page.ClickAsync("#fleet a.unknown");
        await browser[".headline.unknown"].ToContainTextAsync("No data for current_speed.");
    }
}
