using Plimsoll.Common;

namespace Plimsoll.ModelFit.Forecasts;

/// <summary>
/// When a weather model is refitted, be it the one for a site's assets or the one for its look-ahead.
/// </summary>
internal static class WeatherRefits
{
    /// <summary>
    /// How long past weather forecasts count. Forecast systems improve, so older errors are forgotten.
    /// </summary>
    public const long ForecastMemory = 2 * Duration.Year;

    // A refit is due when the steps, or the days with weather forecasts, have grown by this factor, or after this long.
    private const double Growth = 1.25;
    private const int FewestNewForecastDays = 5;
    private const long LongestWait = 180 * Duration.Day;

    /// <summary>The number of steps at which a history has outgrown a model that was learned from so many.</summary>
    public static long Grown(long steps) => (long)(Growth * steps);

    /// <summary>Whether the record now ends long after the one that was learned from, or before it.</summary>
    public static bool IsOutOfDate(long learnedEnd, long end) => end - learnedEnd >= LongestWait || end < learnedEnd;

    /// <summary>Past forecasts may arrive all at once, and after the history, so their days are counted too.</summary>
    public static bool HasManyNewForecasts(int learnedDays, int days) =>
        days - learnedDays >= Math.Max(FewestNewForecastDays, (Growth - 1) * learnedDays);
}
