using Plimsoll.Common;
using Plimsoll.Domain.Assets;
using Plimsoll.Domain.Figures;
using Plimsoll.Domain.Status;
using Plimsoll.Publish.Results;
using Plimsoll.Web.Insight;

namespace Plimsoll.Web.Api;

/// <summary>A site at this moment.</summary>
/// <param name="Name">Its name.</param>
/// <param name="State">live, or why its present is unknown: waiting, stale or parked.</param>
/// <param name="Notices">What its operator should know.</param>
/// <param name="LastObservation">The time of its newest observation.</param>
/// <param name="Assets">Its assets.</param>
/// <param name="Alerts">The alerts that are firing.</param>
/// <param name="Silences">The silences in force.</param>
internal sealed record SiteView(
    string Name,
    string State,
    string[] Notices,
    string? LastObservation,
    AssetView[] Assets,
    object[] Alerts,
    object[] Silences
)
{
    /// <param name="present">The site at that moment.</param>
    /// <param name="problems">What keeps this process from passing its results on.</param>
    public static SiteView Of(Present present, IEnumerable<string> problems)
    {
        var site = present.Results.Site;
        var summary = present.Summary;
        var assets = site.Assets.Select(asset =>
        {
            var (current, last) = Newest(site.Columns, asset, present.Sea(asset));
            return new AssetView(
                asset.Name,
                Views.Settings(site, asset),
                present.HeadlineOf(asset),
                current,
                last,
                asset.HasSensors ? Newest(site.SensorColumns, asset, present.Sensors(asset)) : null
            );
        });
        string?[] notices =
        [
            summary.Feed.Notice,
            .. summary.Parked.Values,
            .. problems,
            .. summary.Fits.Values.SelectMany(fit =>
                fit.Failures.Select(failure => $"In the {fit.Model} model, {failure}.")
            ),
        ];
        return new SiteView(
            site.Name,
            present.State,
            [.. notices.OfType<string>()],
            present.Observed is { } time ? IsoTime.Format(time) : null,
            [.. assets],
            [.. summary.Firing.Select(PublishedJson.Alert)],
            [.. summary.Silences.Select(Views.Silence)]
        );
    }

    private static NewestRows Newest(ColumnSet columns, Asset asset, (ResultRow? Last, string? Lack) newest)
    {
        var last = newest.Last is { } row ? Views.Row(row) : null;
        return new(newest.Lack is null ? last! : Unknown(columns, asset.Name, newest.Lack), last);
    }

    private static Dictionary<string, object?> Unknown(ColumnSet columns, string asset, string status)
    {
        var view = Views.Row(new ResultRow(columns, asset, 0, 0, RowStatus.Parse(status), columns.Unknown()));
        view["time"] = null;
        return view;
    }
}

/// <param name="Name">The asset's name.</param>
/// <param name="Settings">The time bases of its figures.</param>
/// <param name="Headline">The probability that stands for its present, if it has any.</param>
/// <param name="Current">Its newest row while the site is live; otherwise a row of nulls whose status says why.</param>
/// <param name="Last">Its newest row, however old.</param>
/// <param name="Sensors">The same two for its sensors, if it has any.</param>
internal sealed record AssetView(
    string Name,
    object Settings,
    Headline? Headline,
    Dictionary<string, object?> Current,
    Dictionary<string, object?>? Last,
    NewestRows? Sensors
);

internal sealed record NewestRows(Dictionary<string, object?> Current, Dictionary<string, object?>? Last);
