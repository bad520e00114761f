using Plimsoll.Common;
using Plimsoll.Contracts;
using Plimsoll.Domain.Status;
using Plimsoll.Publish.Influx;
using Plimsoll.Web.Insight;

namespace Plimsoll.UnitTests.Services;

public class OutlookStatusTests
{
    private static readonly RiskCurve Curve = new("jacket", [0.01], [0.001], [0.1], RowStatus.Parse("inferred(hs)"));
    private static readonly Outlook Outlook = new(0, 0, [Duration.Hour], [], [Curve], RowStatus.Parse("ok"));

    [Fact]
    public void The_risk_ahead_has_the_status_of_its_curve() =>
        Assert.Equal("inferred(hs)", RiskAhead.Find(Outlook, "jacket")?.Status.Text);

    [Fact]
    public void A_point_of_the_risk_ahead_has_the_status_of_its_curve()
    {
        var lines = new InfluxPoints("bering", definition: null, "live")
            .Ahead([Outlook])
            .Select(point => point.ToLineProtocol());

        var ofRisk = Assert.Single(lines, line => line.StartsWith("risk_outlook", StringComparison.Ordinal));
        Assert.Contains("status=\"inferred(hs)\"", ofRisk);
    }
}
