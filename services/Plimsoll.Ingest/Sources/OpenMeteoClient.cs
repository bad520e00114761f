using Plimsoll.Common;
using Plimsoll.Domain.Sea;
using Plimsoll.Domain.Sites;

namespace Plimsoll.Ingest.Sources;

/// <summary>Asks Open-Meteo's marine and weather APIs about one place.</summary>
/// <param name="place">Where the sea and the weather are wanted.</param>
/// <param name="key">A commercial key, which has servers of its own; null for free use.</param>
/// <param name="client">What makes the requests.</param>
internal sealed class OpenMeteoClient(OpenMeteoPlace place, string? key, PoliteClient client)
{
    /// <summary>How far back the APIs reach.</summary>
    public const int MaxPastDays = 92;

    /// <summary>How far ahead the marine API reaches.</summary>
    public const int MaxForecastDays = 16;

    private static readonly Api Marine = new(
        Host: "marine-api",
        Path: "v1/marine",
        Variables: "wave_height,wave_direction,wave_peak_period,"
            + "ocean_current_velocity,ocean_current_direction,sea_surface_temperature"
    );

    private static readonly Api Weather = new(
        Host: "api",
        Path: "v1/forecast",
        Variables: "wind_speed_10m,wind_gusts_10m,wind_direction_10m,pressure_msl,temperature_2m"
    );

    /// <exception cref="BadInputException">The place names a variable for a key, which is not set.</exception>
    public static OpenMeteoClient Create(OpenMeteoPlace place, IFeedHost host)
    {
        var key = place.KeyVariable is { } variable ? host.ReadSecret(variable, "Open-Meteo") : null;
        return new OpenMeteoClient(place, key, host.Client);
    }

    /// <summary>The hours that the two APIs gave, and the first problem if either failed.</summary>
    public async Task<(List<Observation> Hours, string? Problem)> GetAsync(
        int pastDays,
        int forecastDays,
        CancellationToken cancellation
    )
    {
        var marine = await DownloadAsync(Marine, pastDays, forecastDays, cancellation);
        var weather = await DownloadAsync(Weather, pastDays, forecastDays, cancellation);
        var hours = Observation.SortAndMerge([.. marine.Observations ?? [], .. weather.Observations ?? []]);
        return (hours, marine.Problem ?? weather.Problem);
    }

    private async Task<Download> DownloadAsync(Api api, int pastDays, int forecastDays, CancellationToken cancellation)
    {
        var query =
            $"latitude={place.Latitude}&longitude={place.Longitude}&hourly={api.Variables}"
            + $"&past_days={pastDays}&forecast_days={forecastDays}&timezone=GMT&cell_selection=sea";
        var host = api.Host;
        if (key is not null)
        {
            query += $"&apikey={Uri.EscapeDataString(key)}";
            host = $"customer-{host}";
        }

        var server = place.BaseUrl ?? new Uri($"https://{host}.open-meteo.com/");
        var download = await client.GetAsync(server, $"{api.Path}?{query}", inlet: null, cancellation);
        if (download.IsAbsent)
        {
            return download with { Problem = $"{server.Under(api.Path)}: the server has no such API." };
        }

        return download;
    }

    private sealed record Api(string Host, string Path, string Variables);
}
