using Plimsoll.Common;
using Plimsoll.Hosting;
using Plimsoll.Ingest.Sources;
using Plimsoll.Publish.Hooks;
using Plimsoll.TestHarness;

namespace Plimsoll.UnitTests.Sites;

public class FeedAndHookKindTests
{
    private const string Minimal = "site: s\nassets: [{name: a, limit_states: {g: 14 - hs}}]\n";

    [Fact]
    public void A_site_lists_every_variable_that_holds_one_of_its_secrets_once()
    {
        var site = SampleSites.Parse(
            Minimal
                + """
                feeds:
                  - ndbc: 46035
                  - push: {token_env: PUSH}
                  - {mqtt: "mqtt://localhost", topic: t, username_env: USER, password_env: PASSWORD}
                  - open_meteo: {latitude: 57, longitude: 2, api_key_env: FEED_KEY}
                forecast: {open_meteo: {latitude: 57, longitude: 2, api_key_env: FORECAST_KEY}}
                sensors: {channels: [line], token_env: SENSORS}
                hooks:
                  - {webhook_env: HOOK, secret_env: SIGNING}
                  - {webhook: "http://localhost/hook", secret_env: SIGNING}
                  - slack_env: SLACK
                """
        );

        Assert.Equal(
            ["PUSH", "USER", "PASSWORD", "FEED_KEY", "FORECAST_KEY", "SENSORS", "HOOK", "SIGNING", "SLACK"],
            site.SecretVariables
        );
    }

    [Theory]
    [InlineData("webhook", "Webhook")]
    [InlineData("alertmanager", "Alertmanager")]
    [InlineData("slack", "Slack")]
    [InlineData("teams", "Teams")]
    [InlineData("heartbeat", "Heartbeat")]
    public void A_hook_keeps_the_identity_under_which_its_notices_were_stored(string key, string storedWord)
    {
        var hook = Assert.Single(SampleSites.Parse($"{Minimal}hooks: [{{{key}_env: URL}}]").Hooks);

        Assert.Equal(Digest.ShortHash($"{storedWord}  URL"), hook.Id);
        Assert.Equal($"{key} $URL", hook.Label);
    }

    [Theory]
    [InlineData(
        "{timeout: 5s}",
        "must have exactly one of webhook, alertmanager, slack_env, teams_env, email and heartbeat."
    )]
    [InlineData("{slack_env: URL, every: 5s}", "applies only to a heartbeat or to Alertmanager.")]
    [InlineData("{teams_env: URL, secret_env: KEY}", "applies only to a webhook.")]
    public void A_faulty_hook_is_told_which_kinds_would_fit(string hook, string fault)
    {
        var file = SiteLoader.Parse("s.yaml", $"{Minimal}hooks: [{hook}]");

        Assert.EndsWith(fault, Assert.Single(file.Errors));
    }

    [Fact]
    public void No_two_kinds_share_a_key_or_a_stored_word()
    {
        Assert.Distinct(FeedKinds.All.Select(kind => kind.Key));
        Assert.Distinct(HookKinds.All.Select(kind => kind.Key));
        Assert.Distinct(HookKinds.All.Select(kind => kind.StoredWord));
    }
}
