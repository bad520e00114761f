using Plimsoll.Common;
using Plimsoll.Contracts;
using Plimsoll.Domain.Sea;
using Plimsoll.Domain.Status;
using Plimsoll.Publish.Results;

namespace Plimsoll.Web.Api;

/// <summary>Reads a site's waves and wind from the rows of an asset, or of an operation if it has no asset.</summary>
internal static class MeasuredSeaReads
{
    /// <summary>The newest observation; null unless the site is live.</summary>
    public static MeasuredSea? PresentSea(this SiteMoment moment)
    {
        var site = moment.Results.Site;
        if (site.Assets is [var asset, ..])
        {
            return moment.SeaRowOf(asset).IfLive is { } row ? SeaOf(row) : null;
        }

        return site.Operations.Select(moment.RowOf).OfType<OperationRow>().Select(SeaOf).FirstOrDefault();
    }

    /// <summary>The observations of so many seconds up to the moment.</summary>
    public static IEnumerable<MeasuredSea> MeasuredSeas(this SiteMoment moment, long seconds)
    {
        if (moment.Now is not { } now)
        {
            return [];
        }

        var results = moment.Results;
        if (results.Site.Assets is [var asset, ..])
        {
            return results.Rows(asset.Name, now - seconds, now + 1).Where(row => row.Time <= now).Select(SeaOf);
        }

        var rows = results.OperationRows(results.Site.Operations[0].Name, now - seconds, now + 1);
        return rows.Where(row => row.Time <= now).Select(SeaOf);
    }

    private static MeasuredSea SeaOf(ResultRow row) => SeaOf(row.Time, row.Status, variable => row[variable.Name()]);

    private static MeasuredSea SeaOf(OperationRow row) =>
        SeaOf(row.Time, row.Status, variable => row.Sea.GetValueOrDefault(variable.Name(), double.NaN));

    private static MeasuredSea SeaOf(long time, RowStatus status, Func<SeaVariable, double> valueOf) =>
        new(
            IsoTime.Format(time),
            OutlookView.Known(valueOf(SeaVariable.Hs)),
            OutlookView.Known(valueOf(SeaVariable.WindSpeed)),
            RowStatus.From([.. status.Notes.Where(note => note.Remark.Reason == Reason.Suspect)])
        );
}
