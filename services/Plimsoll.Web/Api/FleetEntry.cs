using Plimsoll.Domain.Assets;
using Plimsoll.Domain.Sites;
using Plimsoll.Web.Insight;

namespace Plimsoll.Web.Api;

internal sealed record FiringAlert(string Alert, Severity Severity, bool Silenced);

/// <summary>One asset in the ranking.</summary>
/// <param name="Site">The name of its site.</param>
/// <param name="Asset">The asset's name.</param>
/// <param name="State">Whether its site is live.</param>
/// <param name="LastObservation">The time of that site's newest observation.</param>
/// <param name="Headline">The probability that stands for its present, if it has any.</param>
/// <param name="Alerts">The alerts that are firing for it or for its whole site, the gravest first.</param>
internal sealed record FleetEntry(
    string Site,
    string Asset,
    SiteState State,
    string? LastObservation,
    Headline? Headline,
    FiringAlert[] Alerts
)
{
    // An asset whose risk is unknown, or which has an alert, ranks as at least this likely to fail within a day.
    private const double RiskThatDrawsAttention = 1e-3;

    /// <summary>Its risk as far as the outlook reaches; null if there is no outlook.</summary>
    public RiskAhead? Ahead { get; init; }

    /// <summary>Whether its limits are working limits, so that it is listed among the operations too.</summary>
    public bool IsWork { get; init; }

    public static FleetEntry From(SiteMoment moment, Asset asset) =>
        new(
            moment.Results.Site.Name,
            asset.Name,
            moment.State,
            Views.Time(moment.LastObservation),
            moment.HeadlineOf(asset),
            moment.AlertsOn(subject => subject is null || subject == asset.Name)
        )
        {
            Ahead = RiskAhead.Find(moment.Outlook, asset.Name),
            IsWork = OperationView.StandsForWork(asset),
        };

    public double RankedRisk()
    {
        var dailyAhead = Ahead is null ? 0 : Insight.Headline.WithinADay(Ahead.Value, Ahead.Seconds);
        var risk = Math.Max(Headline?.DailyProbability ?? 0, dailyAhead);
        var needsAttention = State != SiteState.Live || Headline is { Value: null } || Alerts.Length > 0;
        return needsAttention ? Math.Max(risk, RiskThatDrawsAttention) : risk;
    }
}
