using Plimsoll.Contracts;
using Plimsoll.Domain.Sites;
using Plimsoll.Publish.Results;
using Plimsoll.Streaming.State;
using Plimsoll.TestHarness;
using Plimsoll.Web.Reports;

namespace Plimsoll.UnitTests.Services;

public class ReportAlertsTests
{
    [Fact]
    public void A_report_counts_an_alert_on_the_whole_site()
    {
        var site = SampleSites.Parse(SampleSites.Jacket);
        var state = new StateChanges();
        var alert = new Alert("id", "data_stale", Asset: null, Figure: null, Severity.Warning, Since: 0);
        var firing = new AlertEvent(alert, Firing: true, Time: 0, "No data.");
        new ResultWriter(site, state, new SiteSummary()).Write([firing], retention: null);
        var results = new SiteResults(site, state);

        var page = HtmlReport.Render(results, ReplaySummary.Build(results), subject: null, banner: null);

        Assert.Contains("""{"alert":"data_stale","times":1}""", string.Concat(page));
    }
}
