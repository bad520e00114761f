using Plimsoll.Common;
using Plimsoll.Contracts;
using Plimsoll.Domain.Status;
using Plimsoll.Hosting;
using Plimsoll.Risk;
using Plimsoll.Streaming.State;
using Plimsoll.TestHarness;

namespace Plimsoll.UnitTests.Services;

/// <summary>A strip has a letter for each hour's start: go, marginal, no-go or unknown.</summary>
public class OperationAlertTests
{
    private const string Lift = "site: bering\noperations: [{name: lift, limits: {hs: 2}, length: 12h}]\n";
    private const string Opens = "{name: window, when: window_opens_in, below: 6.5}";
    private const string Closes = "{name: closing, when: window_closes_in, below: 3}";

    private readonly StateChanges state = new();
    private readonly List<AlertEvent> alerts = [];
    private int hour;
    private Func<OperationRow, OperationRow> alter = row => row;

    [Fact]
    public void A_window_that_comes_within_reach_is_told_with_its_times_and_so_is_its_loss()
    {
        Judge(Opens, "nnnnnnnnnn", "nnnnnnnggg", "nnnnnmgggn", "nnnnnmmmnn");

        Assert.Equal([6, null], alerts.Select(change => change.Value));
        Assert.Equal(
            "Window alert for lift at bering: as of 1990-01-01 02:00 UTC, "
                + "it may not start now, but a window for 12 hours of work opens in 6 hours, "
                + "at 1990-01-01 08:00 UTC; its last start is at 1990-01-01 10:00 UTC, and the chance that its limits "
                + "hold is 95 in 100 (alert level 6.5 hours). Governing limit: hs.",
            alerts[0].Summary
        );
        Assert.Contains("no window for 12 hours of work is in sight", alerts[1].Summary);
    }

    [Fact]
    public void A_window_that_is_closing_is_told_and_its_closing_is_no_all_clear()
    {
        Judge(Closes, "gggggggg", "gggnnnnn", "ggnnnnnn", "nnnnnggg");

        Assert.Contains(
            "is closing in 2 hours; its last start is at 1990-01-01 03:00 UTC",
            Assert.Single(alerts).Summary
        );

        Judge(Closes, "gggggggg");

        Assert.False(alerts[^1].Firing);
    }

    [Theory]
    [InlineData("nnnnnnnn")]
    [InlineData("gguuuuuu")]
    public void A_window_that_shuts_at_once_or_cannot_be_seen_far_counts_as_closing(string strip)
    {
        Judge(Closes, "gggggggg", strip);

        Assert.True(Assert.Single(alerts).Firing);
    }

    [Fact]
    public void A_window_is_announced_on_good_data_only_and_a_measured_no_go_withdraws_it()
    {
        var inferred = RowStatus.Parse("inferred(hs)");
        alter = row => row with { Status = inferred };
        Judge(Opens, "gggggggg");
        Assert.Empty(alerts);

        alter = row => row with { Late = true };
        Judge(Opens, "gggggggg");
        alter = row => row with { Status = inferred, Workable = false };
        Judge(Opens, "nuuuuuuu");

        Assert.Equal([null, AlertEvent.Withdrawn], alerts.Select(change => change.Reason));
        Assert.Contains("not all later starts can be judged", alerts[1].Summary);
    }

    [Fact]
    public void Starts_that_cannot_be_judged_are_not_taken_for_the_lack_of_a_window()
    {
        Judge(Opens, "nuuu", "nuuu", "nuuu", "nuuu");

        Assert.Equal("figure_unknown", Assert.Single(alerts).Alert.Name);
    }

    [Fact]
    public void An_unknown_verdict_clears_nothing_and_raises_an_alert_of_its_own()
    {
        Judge(Closes, "gnnn", "uuuu", "uuuu", "uuuu", "uuuu");

        Assert.Equal(
            ["closing firing", "figure_unknown firing"],
            alerts.Select(change => $"{change.Alert.Name} {change.State()}")
        );
    }

    [Theory]
    [InlineData(Lift, "when: hs, above: 2", "the site has no asset")]
    [InlineData(Lift, "when: window_opens_in, below: 0", "never below 0")]
    [InlineData(Lift, "when: window_closes_in, below: 100", "judged only 72 hours ahead")]
    [InlineData(Lift, "when: go_probability, below: 90", "between 0 and 1")]
    [InlineData(Lift, "when: go_probability, below: 0.9, operations: [lfit]", "lift")]
    [InlineData(Lift, "when: go_probability, below: 0.9, assets: [lift]", "Write 'operations'")]
    [InlineData(SampleSites.Jacket, "when: window_opens_in, below: 6", "the site has no operation")]
    [InlineData(SampleSites.Jacket, "when: hs, above: 6, action: \"a\\eb\"", "text of up to 500")]
    public void A_rule_that_could_not_work_is_refused_with_its_cause(string site, string keys, string cause) =>
        Assert.Contains(
            cause,
            Assert.Single(SiteLoader.Parse("s.yaml", $"{site}alerts: [{{name: a, {keys}}}]").Errors)
        );

    private void Judge(string rule, params string[] strips)
    {
        var site = SampleSites.Parse($"{Lift}alerts: [{rule}]");
        foreach (var letters in strips)
        {
            double[] chances = [.. letters.Select(letter => letter == 'g' ? 0.95 : 0.3)];
            var strip = new VerdictStrip(Duration.Hour, letters, chances, new byte[letters.Length], ["hs"]);
            var time = StageChain.TimeOf(hour++);
            var row = new OperationRow("lift", time, time, 12 * Duration.Hour, RowStatus.Parse("ok"), strip);
            alerts.AddRange(new RiskStage().Step(site, state, [alter(row)]).OfType<AlertEvent>());
            state.WriteBack();
        }
    }
}
