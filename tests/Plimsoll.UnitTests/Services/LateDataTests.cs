using Plimsoll.Contracts;
using Plimsoll.Ingest;
using Plimsoll.TestHarness;
using static Plimsoll.TestHarness.StageChain;

namespace Plimsoll.UnitTests.Services;

/// <summary>Data that comes behind a later step, or ahead of the clock.</summary>
public class LateDataTests
{
    private const double None = double.NaN;
    private const string Rule = "alerts: [{name: storm, when: pf_now, above: 0.01, clear_below: 0.003}]\n";
    private const string Site = SampleSites.Jacket + "horizons: []\n" + Rule;

    private readonly StageChain chain = new(Site);

    // Each step is first judged on the waves of two steps before, carried on. From 10 m the jacket then fails with
    // 0.024, which fires before the waves of 12 m come, and from 9.5 m with 0.012, which holds off the calm of 8 m.
    [Theory]
    [InlineData(8.5, 5.8)]
    [InlineData(10, 6)]
    public void Waves_that_always_come_behind_the_next_hours_wind_are_judged_fire_once_and_clear(
        double beforeStorm,
        double firingHour
    )
    {
        double[] heights = [3.5, 5, 6.5, 8, beforeStorm, 12, 13, 13.2, 11, 9.5, 8, 7];

        foreach (var (hour, hs) in heights.Index())
        {
            chain.Push(At(hour + 1, None, 11 + (0.1 * hour)));
            chain.PushAt(hour + 1.4, At(hour + 0.8, hs));
        }

        Assert.Equal(["storm firing", "storm resolved"], chain.Told);
        Assert.Equal([TimeOf(firingHour), TimeOf(11.8)], chain.Alerts.Select(change => change.Time));
        Assert.Equal(heights, chain.Rows.SkipLast(1).Select(row => row["hs"]));
        Check.Near(SampleSites.JacketFailure(13.2), chain.Rows[7]["pf_now"], 1e-3);
        Assert.Equal(TimeOf(12), chain.Latest.Time);
    }

    [Fact]
    public void Late_waves_just_under_the_level_do_not_fire_and_clear_every_hour()
    {
        for (var hour = 0; hour < 6; hour++)
        {
            chain.Push(At(hour + 1, None, 11 + (0.1 * hour)));
            chain.PushAt(hour + 1.4, At(hour + 0.8, 9.6 + (0.01 * hour)));
        }

        Assert.Equal(["storm firing"], chain.Told);
    }

    [Theory]
    [InlineData(1, new string[0])]
    [InlineData(5, new[] { "figure_unknown firing" })]
    public void Waves_that_always_come_too_late_to_alert_are_reported_but_a_backlog_is_not(int lag, string[] told)
    {
        for (var hour = 5; hour < 12; hour++)
        {
            chain.PushAt(11, At(hour, None, 11 + (0.1 * hour)));
            chain.PushAt(11, At(hour - lag, 3 + (0.1 * hour)));
        }

        Assert.Equal(told, chain.Told);
    }

    [Fact]
    public void A_late_calm_does_not_clear_a_later_storm()
    {
        chain.Push(At(0, None, 20), At(1, 12, 21));

        chain.PushAt(1.5, At(0.5, 9));

        Assert.Equal(["storm firing"], chain.Told);
    }

    [Fact]
    public void A_late_calm_does_not_clear_a_storm_that_is_still_inferred_from_the_wind()
    {
        var site = new StageChain(Site.Replace("capacity - hs", "capacity - hs - wind_speed/4"));
        site.Push(At(0, 3, 12));
        site.Push(At(1, None, 13));
        site.Push(At(2, None, 38));

        site.PushAt(2.4, At(1.8, 3.1));
        site.Push(At(3, None, 14));

        Assert.Equal(["storm firing"], site.Told);
    }

    [Fact]
    public void A_small_revision_of_a_storm_that_has_ended_does_not_fire_again()
    {
        chain.Push(At(0, 12));
        chain.Push(At(1, 9));

        chain.PushAt(1.5, At(0, 12.1));

        Assert.Equal(["storm firing", "storm resolved"], chain.Told);
    }

    [Fact]
    public void An_old_revision_mends_its_row_keeps_the_fitted_figures_of_then_and_pages_nobody()
    {
        var days = Days(20);
        chain.Push(days);
        var before = chain.Rows[400];

        chain.PushAt(480, At(400, 12.5), At(401, 12.4));

        var after = chain.Rows[400];
        Check.Near(SampleSites.JacketFailure(12.5), after["pf_now"], 1e-3);
        Assert.True(before["pf_window"] > 0);
        Assert.Equal(before["pf_window"], after["pf_window"]);
        Assert.StartsWith("revised", after.Status.Text, StringComparison.Ordinal);
        Assert.Empty(chain.Told);
        Assert.Equal(days[^1].Time, chain.Latest.Time);
    }

    [Fact]
    public void A_row_ahead_of_the_clock_waits_for_its_time_and_makes_no_other_late()
    {
        var tenMinutes = new StageChain(Site + "step: 10min\n");
        tenMinutes.PushAt(0, At(0, 9), At(0.5, 12));
        tenMinutes.Push(At(0.25, 9.5));

        Assert.Equal(9.5, tenMinutes.Latest.Values["hs"]);
        Assert.True(IngestProgress.Read(tenMinutes.IngestState).Early is [_]);

        tenMinutes.Send(new ClockTick(TimeOf(0.5)));

        Assert.Equal(12, tenMinutes.Latest.Values["hs"]);
        Assert.Equal(["storm firing"], tenMinutes.Told);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_stored_row_from_the_future_hides_no_storm(bool ticksFirst)
    {
        const int MistypedHour = 36 * 8766;
        chain.Send(new Observed([At(0, 8), At(1, 9), At(MistypedHour, 3)]));
        chain.Alerts.Clear();
        if (ticksFirst)
        {
            chain.Send(new ClockTick(TimeOf(1.5)));
            Assert.Equal(TimeOf(1), chain.Latest.Time);
        }

        chain.Push(At(2, 12));

        Assert.Equal(TimeOf(2), chain.Latest.Time);
        Assert.Equal(["storm firing"], chain.Told);
        Assert.Equal("storm", chain.Results.AlertsNewestFirst(TimeOf(0), TimeOf(3)).First().Alert.Name);
    }

    [Theory]
    [InlineData(-100)]
    [InlineData(10_000)]
    public void A_clock_that_was_wrong_for_a_while_loses_no_storm_of_the_past_or_the_future(int wrongByHours)
    {
        const string Resilience =
            "    resilience: {acceptable_reliability: 0.9, delay: 1y, repair: 1y, since: 1990-01-01}\n";
        var site = new StageChain(SampleSites.Jacket + Resilience + "horizons: []\n" + Rule);
        site.Push([.. Days(3), At(80, 13), At(90, 3), At(120, 3.1)]);

        site.Send(new ClockTick(TimeOf(120 + wrongByHours)));
        site.Push(At(125, 12));

        Check.Near(SampleSites.JacketFailure(13), site.Service.Failure, 0.01);
        Assert.Contains("storm firing", site.Told);
    }

    [Fact]
    public void The_log_of_late_and_early_data_gives_the_same_rows_and_alerts_again()
    {
        chain.PushAt(1, At(0, 9, 20), At(1, None, 21), At(1.9, 12.5));
        chain.PushAt(1.4, At(0.8, 12));
        chain.Send(new ClockTick(TimeOf(2)));
        chain.Push(At(3, 9, 15));

        var again = new StageChain(Site);
        again.Send([.. InputLog.Read(chain.IngestState)]);

        Assert.Equal(chain.Rows.Select(row => row.Values), again.Rows.Select(row => row.Values));
        Assert.Equal(chain.Alerts, again.Alerts);
    }
}
