using Plimsoll.Contracts;
using Plimsoll.Contracts.Messages;
using Plimsoll.Contracts.Sites;
using Plimsoll.Feeds;
using Plimsoll.Publish.Results;

namespace Plimsoll.Publish.Api;

/// <summary>A site at this moment.</summary>
/// <param name="Name">Its name.</param>
/// <param name="State">live, or why its present is unknown: waiting, stale or parked.</param>
/// <param name="Notices">What its operator should know.</param>
/// <param name="LastObservation">The time of its newest observation.</param>
/// <param name="Assets">Its assets.</param>
/// <param name="Alerts">The alerts that are firing.</param>
/// <param name="Silences">The silences in force.</param>
internal sealed record SiteView(string Name, string State, string[] Notices, string? LastObservation, AssetView[] Assets, object[] Alerts, object[] Silences)
{
    public const string Live = "live";

    /// <param name="results">The site's results.</param>
    /// <param name="problems">What keeps this process from passing its results on.</param>
    /// <param name="now">The clock's time; null in a replay, whose newest row is its present.</param>
    public static SiteView Of(SiteResults results, IEnumerable<string> problems, long? now)
    {
        var (site, summary) = (results.Site, results.Summary());
        var newest = summary.Latest.Values.Max(row => (long?)row.Time);

        // The age is checked here as well as in Ingest, because a stage that has stopped passes on no word of silence.
        var state = summary.Parked.Count > 0 ? "parked"
            : site is { Feeds: [], Sensors: not null } && newest is null && summary.Sensors?.Latest.Values.Max(row => (long?)row.Time) is { } sensed ? (now - sensed > site.Sensors.StaleAfter ? "stale" : Live)
            : newest is null ? "waiting"
            : summary.Feed.State == FeedState.Silent || now - newest > site.StaleAfter ? "stale"
            : Live;
        var assets = site.Assets.Select(asset =>
        {
            var last = summary.Latest.TryGetValue(asset.Name, out var row) ? Views.Row(ResultRow.Of(site.Columns, row)) : null;
            var current = state == Live && row is not null && row.Time == newest ? last! : Unknown(site.Columns, asset.Name, state == Live ? "waiting" : state);
            return new AssetView(asset.Name, Views.Settings(site, asset), current, last, asset.HasSensors ? SensorsOf(site, asset, summary, now ?? newest) : null);
        });
        string?[] notices = [summary.Feed.Notice, .. summary.Parked.Values, .. problems, .. summary.Fits.Values.SelectMany(fit => fit.Failures.Select(failure => $"In the {fit.Model} model, {failure}."))];
        return new SiteView(
            site.Name,
            state,
            [.. notices.OfType<string>()],
            newest is { } time ? IsoTime.Format(time) : null,
            [.. assets],
            [.. summary.Firing.Select(Views.Alert)],
            [.. summary.Silences.Select(Views.Silence)]);
    }

    private static SensorsView SensorsOf(Site site, Asset asset, SiteSummary summary, long? now)
    {
        var row = summary.Sensors?.Latest.GetValueOrDefault(asset.Name);
        var last = row is null ? null : Views.Row(ResultRow.Of(site.SensorColumns, row));
        var lack = summary.Parked.Count > 0 ? "parked" : row is null ? "waiting" : now - row.Time > site.Sensors!.StaleAfter ? "stale" : null;
        return new(lack is null ? last! : Unknown(site.SensorColumns, asset.Name, lack), last);
    }

    private static Dictionary<string, object?> Unknown(ColumnSet columns, string asset, string status)
    {
        var view = Views.Row(new ResultRow(columns, asset, 0, 0, status, columns.Unknown()));
        view["time"] = null;
        return view;
    }
}

/// <param name="Name">The asset's name.</param>
/// <param name="Settings">The time bases of its figures.</param>
/// <param name="Current">Its newest row while the site is live; otherwise a row of nulls whose status says why.</param>
/// <param name="Last">Its newest row, however old.</param>
/// <param name="Sensors">The same two for its sensors, if it has any.</param>
internal sealed record AssetView(string Name, object Settings, Dictionary<string, object?> Current, Dictionary<string, object?>? Last, SensorsView? Sensors);

internal sealed record SensorsView(Dictionary<string, object?> Current, Dictionary<string, object?>? Last);
