using Plimsoll.Common;
using Plimsoll.Domain.Assets;
using Plimsoll.Domain.Sites;
using Plimsoll.Publish.Results;
using Plimsoll.Web.Insight;

namespace Plimsoll.Web.Api;

/// <summary>One asset in the ranking.</summary>
/// <param name="Site">Its site.</param>
/// <param name="Asset">Its name.</param>
/// <param name="State">Its site's state.</param>
/// <param name="LastObservation">The time of that site's newest observation.</param>
/// <param name="Headline">The probability that stands for its present, if it has any.</param>
/// <param name="Alerts">The alerts that are firing for it or for its whole site, the gravest first.</param>
internal sealed record FleetEntry(
    string Site,
    string Asset,
    string State,
    string? LastObservation,
    Headline? Headline,
    FiringAlert[] Alerts
);

internal sealed record FiringAlert(string Alert, Severity Severity, bool Silenced);

/// <summary>Every asset, the most at risk first.</summary>
/// <param name="Banner">A label for every page.</param>
/// <param name="Live">Whether the process follows the clock and takes commands, as a replay does not.</param>
/// <param name="Now">The moment that is shown.</param>
/// <param name="First">The start of the stored results.</param>
/// <param name="Last">The latest moment that can be shown.</param>
/// <param name="Assets">The ranking.</param>
internal sealed record FleetView(
    string? Banner,
    bool Live,
    string? Now,
    string? First,
    string? Last,
    FleetEntry[] Assets
)
{
    /// <summary>An asset whose risk is unknown, or which has an alert, ranks as at least this likely to fail within a day.</summary>
    private const double Attention = 1e-3;

    public static FleetView Of(Present[] sites, string? banner, long? clock)
    {
        static string? Text(long? time) => time is null ? null : IsoTime.Format(time.Value);
        var stored = sites
            .Select(site => site.Newest ?? site.Summary)
            .SelectMany(summary => (SiteSummary?[])[summary, summary.Sensors])
            .OfType<SiteSummary>()
            .ToList();
        var ranked = sites
            .SelectMany(site => site.Results.Site.Assets.Select(asset => EntryOf(site, asset)))
            .OrderByDescending(entry =>
                (
                    Math.Max(
                        entry.Headline?.Daily ?? 0,
                        entry.State != Present.Live || entry.Headline is { Value: null } || entry.Alerts.Length > 0
                            ? Attention
                            : 0
                    ),
                    entry.Alerts.Max(alert => (Severity?)alert.Severity),
                    entry.Headline?.Daily
                )
            );
        var last = clock ?? stored.SelectMany(summary => summary.Latest.Values).Max(row => (long?)row.Time);
        return new(
            banner,
            clock is not null,
            Text(sites.Max(site => site.Now)),
            Text(stored.Min(summary => summary.First)),
            Text(last),
            [.. ranked]
        );
    }

    private static FleetEntry EntryOf(Present site, Asset asset) =>
        new(
            site.Results.Site.Name,
            asset.Name,
            site.State,
            site.Observed is { } time ? IsoTime.Format(time) : null,
            site.HeadlineOf(asset),
            [
                .. site
                    .Summary.Firing.Select(fired => fired.Alert)
                    .Where(alert => (alert.Asset ?? asset.Name) == asset.Name)
                    .OrderByDescending(alert => alert.Severity)
                    .Select(alert => new FiringAlert(
                        alert.Name,
                        alert.Severity,
                        site.Summary.Silences.Exists(silence => silence.Mutes(alert))
                    )),
            ]
        );
}
