using Plimsoll.Common;
using Plimsoll.Domain.Feeds;

namespace Plimsoll.Domain.Operations;

/// <summary>
/// When there is light to work by. The sun's place is that of the Astronomical Almanac's short formulas, which are good
/// to about 0.01 degrees in this century.
/// </summary>
/// <param name="Place">Where the work is done.</param>
/// <param name="LowestSun">The least height of the sun's centre above the horizon, in degrees.</param>
internal sealed record Daylight(Position Place, double LowestSun)
{
    /// <summary>At sunrise and sunset, with refraction and the sun's radius.</summary>
    public const double Horizon = -0.833;

    public const double CivilTwilight = -6;

    // Noon of 2000-01-01, from which the formulas count days.
    private const long Epoch = 946_728_000;
    private const double Obliquity = 23.439;

    /// <summary>The seconds of light on the longest day; null where the sun then never sets.</summary>
    public long? LongestDay
    {
        get
        {
            var latitude = Math.Abs(Place.Latitude);
            var cosine = (Sin(LowestSun) - (Sin(latitude) * Sin(Obliquity))) / (Cos(latitude) * Cos(Obliquity));
            return cosine <= -1 ? null : (long)(Duration.Day * double.AcosPi(cosine));
        }
    }

    /// <summary>Whether it is light from one time to another.</summary>
    public bool Lasts(long from, long to)
    {
        var first = SunAt(from);
        if (first.Height < LowestSun || SunAt(to).Height < LowestSun)
        {
            return false;
        }

        // In between, the sun is lowest at each solar midnight.
        var untilMidnight = (long)(Duration.Day * SectorLimit.Wrapped(180 - first.HourAngle) / 360);
        for (var midnight = from + untilMidnight; midnight < to; midnight += Duration.Day)
        {
            if (SunAt(midnight).Height < LowestSun)
            {
                return false;
            }
        }

        return true;
    }

    private static double Sin(double degrees) => Math.Sin(double.DegreesToRadians(degrees));

    private static double Cos(double degrees) => Math.Cos(double.DegreesToRadians(degrees));

    private (double Height, double HourAngle) SunAt(long time)
    {
        var days = (double)(time - Epoch) / Duration.Day;
        var anomaly = 357.528 + (0.9856003 * days);
        var longitude = 280.460 + (0.9856474 * days) + (1.915 * Sin(anomaly)) + (0.020 * Sin(2 * anomaly));
        var ascension = double.RadiansToDegrees(Math.Atan2(Cos(Obliquity) * Sin(longitude), Cos(longitude)));
        var declination = double.RadiansToDegrees(Math.Asin(Sin(Obliquity) * Sin(longitude)));
        var siderealAngle = 280.4606 + (360.98564737 * days);
        var hourAngle = siderealAngle + Place.Longitude - ascension;
        var sine = (Sin(Place.Latitude) * Sin(declination)) + (Cos(Place.Latitude) * Cos(declination) * Cos(hourAngle));
        return (double.RadiansToDegrees(Math.Asin(Math.Clamp(sine, -1, 1))), hourAngle);
    }
}
