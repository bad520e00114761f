using Plimsoll.Common;
using Plimsoll.Domain.Sites;
using Plimsoll.SiteFiles.Yaml;

namespace Plimsoll.SiteFiles;

/// <summary>Reads the horizons, the weather forecast and the weather windows of a site file.</summary>
internal static class ForecastReader
{
    public const int MaxHorizons = 12;

    private const long Longest = 30 * Duration.Day;

    public static Horizon[] ReadHorizons(Setting? setting, long step)
    {
        if (setting is null)
        {
            return Array.FindAll<Horizon>([new("6h", 6 * Duration.Hour), new("24h", Duration.Day)], horizon =>
                horizon.Seconds >= step
            );
        }

        var horizons = new List<Horizon>();
        foreach (var item in setting.Items(MaxHorizons))
        {
            if (item.Length(step, Longest) is not { } seconds)
            {
                continue;
            }

            if (horizons.Exists(earlier => earlier.Seconds == seconds))
            {
                item.Fault("repeats an earlier horizon. Remove one.");
            }

            // A column keeps the user's choice of days or hours.
            var inHours =
                seconds % Duration.Hour == 0 && !item.Text()!.Contains('d', StringComparison.OrdinalIgnoreCase);
            horizons.Add(new Horizon(inHours ? $"{seconds / Duration.Hour}h" : Duration.Format(seconds), seconds));
        }

        return [.. horizons.OrderBy(horizon => horizon.Seconds)];
    }

    public static WeatherWindow? ReadWindow(Setting setting, long step)
    {
        var block = setting.Block("length", "below", "within");
        var length = block.Required("length", "12h")?.Length(step, 10 * Duration.Day);
        var below = block
            .Required("below", "0.05")
            ?.Number(value => value is >= 1e-8 and < 1, "a probability from 1e-8 to below 1, such as 0.05 for 5%");
        var within = block["within"]?.Length(0, 14 * Duration.Day) ?? 3 * Duration.Day;
        return length is null || below is null ? null : new WeatherWindow(length.Value, below.Value, within);
    }

    public static ForecastSource? ReadSource(Setting setting, string folder)
    {
        var block = setting.Block("csv", "open_meteo", "stale_after");
        var staleAfter = block["stale_after"]?.Length(Duration.Minute, 10 * Duration.Day) ?? 18 * Duration.Hour;
        if ((block["csv"] is null) == (block["open_meteo"] is null))
        {
            setting.Fault(
                "must have exactly one of csv and open_meteo, such as 'open_meteo: {latitude: 57.0, longitude: -177.7}'."
            );
            return null;
        }

        return new ForecastSource(
            block["csv"]?.Text("a file") is { } csv ? Path.Combine(folder, csv) : null,
            block["open_meteo"] is { } place ? ReadPlace(place, 3 * Duration.Hour) : null,
            staleAfter
        );
    }

    public static OpenMeteoPlace? ReadPlace(Setting setting, long usualPoll)
    {
        var block = setting.Block("latitude", "longitude", "base_url", "api_key_env", "poll");
        var latitude = block
            .Required("latitude", "57.0")
            ?.Number(value => Math.Abs(value) <= 90, "degrees north, from -90 to 90");
        var longitude = block
            .Required("longitude", "-177.7")
            ?.Number(value => Math.Abs(value) <= 180, "degrees east, from -180 to 180");
        var poll = block["poll"]?.Length(block["base_url"] is null ? 15 * Duration.Minute : 1, Duration.Day)
            ?? usualPoll;
        var baseUrl = block["base_url"]?.Url();
        var key = block["api_key_env"]?.VariableName();
        return latitude is null || longitude is null
            ? null
            : new OpenMeteoPlace(latitude.Value, longitude.Value, baseUrl, key, poll);
    }
}
