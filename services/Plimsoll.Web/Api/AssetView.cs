using Plimsoll.Domain.Assets;
using Plimsoll.Domain.Figures;
using Plimsoll.Domain.Status;
using Plimsoll.Publish.Results;
using Plimsoll.Web.Insight;

namespace Plimsoll.Web.Api;

/// <summary>An asset at one moment, as the API shows it.</summary>
/// <param name="Name">The asset's name.</param>
/// <param name="Settings">The time bases of its figures.</param>
/// <param name="Headline">The probability that stands for its present, if it has any.</param>
/// <param name="Current">Its newest row while the site is live; otherwise a row of nulls whose status says why.</param>
/// <param name="Last">Its newest row, however old.</param>
/// <param name="Sensors">The same two rows for its sensors, if it has any.</param>
internal sealed record AssetView(
    string Name,
    object Settings,
    Headline? Headline,
    Dictionary<string, object?> Current,
    Dictionary<string, object?>? Last,
    RowsView? Sensors
)
{
    public static AssetView From(SiteMoment moment, Asset asset)
    {
        var site = moment.Results.Site;
        var sea = RowsView.From(site.Columns, asset, moment.SeaRowOf(asset));
        var sensors = asset.HasSensors ? RowsView.From(site.SensorColumns, asset, moment.SensorRowOf(asset)) : null;
        return new AssetView(
            asset.Name,
            Views.Settings(site, asset),
            moment.HeadlineOf(asset),
            sea.Current,
            sea.Last,
            sensors
        );
    }
}

/// <summary>The row that speaks for the moment, and the newest row however old.</summary>
internal sealed record RowsView(Dictionary<string, object?> Current, Dictionary<string, object?>? Last)
{
    public static RowsView From(ColumnSet columns, Asset asset, NewestRow newest)
    {
        var last = newest.Row is { } row ? Views.Row(row) : null;
        if (last is not null && newest.State == SiteState.Live)
        {
            return new RowsView(last, last);
        }

        var unknown = Views.Row(new ResultRow(columns, asset.Name, 0, 0, RowStatus.From([]), columns.Unknown()));
        unknown["time"] = null;
        unknown["status"] = newest.State;
        return new RowsView(unknown, last);
    }
}
