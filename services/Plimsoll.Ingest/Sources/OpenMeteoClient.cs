using System.Net;
using System.Text;
using Plimsoll.Common;
using Plimsoll.Domain.Sea;
using Plimsoll.Domain.Sites;

namespace Plimsoll.Ingest.Sources;

/// <summary>What Open-Meteo's APIs gave for one place.</summary>
/// <param name="Hours">In time order.</param>
/// <param name="Problem">The first problem, if any request failed.</param>
/// <param name="MayPass">Whether some request failed in a way that may pass, as with a busy server.</param>
internal sealed record OpenMeteoAnswer(List<Observation> Hours, string? Problem, bool MayPass);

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

    /// <summary>The longest lead at which past forecasts are kept.</summary>
    public const int MaxLeadDays = 7;

    // The default marine model has currents and covers more coasts, but has no peak period.
    private static readonly Api DefaultMarine = new(
        Host: "marine-api",
        Path: "v1/marine",
        Model: null,
        [
            "wave_height",
            "wave_direction",
            "ocean_current_velocity",
            "ocean_current_direction",
            "sea_surface_temperature",
        ]
    );

    private static readonly Api EcmwfWaves = DefaultMarine with
    {
        Model = "ecmwf_wam025",
        Variables = ["wave_height", "wave_direction", "wave_peak_period"],
    };

    private static readonly Api Weather = new(
        Host: "api",
        Path: "v1/forecast",
        Model: null,
        ["wind_speed_10m", "wind_gusts_10m", "wind_direction_10m", "pressure_msl", "temperature_2m"]
    );

    private static readonly Api PastWeather = Weather with { Host = "previous-runs-api" };

    /// <exception cref="BadInputException">The place names a variable for a key, which is not set.</exception>
    public static OpenMeteoClient Create(OpenMeteoPlace place, IFeedHost host)
    {
        var key = place.KeyVariable is { } variable ? host.ReadSecret(variable, "Open-Meteo") : null;
        return new OpenMeteoClient(place, key, host.Client);
    }

    /// <summary>
    /// The past hours, as a site's history. The default model's waves are preferred, so that one history is of one
    /// model.
    /// </summary>
    public Task<OpenMeteoAnswer> GetHistoryAsync(int pastDays, CancellationToken cancellation) =>
        GetAsync([EcmwfWaves, DefaultMarine, Weather], new Query(pastDays, ForecastDays: 1), cancellation);

    /// <summary>
    /// The newest forecast. ECMWF's waves are preferred, so that the height and the period are of one sea.
    /// </summary>
    public Task<OpenMeteoAnswer> GetForecastAsync(int days, CancellationToken cancellation) =>
        GetAsync([DefaultMarine, EcmwfWaves, Weather], new Query(PastDays: 1, days), cancellation);

    /// <summary>For each past hour, what was forecast by the last run that began so many days before it.</summary>
    public Task<OpenMeteoAnswer> GetPastForecastsAsync(int leadDays, CancellationToken cancellation) =>
        GetAsync(
            [DefaultMarine, EcmwfWaves, PastWeather],
            new Query(MaxPastDays, ForecastDays: 1, leadDays),
            cancellation
        );

    private static bool MayPass(Download download) =>
        download.Status is not { } status || PoliteClient.IsBusyOrBroken(status);

    // The variables of a past forecast are read as those of any other answer.
    private static MemoryStream WithoutEnding(Stream answer, string ending)
    {
        using var reader = new StreamReader(answer);
        return new MemoryStream(
            Encoding.UTF8.GetBytes(reader.ReadToEnd().Replace(ending, "", StringComparison.Ordinal))
        );
    }

    /// <param name="apis">Where several give a variable, the last one wins.</param>
    /// <param name="query">What to ask each.</param>
    /// <param name="cancellation">Stops the requests.</param>
    private async Task<OpenMeteoAnswer> GetAsync(Api[] apis, Query query, CancellationToken cancellation)
    {
        var downloads = new List<Download>();
        foreach (var api in apis)
        {
            downloads.Add(await DownloadAsync(api, query, cancellation));
        }

        // ECMWF's grid lacks some coasts and enclosed seas, where the default model's waves must do.
        var ecmwf = downloads[Array.IndexOf(apis, EcmwfWaves)];
        var isOffItsGrid = ecmwf is { Status: HttpStatusCode.OK, Observations: null };
        var problems = downloads
            .Where(download => !isOffItsGrid || !ReferenceEquals(download, ecmwf))
            .Select(download => download.Problem);
        return new OpenMeteoAnswer(
            Observation.SortAndMerge(downloads.SelectMany(download => download.Observations ?? [])),
            problems.FirstOrDefault(problem => problem is not null),
            downloads.Exists(MayPass)
        );
    }

    private async Task<Download> DownloadAsync(Api api, Query asked, CancellationToken cancellation)
    {
        var ending = asked.LeadDays > 0 ? $"_previous_day{asked.LeadDays}" : "";
        var columns = api.Variables.Select(variable => variable + ending);
        var query =
            $"latitude={place.Latitude}&longitude={place.Longitude}&hourly={string.Join(',', columns)}"
            + $"&past_days={asked.PastDays}&forecast_days={asked.ForecastDays}&timezone=GMT&cell_selection=sea";
        if (api.Model is not null)
        {
            query += $"&models={api.Model}";
        }

        var host = api.Host;
        if (key is not null)
        {
            query += $"&apikey={Uri.EscapeDataString(key)}";
            host = $"customer-{host}";
        }

        var server = place.BaseUrl ?? new Uri($"https://{host}.open-meteo.com/");
        var download = await client.GetAsync(
            server,
            $"{api.Path}?{query}",
            inlet: null,
            cancellation,
            rewrite: asked.LeadDays > 0 ? answer => WithoutEnding(answer, ending) : null
        );
        if (download.IsAbsent)
        {
            return download with { Problem = $"{server.Under(api.Path)}: the server has no such API." };
        }

        return download;
    }

    /// <summary>An API, a model if not its default, and the variables to ask it for.</summary>
    private sealed record Api(string Host, string Path, string? Model, string[] Variables);

    /// <summary>The API counts today as the first day of the forecast. A lead of 0 is the newest run.</summary>
    private sealed record Query(int PastDays, int ForecastDays, int LeadDays = 0);
}
