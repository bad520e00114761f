using Plimsoll.Common;
using Plimsoll.Domain.Sea;
using Plimsoll.Domain.Sites;

namespace Plimsoll.Models.LookAhead;

/// <summary>
/// What a site's second weather model must forecast. Its outlook and its operations need other variables and a longer
/// reach than its assets do, and putting those into the assets' own model would change their figures.
/// </summary>
internal sealed class LookAheadPlan
{
    public const long OutlookReach = 72 * Duration.Hour;

    // Beyond this a forecast says no more than the season does.
    private const long LongestReach = 10 * Duration.Day;
    private const long UsualStretch = 12 * Duration.Hour;

    public LookAheadPlan(Site site)
    {
        var stretch = RoundUp(UsualStretch, site.Step);
        var count = (int)(RoundUp(ReachOf(site), stretch) / stretch);
        Stretches = [.. Enumerable.Range(0, count).Select(i => new ForecastPeriod(i * stretch, (i + 1) * stretch))];

        long[] horizons = site.Assets.Count == 0 ? [] : [stretch, Duration.Day, OutlookReach];
        Site = site with
        {
            Horizons = [.. horizons.Distinct().Select(time => new Horizon(Duration.Format(time), time))],
        };
        Site = Site with { FixedPeriods = [.. Stretches.Union(Site.Horizons.Select(horizon => horizon.Period))] };
        VariableGroups =
        [
            .. site.Operations.Select(operation => operation.Variables),
            .. site.Assets.Select(asset => asset.Variables),
            .. FanVariables.Select(variable => new[] { variable }),
        ];
        Variables = [.. VariableGroups.SelectMany(group => group).Distinct().Order()];
        var neighbours = string.Join(' ', site.Neighbours.Select(feed => feed.Name));
        Definition = $"{site.Fingerprint} {site.Forecast?.StaleAfter} {neighbours}";
    }

    /// <summary>The variables that an outlook shows.</summary>
    public static SeaVariable[] FanVariables { get; } = [SeaVariable.Hs, SeaVariable.WindSpeed];

    /// <summary>The site with the horizons and the periods of this model in place of its own.</summary>
    public Site Site { get; }

    /// <summary>The periods, end to end, in each of which the paths' peaks are given their forecast law.</summary>
    public ForecastPeriod[] Stretches { get; }

    /// <summary>Each set of variables that must be forecast together.</summary>
    public SeaVariable[][] VariableGroups { get; }

    public SeaVariable[] Variables { get; }

    /// <summary>Changes whenever the model must be fitted anew.</summary>
    public string Definition { get; }

    /// <summary>How far ahead a site's outlook and its operations need the weather, in seconds.</summary>
    public static long ReachOf(Site site)
    {
        var ends = site.Operations.Select(operation => operation.Within + operation.Length);
        return Math.Min(LongestReach, ends.Append(OutlookReach).Max());
    }

    /// <summary>
    /// Whether a step is the present of a live site, and not a part of its past that is being caught up on.
    /// </summary>
    public static bool IsLive(Site site, SeaState sea) => !sea.Late && sea.ReceivedAt - sea.Time <= site.StaleAfter;

    /// <summary>Whether a step gets an outlook, if it is still the newest by then.</summary>
    public static bool HasOutlook(Site site, SeaState sea) =>
        IsLive(site, sea) || (!sea.Late && sea.Start + site.Step > site.OutlookFrom);

    private static long RoundUp(long time, long unit) => -IsoTime.Floor(-time, unit);
}
