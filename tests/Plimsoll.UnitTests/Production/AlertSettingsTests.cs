using Plimsoll.Hosting;
using Plimsoll.TestHarness;

namespace Plimsoll.UnitTests.Production;

public class AlertSettingsTests
{
    [Theory]
    [InlineData("alerts: [{name: a, when: pf_now, above: 0.001, clear_below: 0.01}]", "Are the two swapped?")]
    [InlineData("alerts: [{name: a, when: pf_nwo, above: 0.01}]", "Did you mean 'pf_now'?")]
    [InlineData("alerts: [{name: a, when: pf_now, above: 5}]", "such as 0.01 for 1%")]
    [InlineData("alerts: [{name: a, when: pf_now, above: 0.1, clear_below: 0}]", "between 0 and 1")]
    [InlineData("alerts: [{name: a, when: gaidai_pf, above: 0.1}]", "Add a 'gaidai' block")]
    [InlineData("alerts: [{name: a, when: hs, above: 5, assets: [jackte]}]", "Did you mean 'jacket'?")]
    [InlineData("alerts: [{name: feed_silent, when: hs, above: 5}]", "built-in")]
    [InlineData("alerts: [{name: '\"a\"', when: hs, above: 5}]", "must be a name")]
    [InlineData("hooks: [{slack: 'http://127.0.0.1/hidden'}]", "slack_env")]
    [InlineData("hooks: [{alertmanager: 'http://me:hidden@127.0.0.1'}]", "holds a password")]
    [InlineData("hooks: [{webhook: 'http://127.0.0.1', secret_env: whsec_hidden}]", "not the secret itself")]
    public void A_faulty_alert_or_hook_is_refused_with_a_mend_and_no_secret(string line, string words)
    {
        var error = Assert.Single(SiteLoader.Parse("s.yaml", SampleSites.Jacket + line).Errors);

        Assert.Contains(words, error);
        Assert.DoesNotContain("hidden", error);
    }
}
