using Plimsoll.Common;
using Plimsoll.Domain.Sea;

namespace Plimsoll.Web.Api;

/// <summary>The highest waves of a site's outlook: the median, and the 5th and 95th percentiles then.</summary>
internal sealed record HighestSea(string Time, double? Hs, double? Low, double? High);

/// <summary>One site of the fleet.</summary>
/// <param name="Site">The site's name.</param>
/// <param name="State">Live, or why its present is unknown.</param>
/// <param name="LastObservation">The time of its newest observation.</param>
/// <param name="Sea">That observation, while the site is live.</param>
/// <param name="Highest">The highest waves ahead; null if there is no outlook.</param>
/// <param name="Alerts">All its alerts that are firing, the gravest first.</param>
internal sealed record FleetSite(
    string Site,
    SiteState State,
    string? LastObservation,
    MeasuredSea? Sea,
    HighestSea? Highest,
    FiringAlert[] Alerts
)
{
    public static FleetSite From(SiteMoment moment) =>
        new(
            moment.Results.Site.Name,
            moment.State,
            Views.Time(moment.LastObservation),
            moment.PresentSea(),
            FindHighest(moment),
            moment.AlertsOn(_ => true)
        );

    private static HighestSea? FindHighest(SiteMoment moment)
    {
        if (moment.Outlook?.Fans.FirstOrDefault(fan => fan.Variable == SeaVariable.Hs.Name()) is not { } waves)
        {
            return null;
        }

        var known = waves.P50.Index().Where(median => double.IsFinite(median.Item)).ToList();
        if (known.Count == 0)
        {
            return null;
        }

        var (hour, height) = known.MaxBy(median => median.Item);
        return new HighestSea(
            IsoTime.Format(moment.Outlook.Times[hour]),
            OutlookView.Known(height),
            OutlookView.Known(waves.P5[hour]),
            OutlookView.Known(waves.P95[hour])
        );
    }
}
