using Plimsoll.Common;
using Plimsoll.Domain.Sea;
using Plimsoll.Domain.Sites;
using Plimsoll.Feeds.Quality;

namespace Plimsoll.Ingest.Forecasts;

internal static class Issues
{
    /// <summary>How far from its issue a site has use for a weather forecast.</summary>
    public static long Reach(Site site) =>
        site.Assets.SelectMany(site.StretchesOf).Select(stretch => stretch.To).DefaultIfEmpty().Max()
        + site.Forecast!.StaleAfter
        + (12 * Duration.Hour);

    /// <summary>One issue from its rows, with the values that are in range of the variables that the site's assets read. Null if there are none.</summary>
    public static WeatherForecast? Of(Site site, long issued, IEnumerable<Observation> rows)
    {
        var kept = Observation.InOrder(
            rows.Where(row => row.Time >= issued - (6 * Duration.Hour) && row.Time <= issued + Reach(site))
        );
        var values = site
            .Variables.Union([SeaVariable.Hs, SeaVariable.WindSpeed])
            .Select(variable =>
                (
                    Name: variable.Name(),
                    Values: kept.Select(row =>
                            site.Quality.Alone(row, variable).IsUsable ? row.Values[(int)variable] : double.NaN
                        )
                        .ToArray()
                )
            )
            .Where(column => !Array.TrueForAll(column.Values, double.IsNaN))
            .ToDictionary();
        return values.Count == 0 ? null : new WeatherForecast(issued, [.. kept.Select(row => row.Time)], values);
    }
}
