using Plimsoll.Common;
using Plimsoll.Domain.Sea;
using Plimsoll.Domain.Sites;

namespace Plimsoll.Ingest.Sources;

/// <summary>Asks Open-Meteo's marine and weather APIs about one place.</summary>
/// <param name="place">The place.</param>
/// <param name="key">A commercial key, which has servers of its own; null for free use.</param>
/// <param name="client">The client.</param>
internal sealed class OpenMeteoClient(OpenMeteoPlace place, string? key, PoliteClient client)
{
    private static readonly (string Host, string Path, string Variables)[] Services =
    [
        (
            "marine-api",
            "v1/marine",
            "wave_height,wave_direction,wave_peak_period,ocean_current_velocity,ocean_current_direction,sea_surface_temperature"
        ),
        ("api", "v1/forecast", "wind_speed_10m,wind_gusts_10m,wind_direction_10m,pressure_msl,temperature_2m"),
    ];

    /// <summary>The hours that either API gave, and what went wrong with the other.</summary>
    public async Task<(List<Observation> Hours, string? Problem)> GetAsync(
        int pastDays,
        int forecastDays,
        CancellationToken cancellation
    )
    {
        var downloads = new List<Download>();
        foreach (var (host, path, variables) in Services)
        {
            var query =
                $"latitude={place.Latitude}&longitude={place.Longitude}&hourly={variables}&past_days={pastDays}&forecast_days={forecastDays}&timezone=GMT&cell_selection=sea";
            var server = place.BaseUrl ?? new Uri($"https://{(key is null ? "" : "customer-")}{host}.open-meteo.com/");
            var download = await client.GetAsync(
                server,
                $"{path}?{query}{(key is null ? "" : $"&apikey={Uri.EscapeDataString(key)}")}",
                null,
                cancellation
            );
            downloads.Add(
                download.IsAbsent
                    ? download with
                    {
                        Problem = $"{server.Under(path)}: the server has no such API.",
                    }
                    : download
            );
        }

        return (
            Observation.InOrder(downloads.SelectMany(download => download.Observations ?? [])),
            downloads.Select(download => download.Problem).OfType<string>().FirstOrDefault()
        );
    }
}
