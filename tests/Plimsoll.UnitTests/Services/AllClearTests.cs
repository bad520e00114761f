using Plimsoll.Contracts;
using Plimsoll.TestHarness;
using static Plimsoll.TestHarness.StageChain;

namespace Plimsoll.UnitTests.Services;

/// <summary>Only a fresh, measured and unsuspected value clears an alert.</summary>
public class AllClearTests
{
    private const double None = double.NaN;
    private const string Rule = "alerts: [{name: storm, when: pf_now, above: 0.01, clear_below: 0.003}]\n";
    private const string Site = SampleSites.Jacket + "horizons: []\n" + Rule;

    private readonly StageChain chain = new(Site);

    [Theory]
    [InlineData(0, 30)]
    [InlineData(0.05, 30)]
    [InlineData(0.05, None)]
    [InlineData(0.9, 8)]
    public void A_wave_sensor_that_collapses_stays_suspect_for_days_and_is_reported(double reading, double wind)
    {
        chain.Push(At(0, 12, wind), At(1, 13, wind));

        for (var hour = 2; hour < 80; hour++)
        {
            chain.Push(At(hour, reading * (1 + (0.1 * (hour % 3))), wind + (hour % 2)));
        }

        Assert.Equal(["storm firing", "figure_unknown firing"], chain.Told);
        Assert.Contains("hs:suspect(collapse)", chain.Latest.Status.Text);
        Assert.DoesNotContain("hs", chain.Latest.Values.Keys);

        chain.Push(At(80, 2.5, wind));

        Assert.Equal(["figure_unknown resolved", "storm resolved"], chain.Told.Skip(2));
    }

    [Fact]
    public void A_spare_feed_stands_in_for_a_collapsed_sensor_and_can_clear()
    {
        var site = new StageChain(Site.Replace("46035", "46035\n  - {file: b.csv, name: spare}"));
        site.Push(At(0, 12), At(1, 13));

        site.Push(At(2, 0), At(2, 9) with { Feed = site.Site.Feeds[1].Key });

        Assert.Equal(9, site.Latest.Values["hs"]);
        Assert.Equal(["storm firing", "storm resolved"], site.Told);
    }

    [Fact]
    public void A_sensor_that_fades_to_nothing_in_a_gale_is_suspect_too()
    {
        chain.Push([.. new[] { 1.5, 0.7, 0.3, 0.1 }.Select((hs, hour) => At(hour, hs, 25 + hour))]);

        Assert.Contains("hs:suspect(collapse)", chain.Latest.Status.Text);
    }

    [Fact]
    public void An_anemometer_that_stops_in_a_gale_clears_nothing()
    {
        var crane = new StageChain(
            Site.Replace("when: pf_now, above: 0.01, clear_below: 0.003", "when: wind_speed, above: 15")
        );
        crane.Push(At(0, 5, 17), At(1, 5.1, 18));

        crane.Push(At(2, 5.2, 0), At(3, 5.1, 0.2));

        Assert.Equal(["storm firing"], crane.Told);
    }

    [Theory]
    [InlineData(new[] { 0.3, 0.3, 12, 0.3, 0.3 })]
    [InlineData(new[] { 2.5, 1.6, 0.9, 0.4, 0.1 })]
    public void The_calm_after_a_spike_or_a_dying_sea_is_believed(double[] heights)
    {
        chain.Push([.. heights.Select((hs, hour) => At(hour, hs, 3 + hour))]);

        Assert.Equal(heights[^1], chain.Latest.Values["hs"]);
    }

    [Fact]
    public void A_suspect_value_clears_nothing_and_the_next_good_one_does()
    {
        chain.Push(At(0, 13));
        chain.Push(At(1, 4));
        Assert.Equal(["storm firing"], chain.Told);

        chain.Push(At(2, 4.1));

        Assert.Equal(TimeOf(2), chain.Alerts.Single(change => !change.Firing).Time);
    }

    [Fact]
    public void A_calm_that_is_old_when_it_comes_clears_nothing()
    {
        chain.Push(At(0, 12));

        chain.PushAt(9, At(1, 9), At(2, 8));

        Assert.Equal(["storm firing"], chain.Told);
    }

    [Fact]
    public void A_figure_that_has_been_inferred_for_too_long_raises_an_alert()
    {
        chain.Push(Days(20));

        for (var hour = 480; hour <= 483; hour++)
        {
            Assert.Empty(chain.Told);
            chain.Push(At(hour, None, 8 + (hour % 2)));
        }

        Assert.Contains("pf_now:inferred(hs)", chain.Latest.Status.Text);
        Assert.Equal(["figure_unknown firing"], chain.Told);
    }

    [Fact]
    public void A_weather_window_that_opens_on_an_inferred_sea_clears_nothing()
    {
        var crane = new StageChain(
            SampleSites.With("", "4 - hs")
                + "    weather_window: {length: 3h, below: 0.3, within: 48h}\n"
                + "horizons: [6h]\nalerts: [{name: wait, when: weather_window_in, above: 0.5}]\n"
        );
        const int End = 60 * 24;
        crane.Push([
            .. Days(60),
            .. Enumerable.Range(End, 12).Select(hour => At(hour, 4.2 + (0.01 * (hour % 3)), 13 + (hour % 2))),
        ]);
        Assert.Contains(crane.Results.Summary().Firing, change => change.Alert.Name == "wait");
        crane.Alerts.Clear();

        crane.Push([.. Enumerable.Range(End + 12, 30).Select(hour => At(hour, None, 4 + (0.1 * (hour % 3))))]);

        Assert.Equal(0, crane.Latest.Values["weather_window_in"]);
        Assert.DoesNotContain("wait resolved", crane.Told);
    }

    [Fact]
    public void A_rule_on_a_variable_sees_a_peak_inside_the_step()
    {
        var crane = new StageChain(
            Site.Replace("when: pf_now, above: 0.01, clear_below: 0.003", "when: wind_speed, above: 25")
        );

        crane.Push(At(0, 2, 18), At(0.25, 2, 30), At(0.5, 2, 28), At(0.75, 2, 17));

        Assert.Equal(30, crane.Alerts.Single().Value);
    }

    [Theory]
    [InlineData("name: jacket", "name: jacket A")]
    [InlineData("name: storm", "name: storm-red")]
    [InlineData("when: pf_now", "when: pf_now_high")]
    [InlineData("name: storm,", "name: slow, for: 6h,")]
    [InlineData("above: 0.01, clear_below: 0.003", "above: 0.9, clear_below: 0.5")]
    [InlineData("mean: 14", "mean: 30")]
    public void An_edit_sends_no_all_clear_and_the_next_calm_ends_all_that_fires(string before, string after)
    {
        chain.Push(At(0, 12), At(1, 13));

        chain.Edit(Site.Replace(before, after), hour: 1.5);

        Assert.All(chain.Alerts, change => Assert.True(change.Firing));
        chain.Push(At(2, 9));
        Assert.Empty(chain.Results.Summary().Firing);
        Assert.All(chain.Alerts, change => Assert.Null(change.Reason));
    }

    [Fact]
    public void The_newest_row_is_made_again_at_once_under_the_new_definition_and_can_fire()
    {
        chain.Push(At(0, 9));

        chain.Edit(Site.Replace("- hs", "- 1.5*hs"), hour: 0.5);

        Check.Near(SampleSites.JacketFailure(13.5), chain.Latest.Values["pf_now"], 1e-3);
        Assert.Equal(["storm firing"], chain.Told);
    }

    [Fact]
    public void The_alert_of_a_removed_rule_ends_with_that_reason()
    {
        chain.Push(At(0, 13));

        chain.Edit(Site.Replace(Rule, ""), hour: 0.5);

        Assert.Equal(["storm firing", "storm resolved"], chain.Told);
        Assert.Equal(AlertEvent.Removed, chain.Alerts[^1].Reason);
        Assert.Contains("rule was removed", chain.Alerts[^1].Summary);
    }
}
