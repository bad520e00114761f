using System.Collections.Concurrent;
using Plimsoll.Common;
using Plimsoll.Domain.Sea;
using Plimsoll.Models.History;
using Plimsoll.Publish.Results;
using Plimsoll.Studies.Insight;

namespace Plimsoll.Web.Insight;

/// <summary>
/// Has contours fitted to the sea states in the result store when they are asked for. A fit serves for 30 days, and
/// uses nothing later than the start of those days.
/// </summary>
internal sealed class ContourCache
{
    private const long Lifetime = 30 * Duration.Day;

    // What is drawn against the wave height, in order of preference.
    private static readonly SeaVariable[] Partners = [SeaVariable.Tp, SeaVariable.Tz, SeaVariable.WindSpeed];

    private readonly ConcurrentDictionary<string, CachedContours> bySite = new();

    /// <summary>The contours of the variables that a row has.</summary>
    public SiteContours At(SiteResults results, ResultRow row)
    {
        var end = IsoTime.Floor(row.Start, Lifetime);
        var partner = Partners.FirstOrDefault(variable => !double.IsNaN(row[variable.Name()]), SeaVariable.Tp);
        var fit = new Lazy<SiteContours>(
            () => Fit(results, row.Asset, partner, end),
            LazyThreadSafetyMode.PublicationOnly
        );
        var fresh = new CachedContours(end, partner, fit);
        var entry = bySite.AddOrUpdate(results.Site.Name, fresh, (_, kept) =>
            kept.End == end && kept.Partner == partner ? kept : fresh
        );
        return entry.Contours.Value;
    }

    private static SiteContours Fit(SiteResults results, string asset, SeaVariable partner, long end)
    {
        SeaVariable[] variables = [SeaVariable.Hs, partner];
        var names = Array.ConvertAll(variables, SeaVariables.Name);
        var (starts, columns) = results.ColumnsOf(asset, names, end - SeaHistory.ClimateLength, end);

        // A wave height of exactly 0 is a sensor's floor, and not a sea.
        columns[0].AsSpan().Replace(0, double.NaN);
        return SiteContours.Fit(results.Site, new SeaRecord(variables, starts, columns), end);
    }

    private sealed record CachedContours(long End, SeaVariable Partner, Lazy<SiteContours> Contours);
}
