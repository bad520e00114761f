using Plimsoll.Common;
using Plimsoll.Domain.Sea;
using Plimsoll.Domain.Sites;
using Plimsoll.Ingest.Sources;

namespace Plimsoll.Ingest.Forecasts;

/// <summary>
/// Rebuilds past issues of Open-Meteo's forecast. It keeps no whole issues, but for each hour what was said one day
/// before, two days before, and so on. A rebuilt issue takes each hour from the shortest lead that had been published
/// by then, so it never knows more than a real one did, and its errors are a little larger.
/// </summary>
internal static class PastForecasts
{
    // A run is published up to this long after the time that it starts from.
    private const long PublicationDelay = 8 * Duration.Hour;

    private const long UsualInterval = 12 * Duration.Hour;
    private const long ShortestInterval = 3 * Duration.Hour;

    /// <summary>The longest lead that a site has use for, in days.</summary>
    public static int LeadDays(Site site) => Math.Min(OpenMeteoClient.MaxLeadDays, DaysFor(ForecastIssues.Reach(site)));

    /// <param name="site">The site.</param>
    /// <param name="hoursByLead">The hours that were forecast one day ahead, two days ahead, and so on.</param>
    /// <param name="now">The present. No issue is so recent that it could pass for the present forecast.</param>
    public static IEnumerable<WeatherForecast> Rebuild(Site site, List<List<Observation>> hoursByLead, long now)
    {
        var staleAfter = site.Forecast!.StaleAfter;
        var interval = Math.Clamp(staleAfter, ShortestInterval, UsualInterval);
        var first = IsoTime.Floor(now - (OpenMeteoClient.MaxPastDays * Duration.Day), interval) + interval;
        for (var issued = first; issued < now - staleAfter; issued += interval)
        {
            var rows = KnownAt(issued, hoursByLead);
            if (rows.Exists(row => row.Time > issued) && ForecastIssues.FromRows(site, issued, rows) is { } issue)
            {
                yield return issue;
            }
        }
    }

    private static List<Observation> KnownAt(long issued, List<List<Observation>> hoursByLead) =>
        [.. hoursByLead.SelectMany((hours, index) => hours.Where(hour => DaysFor(hour.Time - issued) == index + 1))];

    private static int DaysFor(long lead) => (int)Math.Ceiling((double)(lead + PublicationDelay) / Duration.Day);
}
