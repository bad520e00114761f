using Plimsoll.Common;
using Plimsoll.Domain.Figures;

namespace Plimsoll.Domain.Sites;

/// <summary>A horizon of the forecasts.</summary>
/// <param name="Label">As in its column's name, such as 24h.</param>
/// <param name="Seconds">Its length.</param>
internal sealed record Horizon(string Label, long Seconds)
{
    public FigureDefinition Figure { get; } = Catalogue.PfNext.For(Label);

    public Stretch Stretch => new(0, Seconds);
}

/// <summary>The calm that a piece of work needs. Lengths of time are in seconds.</summary>
/// <param name="Length">How long it must last.</param>
/// <param name="Below">The probability of failure within it that is acceptable.</param>
/// <param name="Within">How far ahead its start is sought.</param>
internal sealed record WeatherWindow(long Length, double Below, long Within)
{
    private const int MostStarts = 24;

    /// <summary>The stretches that are tried, in order: an hour or a step apart, or further where that would make too many.</summary>
    public IEnumerable<Stretch> Stretches(long step)
    {
        var unit = Math.Max(1, Duration.Hour / step) * step;
        var stride = unit * Math.Max(1, (Within + (MostStarts * unit) - 1) / (MostStarts * unit));
        return Enumerable
            .Range(0, (int)(Within / stride) + 1)
            .Select(i => new Stretch(i * stride, (i * stride) + Length));
    }
}

/// <summary>Where a site's weather forecasts come from: a file, or Open-Meteo.</summary>
/// <param name="Csv">The file.</param>
/// <param name="OpenMeteo">The place.</param>
/// <param name="StaleAfter">The age in seconds past which an issue is not used.</param>
internal sealed record ForecastSource(string? Csv, OpenMeteoPlace? OpenMeteo, long StaleAfter);

/// <summary>A place to ask Open-Meteo about.</summary>
/// <param name="Latitude">Degrees north.</param>
/// <param name="Longitude">Degrees east.</param>
/// <param name="BaseUrl">One server for both the marine and the weather API, if not Open-Meteo's own.</param>
/// <param name="KeyVariable">The environment variable that holds a commercial key.</param>
/// <param name="Poll">Seconds between requests.</param>
internal sealed record OpenMeteoPlace(double Latitude, double Longitude, Uri? BaseUrl, string? KeyVariable, long Poll);
