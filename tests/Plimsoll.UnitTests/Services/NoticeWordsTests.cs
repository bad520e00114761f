using Plimsoll.Contracts;
using Plimsoll.Domain.Figures;
using Plimsoll.Domain.Status;
using Plimsoll.Domain.Wording;
using Plimsoll.Hosting;
using Plimsoll.TestHarness;
using static Plimsoll.TestHarness.StageChain;

namespace Plimsoll.UnitTests.Services;

public class NoticeWordsTests
{
    private const string Jacket = SampleSites.Jacket + "horizons: []\n";

    [Theory]
    [InlineData(0.0245, "1 in 41")]
    [InlineData(0.24, "1 in 4.2")]
    [InlineData(4.1e-4, "1 in 2,400")]
    [InlineData(3.2e-7, "1 in 3.1 million")]
    [InlineData(1.002e-6, "1 in 1 million")]
    [InlineData(1e-9, "under 1 in a billion")]
    [InlineData(0.62, "62 in 100")]
    [InlineData(0.996, "over 99 in 100")]
    public void A_probability_has_two_digits_and_never_rounds_to_certainty(double probability, string words) =>
        Assert.Equal(words, Chance.InWords(probability));

    [Fact]
    public void A_notice_gives_the_chance_the_sea_its_trend_the_governing_limit_and_the_action()
    {
        var chain = new StageChain(
            Jacket + "alerts: [{name: storm, when: pf_now, above: 0.01, clear_below: 0.003, action: Leave.}]"
        );

        chain.Push(At(0, 9.5, 24), At(1, 10.4, 26), At(2, 11.6, 28), At(3, 10, 22));

        // The lognormal capacity is below 11.6 m with a probability of 0.0332, and below 10 m with 0.000448.
        Assert.Equal(
            [
                "Storm alert for jacket at bering: 1 in 30 chance of failure in this hour (alert level 1 in 100). "
                    + "Hs 11.6 m and rising, wind 28 m/s. Governing limit: overload.",
                "Storm alert for jacket at bering is over: 1 in 2,200 chance of failure in this hour "
                    + "(it ends below 1 in 330). Hs 10.0 m and falling, wind 22 m/s.",
            ],
            chain.Alerts.Select(change => change.Summary)
        );
        Assert.Equal(["Leave.", null], chain.Alerts.Select(change => change.Action));
    }

    [Theory]
    [InlineData(new[] { 7.6, 7.7, 7.9, 8.1 }, "Hs 8.1 m and steady.")]
    [InlineData(new[] { 6.8, 7.3, 7.7, 8.1 }, "Hs 8.1 m and rising.")]
    [InlineData(new[] { 8.1 }, "Hs 8.1 m.")]
    public void A_trend_is_named_only_beyond_the_noise_of_a_measurement(double[] heights, string sea)
    {
        var chain = new StageChain(Jacket + "alerts: [{name: storm, when: hs, above: 8}]");

        chain.Push([.. heights.Select((hs, hour) => At(hour, hs))]);

        Assert.EndsWith(
            $"the significant wave height is 8.1 m (alert level 8 m). {sea}",
            chain.Alerts.Single().Summary
        );
    }

    [Fact]
    public void Of_several_limit_states_the_one_that_fails_is_named()
    {
        var site = SampleSites.With("", "12 - hs", "25 - wind_speed") + "horizons: []\n";
        var chain = new StageChain(site + "alerts: [{name: storm, when: pf_now, above: 0.5}]");

        chain.Push(At(0, 6, 28));

        Assert.EndsWith("Governing limit: g1.", chain.Alerts.Single().Summary);
    }

    [Fact]
    public void A_built_in_alert_says_what_is_unknown_and_what_to_do()
    {
        var chain = new StageChain(Jacket);

        chain.Push(At(0, 3));
        chain.Send(new ClockTick(TimeOf(4)));

        var silent = chain.Alerts.Single();
        Assert.Equal(
            "No-data alert for bering: no observation for 3 hours, so the present risk is unknown.",
            silent.Summary
        );
        Assert.StartsWith("Judge the weather by other means", silent.Action);
    }

    [Fact]
    public void Every_probability_is_the_chance_of_something_in_words()
    {
        var site = SampleSites.Parse(SampleSites.Everything);
        var probabilities = Catalogue.All.Where(figure => figure is { Kind: FigureKind.Probability, Members: null });

        var readings = probabilities.Select(figure =>
            new FigureWords(site, site.Assets[0], figure.High).Reading(0.1, RowStatus.Parse("ok"))
        );

        Assert.All(readings, reading => Assert.Matches("^1 in 10 chance (of|that) [^_]+, at the high end", reading));
    }

    [Theory]
    [InlineData("fatigue_inspection_days", 29, "an inspection is due in 29 days")]
    [InlineData("fatigue_inspection_days_of_node1", -1, "an inspection is overdue by 1 day at node1")]
    [InlineData("fatigue_inspection_date", 20270301, "an inspection is due on 2027-03-01")]
    [InlineData("fatigue_crack_pf_year_of_node1", 0.002, "1 in 500 chance of a through crack within a year at node1")]
    [InlineData("years_left", 1.5, "1.5 years until its reliability falls to the acceptable level")]
    public void A_figure_of_ageing_has_its_unit_and_its_place(string column, double value, string reading)
    {
        var site = SampleSites.Parse(Jacket);

        Assert.Equal(reading, new FigureWords(site, site.Assets[0], column).Reading(value, RowStatus.Parse("ok")));
    }

    [Fact]
    public void A_rule_on_the_wait_for_a_weather_window_fires_when_none_is_found_and_is_not_blind()
    {
        var crane = new StageChain(
            SampleSites.With("", "0.2 - hs")
                + "    weather_window: {length: 3h, below: 0.01, within: 12h}\nhorizons: []\n"
                + "alerts: [{name: wait, when: weather_window_in, above: 6}, {name: soon, when: weather_window_in, below: 3}]\n"
        );

        crane.Push(Days(45));

        Assert.Contains("weather_window_pf:none_found", crane.Latest.Status.Text);
        var fired = Assert.Single(crane.Results.Summary().Firing);
        Assert.Contains("no weather window is foreseen in the next 12 hours (alert level 6 hours)", fired.Summary);
        Assert.Null(fired.Value);
    }

    [Theory]
    [InlineData("email: \"a@example.com\\r\\nBcc: b@example.com\", from: p@example.com, smtp: h", "one e-mail address")]
    [InlineData("email: a@example.com, from: 'P <p@example.com>', smtp: h", "one e-mail address")]
    [InlineData("email: a@example.com, from: p@example.com", "smtp")]
    [InlineData("email: a@example.com, from: p@example.com, smtp: 'smtp://me:hidden@h'", "no login")]
    [InlineData("email: a@example.com, from: p@example.com, smtp: 'h:99999'", "a host and a port")]
    [InlineData("email: a@example.com, from: p@example.com, smtp: h, user: me", "password_env")]
    [InlineData("email: a@example.com, from: p@example.com, smtp: h, tls: none, password_env: P", "in the clear")]
    [InlineData("email: [a@example.com, a@example.com], from: p@example.com, smtp: h", "repeats")]
    [InlineData("slack_env: URL, smtp: h", "applies only to e-mail")]
    [InlineData("alertmanager: 'http://h', remind: 1h", "applies only to")]
    public void A_faulty_mail_hook_is_refused_with_its_cause(string keys, string cause)
    {
        var fault = Assert.Single(SiteLoader.Parse("s.yaml", $"{Jacket}hooks: [{{{keys}}}]").Errors);

        Assert.Contains(cause, fault);
        Assert.DoesNotContain("hidden", fault);
    }

    [Theory]
    [InlineData("mail.example.com", 587, "StartTls")]
    [InlineData("mail.example.com:25", 25, "StartTls")]
    [InlineData("mail.example.com:465", 465, "Implicit")]
    [InlineData("[::1]:25", 25, "IfOffered")]
    public void Mail_beyond_this_machine_is_encrypted_by_default(string server, int port, string security)
    {
        var site = SampleSites.Parse(
            $"{Jacket}hooks: [{{email: a@example.com, from: p@example.com, smtp: '{server}'}}]"
        );

        Assert.Equal((port, security), (site.Hooks[0].Mail.Port, $"{site.Hooks[0].Mail.Security}"));
    }
}
