using Plimsoll.Common;

namespace Plimsoll.Domain.Sites;

/// <summary>Where a site's weather forecasts come from: a file, or Open-Meteo.</summary>
/// <param name="Csv">The path of the file.</param>
/// <param name="OpenMeteo">The place to ask Open-Meteo about.</param>
/// <param name="StaleAfter">The age in seconds past which an issue is not used.</param>
internal sealed record ForecastSource(string? Csv, OpenMeteoPlace? OpenMeteo, long StaleAfter)
{
    /// <summary>The environment variables that hold the source's secrets.</summary>
    public IEnumerable<string> SecretVariables => Secrets.Declare(OpenMeteo?.KeyVariable);
}

/// <summary>A place to ask Open-Meteo about.</summary>
/// <param name="Latitude">Degrees north.</param>
/// <param name="Longitude">Degrees east.</param>
/// <param name="BaseUrl">One server for both the marine and the weather API, if not Open-Meteo's own.</param>
/// <param name="KeyVariable">The environment variable that holds a commercial key.</param>
/// <param name="Poll">Seconds between requests.</param>
internal sealed record OpenMeteoPlace(double Latitude, double Longitude, Uri? BaseUrl, string? KeyVariable, long Poll);
