using System.Globalization;

namespace Plimsoll.Domain.Feeds;

/// <summary>A place, in degrees north and east.</summary>
internal readonly record struct Position(double Latitude, double Longitude)
{
    public const double KilometresPerDegree = 111.195;

    /// <summary>Whether it is on the globe. Longitudes may run from -180 or from 0.</summary>
    public bool IsValid => Latitude is >= -90 and <= 90 && Longitude is >= -180 and <= 360;

    /// <summary>The distance along a great circle, by the haversine formula.</summary>
    public double KilometresTo(Position other)
    {
        static double Haversine(double degrees) => Math.Pow(double.SinPi(degrees / 360), 2);

        var narrowing = double.CosPi(Latitude / 180) * double.CosPi(other.Latitude / 180);
        var chord = Haversine(other.Latitude - Latitude) + (narrowing * Haversine(other.Longitude - Longitude));
        return KilometresPerDegree * double.RadiansToDegrees(2 * Math.Asin(Math.Sqrt(Math.Min(1, chord))));
    }

    /// <summary>As --position takes it.</summary>
    public override string ToString() =>
        string.Create(CultureInfo.InvariantCulture, $"{Latitude:0.0###},{Longitude:0.0###}");
}
