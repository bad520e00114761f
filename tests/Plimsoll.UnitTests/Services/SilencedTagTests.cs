using Plimsoll.Contracts;
using Plimsoll.Domain.Sites;
using Plimsoll.Publish;
using Plimsoll.Publish.Results;
using Plimsoll.Streaming.State;
using Plimsoll.TestHarness;
using Plimsoll.Web.Api;

namespace Plimsoll.UnitTests.Services;

public class SilencedTagTests
{
    [Fact]
    public void A_silence_of_all_alerts_does_not_mark_a_parked_site_as_silenced()
    {
        var site = SampleSites.Parse(SampleSites.Jacket);
        var storm = Alert.Begin(site.Name, new AlertSubject("storm", "jacket", "hs"), Severity.Warning, time: 0);
        var summary = new SiteSummary();
        summary.Firing.Add(new AlertEvent(storm, Firing: true, Time: 0, Summary: ""));
        summary.Firing.Add(ServiceAlerts.Begin(site.Name, "risk", "a fault", parks: true, time: 0));
        summary.Silences.Add(new Silence("all", Time: 0, Until: 100));
        var moment = new SiteMoment(new SiteResults(site, new StateChanges()), summary, now: 1);

        var silenced = moment.AlertsOn(_ => true).Where(alert => alert.Silenced);

        Assert.Equal("storm", Assert.Single(silenced).Alert);
    }
}
