using Plimsoll.Common;
using Plimsoll.Domain.Sites;
using Plimsoll.SiteFiles.Yaml;

namespace Plimsoll.SiteFiles.Forecasts;

/// <summary>Reads the horizons, the weather forecast and the weather windows of a site file.</summary>
internal static class ForecastReader
{
    public const int MaxHorizons = 12;

    private const long LongestHorizon = 30 * Duration.Day;
    private const long DefaultWindowSearch = 3 * Duration.Day;
    private const long DefaultStaleAfter = 18 * Duration.Hour;
    private const long DefaultPoll = 3 * Duration.Hour;

    // Open-Meteo's own servers are shared, and are not asked more often.
    private const long PolitePoll = 15 * Duration.Minute;

    /// <returns>The horizons, shortest first.</returns>
    public static Horizon[] ReadHorizons(Setting? setting, long step)
    {
        if (setting is null)
        {
            Horizon[] defaults = [new("6h", 6 * Duration.Hour), new("24h", Duration.Day)];
            return Array.FindAll(defaults, horizon => horizon.Seconds >= step);
        }

        var horizons = new List<Horizon>();
        foreach (var item in setting.Items(MaxHorizons))
        {
            if (item.Seconds(step, LongestHorizon) is not { } seconds)
            {
                continue;
            }

            if (horizons.Exists(earlier => earlier.Seconds == seconds))
            {
                item.Fault("repeats an earlier horizon. Remove one.");
            }

            horizons.Add(new Horizon(HorizonLabel(seconds, item.RawText!), seconds));
        }

        return [.. horizons.OrderBy(horizon => horizon.Seconds)];
    }

    public static WeatherWindow? ReadWindow(Setting? setting, long step)
    {
        if (setting is null)
        {
            return null;
        }

        var block = setting.Block("length", "below", "within");
        var length = block.Required("length", "12h")?.Seconds(step, 10 * Duration.Day);
        var below = block
            .Required("below", "0.05")
            ?.Number(value => value is >= 1e-8 and < 1, "a probability from 1e-8 to below 1, such as 0.05 for 5%");
        var within = block["within"]?.Seconds(0, 14 * Duration.Day) ?? DefaultWindowSearch;
        return length is null || below is null ? null : new WeatherWindow(length.Value, below.Value, within);
    }

    /// <summary>The block under 'forecast'; null if there is none.</summary>
    public static Block? ReadBlock(Setting? setting) =>
        setting?.Block("csv", "open_meteo", "stale_after", NeighbourReader.Key);

    /// <returns>Null if the site has no weather forecast, though it may have neighbours.</returns>
    public static ForecastSource? ReadSource(Setting? setting, string folder)
    {
        if (setting is null || ReadBlock(setting) is not { } block)
        {
            return null;
        }

        if (block.Has(NeighbourReader.Key) && !block.Has("csv") && !block.Has("open_meteo"))
        {
            block.Refuse(["stale_after"], "applies only to csv and open_meteo.");
            return null;
        }

        var staleAfter = block["stale_after"]?.Seconds(Duration.Minute, 10 * Duration.Day) ?? DefaultStaleAfter;
        if (!block.HasEither("csv", "open_meteo"))
        {
            setting.Fault(
                "must have exactly one of csv and open_meteo, "
                    + "such as 'open_meteo: {latitude: 57.0, longitude: -177.7}'."
            );
            return null;
        }

        var path = block["csv"]?.Text("a file") is { } csv ? Path.Combine(folder, csv) : null;
        var place = block["open_meteo"] is { } openMeteo ? ReadPlace(openMeteo, DefaultPoll) : null;
        return new ForecastSource(path, place, staleAfter);
    }

    public static OpenMeteoPlace? ReadPlace(Setting setting, long defaultPoll)
    {
        var block = setting.Block("latitude", "longitude", "base_url", "api_key_env", "poll");
        var latitude = block
            .Required("latitude", "57.0")
            ?.Number(value => Math.Abs(value) <= 90, "degrees north, from -90 to 90");
        var longitude = block
            .Required("longitude", "-177.7")
            ?.Number(value => Math.Abs(value) <= 180, "degrees east, from -180 to 180");
        var shortestPoll = block.Has("base_url") ? 1 : PolitePoll;
        var poll = block["poll"]?.Seconds(shortestPoll, Duration.Day) ?? defaultPoll;
        var baseUrl = block["base_url"]?.Url();
        var keyVariable = block["api_key_env"]?.VariableName();
        if (latitude is null || longitude is null)
        {
            return null;
        }

        return new OpenMeteoPlace(latitude.Value, longitude.Value, baseUrl, keyVariable, poll);
    }

    // A column keeps the user's choice of days or hours.
    private static string HorizonLabel(long seconds, string written)
    {
        var isInHours = seconds % Duration.Hour == 0 && !written.Contains('d', StringComparison.OrdinalIgnoreCase);
        return isInHours ? $"{seconds / Duration.Hour}h" : Duration.Format(seconds);
    }
}
