using Plimsoll.Publish.Results;

namespace Plimsoll.Web.Api;

/// <summary>A site at one moment, as the API shows it.</summary>
/// <param name="Name">The site's name.</param>
/// <param name="State">Live, or why its present is unknown.</param>
/// <param name="Notices">What its operator should know.</param>
/// <param name="LastObservation">The time of its newest observation.</param>
/// <param name="Assets">Each of its assets.</param>
/// <param name="Alerts">The alerts that are firing.</param>
/// <param name="Silences">The silences in force.</param>
internal sealed record SiteView(
    string Name,
    SiteState State,
    string[] Notices,
    string? LastObservation,
    AssetView[] Assets,
    object[] Alerts,
    object[] Silences
)
{
    public OperationView[] Operations { get; init; } = [];

    /// <summary>The most days of record that any of its models has been fitted to; null for a past moment.</summary>
    public double? ObservedDays { get; init; }

    /// <param name="moment">The site at that moment.</param>
    /// <param name="problems">What keeps this process from passing its results on.</param>
    public static SiteView From(SiteMoment moment, IEnumerable<string> problems)
    {
        var site = moment.Results.Site;
        var summary = moment.Summary;
        var failedFits = summary.Fits.Values.SelectMany(fit =>
            fit.Failures.Select(failure => $"In the {fit.Model} model, {failure}.")
        );
        string?[] notices = [summary.Feed.Notice, .. summary.Parked.Values, .. problems, .. failedFits];
        return new SiteView(
            site.Name,
            moment.State,
            [.. notices.OfType<string>()],
            Views.Time(moment.LastObservation),
            [.. site.Assets.Select(asset => AssetView.From(moment, asset))],
            [.. summary.Firing.Select(PublishedJson.Alert)],
            [.. summary.Silences.Select(Views.Silence)]
        )
        {
            Operations = [.. OperationView.AllOf(moment)],
            ObservedDays = summary.Fits.Values.Max(fit => (double?)Math.Floor(fit.Days)),
        };
    }
}
