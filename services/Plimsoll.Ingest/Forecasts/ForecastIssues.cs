using Plimsoll.Common;
using Plimsoll.Domain.Sea;
using Plimsoll.Domain.Sites;
using Plimsoll.Feeds.Quality;
using Plimsoll.Models.LookAhead;

namespace Plimsoll.Ingest.Forecasts;

/// <summary>Cuts a provider's weather forecast down to the times and variables that a site has use for.</summary>
internal static class ForecastIssues
{
    /// <summary>Keeps a message small, although a source may hold years of issues.</summary>
    public const int InAMessage = 64;

    // Forecasts have rows hours apart. These margins keep a row beyond each end of the span that is needed.
    private const long MarginBefore = 6 * Duration.Hour;
    private const long MarginAfter = 12 * Duration.Hour;

    // A forecast moves whole sea states, so these are kept whatever the assets read.
    private static readonly SeaVariable[] Weather =
    [
        SeaVariable.Hs,
        SeaVariable.Tp,
        SeaVariable.Tz,
        SeaVariable.WaveDir,
        SeaVariable.WindSpeed,
        SeaVariable.WindGust,
        SeaVariable.WindDir,
        SeaVariable.Pressure,
    ];

    /// <summary>The variables that a site's assets and operations read.</summary>
    public static IEnumerable<SeaVariable> NeededBy(Site site) =>
        site.Variables.Union(site.Operations.SelectMany(operation => operation.Variables));

    /// <summary>How far from its issue a site has use for a weather forecast, in seconds.</summary>
    public static long Reach(Site site)
    {
        var furthest = site.ForecastPeriods.Select(span => span.To).Append(LookAheadPlan.ReachOf(site)).Max();
        return furthest + site.Forecast!.StaleAfter + MarginAfter;
    }

    /// <summary>
    /// One issue from its rows, with the weather and whatever else the site's work and assets read, as far as the
    /// values are in range. Null if no value is left.
    /// </summary>
    public static WeatherForecast? FromRows(Site site, long issued, IEnumerable<Observation> rows)
    {
        var first = issued - MarginBefore;
        var last = issued + Reach(site);
        var wanted = Observation.SortAndMerge(rows.Where(row => row.Time >= first && row.Time <= last));
        var columns = new Dictionary<string, double[]>();
        foreach (var variable in NeededBy(site).Union(Weather))
        {
            var values = wanted.Select(row => site.Quality.UsableValue(row, variable)).ToArray();
            if (!Array.TrueForAll(values, double.IsNaN))
            {
                columns.Add(variable.Name(), values);
            }
        }

        return columns.Count == 0 ? null : new WeatherForecast(issued, [.. wanted.Select(row => row.Time)], columns);
    }
}
