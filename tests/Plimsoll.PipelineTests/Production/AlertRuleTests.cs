using Plimsoll.TestHarness;

namespace Plimsoll.PipelineTests.Production;

/// <summary>When alerts fire and clear, read from the alerts.csv of a replay.</summary>
public class AlertRuleTests
{
    private const double None = double.NaN;

    [Theory]
    [InlineData(
        "when: hs, above: 8, clear_below: 6",
        new[] { 7, 8, 9, 7, 9, 6, 5, 7, 9.0 },
        "02 a firing, 06 a resolved, 08 a firing"
    )]
    [InlineData("when: hs, above: 8", new[] { 9, 8, 9.0 }, "00 a firing, 01 a resolved, 02 a firing")]
    [InlineData("when: hs, below: 2, clear_above: 3", new[] { 2, 1, 2.5, 4 }, "01 a firing, 03 a resolved")]
    [InlineData("when: hs, above: 8, for: 2h", new[] { 9, 9, 7, 9, 9, 9, 7.0 }, "05 a firing, 06 a resolved")]
    [InlineData("when: hs, above: 8, for: 2h", new[] { 9, None, 9 }, "02 a firing")]
    [InlineData(
        "when: pf_now_high, above: 0.01, clear_below: 0.001",
        new[] { 10, 12, 10.5, 9.0 },
        "01 a firing, 03 a resolved"
    )]
    [InlineData(
        "when: pf_now, above: 0.01",
        new[] { 12, None, None, None, None, 3 },
        "00 a firing, 04 figure_unknown firing, 05 figure_unknown resolved, 05 a resolved"
    )]
    public async Task An_alert_follows_its_levels_and_its_pending_time_and_is_never_cleared_by_an_unknown(
        string rule,
        double[] heights,
        string expected
    )
    {
        var hours = heights.Select((hs, hour) => new Hour(Weather.Start.AddHours(hour), hs, 10));

        Assert.Equal(expected, await TransitionsAsync(rule, hours));
    }

    [Fact]
    public async Task A_feed_that_falls_silent_in_a_storm_raises_its_own_alert_and_leaves_the_storms_standing()
    {
        Hour[] hours =
        [
            new(Weather.Start, 12, 10),
            new(Weather.Start.AddHours(9), 12, 10),
            new(Weather.Start.AddHours(10), 8, 10),
        ];

        Assert.Equal(
            "00 a firing, 03 feed_silent firing, 09 feed_silent resolved, 10 a resolved",
            await TransitionsAsync("when: pf_now, above: 0.01", hours)
        );
    }

    [Fact]
    public async Task A_low_figure_that_was_only_inferred_clears_nothing()
    {
        var hours = Weather.Days(30)[..^20];
        hours[^3] = hours[^3] with { Hs = 14 };
        hours[^2] = hours[^2] with { Hs = None, Wind = 4 };
        hours[^1] = hours[^1] with { Hs = 3 };

        Assert.Equal("01 a firing, 03 a resolved", await TransitionsAsync("when: pf_now, above: 0.3", hours));
    }

    [Fact]
    public async Task The_batch_size_changes_no_alert_though_a_step_has_several_readings()
    {
        var hours = new[] { 9, 5, 9, 9, 5, 9.0 }
            .Select((hs, i) => new Hour(Weather.Start.AddMinutes(30 * i), hs, 10))
            .ToList();

        Assert.Equal("00 a firing", await TransitionsAsync("when: hs, above: 8", hours, "--batch-size", "1"));
    }

    private static async Task<string> TransitionsAsync(string rule, IEnumerable<Hour> hours, params string[] flags)
    {
        var site = $"{SampleSites.Jacket}alerts: [{{name: a, {rule}}}]";
        var (table, _) = await Weather.ReplayAsync(site, hours, flags);
        return string.Join(", ", table.Alerts.Select(cells => $"{cells[0][11..13]} {cells[2]} {cells[3]}"));
    }
}
