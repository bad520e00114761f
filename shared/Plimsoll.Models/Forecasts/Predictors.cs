using Plimsoll.Common;
using Plimsoll.Domain.Sea;

namespace Plimsoll.Models.Forecasts;

/// <summary>
/// The predictors of the coming hours, in their order of importance; NaN where unknown. Tendencies are taken against
/// means over spans of the past, so that a missed report does not lose them.
/// </summary>
internal static class Predictors
{
    public const long Memory = 24 * Duration.Hour;

    // The height of a fully developed sea over the square of the wind speed (Pierson and Moskowitz 1964).
    private const double Developed = 0.025;

    // The spans of the past end at these ages.
    private static readonly long[] Ages =
    [
        (5 * Duration.Hour) / 2,
        (11 * Duration.Hour) / 2,
        (23 * Duration.Hour) / 2,
        Memory,
    ];

    /// <summary>The variables that the predictors are made from, besides the driver's own.</summary>
    public static SeaVariable[] Variables { get; } =
    [
        SeaVariable.Hs,
        SeaVariable.Tz,
        SeaVariable.WindSpeed,
        SeaVariable.WindDir,
        SeaVariable.Pressure,
        SeaVariable.WindGust,
        SeaVariable.AirTemp,
        SeaVariable.SeaTemp,
    ];

    /// <summary>Of steps shorter than an hour, the past holds only the first in each hour.</summary>
    public static bool SameHour(long start, long other) =>
        IsoTime.Floor(start, Duration.Hour) == IsoTime.Floor(other, Duration.Hour);

    /// <summary>The predictors that all drivers share.</summary>
    /// <param name="now">The present step.</param>
    /// <param name="past">Earlier ones, in time order.</param>
    /// <param name="neighbours">The <see cref="NeighbourPredictors"/>.</param>
    public static double[] OfWeather(SeaState now, ReadOnlySpan<SeaState> past, double[] neighbours)
    {
        var height = Rises(now, past, RootHeight);
        var steepness = Rises(now, past, RootSteepness);
        var wind = Rises(now, past, sea => sea[(int)SeaVariable.WindSpeed]);
        var pressure = Rises(now, past, sea => sea[(int)SeaVariable.Pressure]);
        var speed = now.Values[(int)SeaVariable.WindSpeed];
        var hs = now.Values[(int)SeaVariable.Hs];
        var growth = Math.Log(0.5 + (Developed * speed * speed / Math.Max(hs, 0.05)));
        var (east, north) = WindOf(now.Values);
        var (eastRise, northRise) = WindChange(now, past);
        return
        [
            RootHeight(now.Values),
            height[1],
            height[0],
            RootSteepness(now.Values),
            steepness[1],
            Math.Max(0, height[1]),
            speed,
            speed * speed,
            growth,
            wind[1],
            wind[0],
            wind[2],
            now.Values[(int)SeaVariable.Pressure],
            pressure[1],
            pressure[0],
            pressure[2],
            Math.Max(0, -pressure[1]),
            east,
            north,
            // A wind that turns tells on which side a low is passing.
            (east * northRise) - (north * eastRise),
            double.Hypot(eastRise, northRise),
            .. neighbours,
            // Gusty air, and cold air over a warm sea, raise more waves at the same mean speed.
            now.Values[(int)SeaVariable.WindGust] - speed,
            now.Values[(int)SeaVariable.AirTemp] - now.Values[(int)SeaVariable.SeaTemp],
        ];
    }

    /// <summary>
    /// All the predictors of one driver: its own level and tendencies, the season, and the shared ones.
    /// </summary>
    public static double[] OfDriver(Driver driver, SeaState now, ReadOnlySpan<SeaState> past, double[] shared)
    {
        double Level(double[] sea) => driver.Regressed(sea[(int)driver.Variable]);
        var rises = Rises(now, past, Level);
        var (sine, cosine) = Math.SinCos(Math.Tau * now.Start / Duration.Year);
        return [Level(now.Values), sine, cosine, rises[1], rises[2], rises[3], rises[0], .. shared];
    }

    /// <summary>Part of a year says nothing of the seasons.</summary>
    public static void ForgetSeason(double[] ofDriver)
    {
        ofDriver[1] = double.NaN;
        ofDriver[2] = double.NaN;
    }

    private static (double East, double North) WindOf(double[] sea)
    {
        var (sine, cosine) = Math.SinCos(double.DegreesToRadians(sea[(int)SeaVariable.WindDir]));
        var speed = sea[(int)SeaVariable.WindSpeed];
        return (speed * sine, speed * cosine);
    }

    // The change of the wind's components since the second span of the past.
    private static (double East, double North) WindChange(SeaState now, ReadOnlySpan<SeaState> past)
    {
        var present = WindOf(now.Values);
        var east = 0.0;
        var north = 0.0;
        var count = 0;
        for (var i = past.Length - 1; i >= 0 && now.Start - past[i].Start <= Ages[1]; i--)
        {
            var earlier = WindOf(past[i].Values);
            if (now.Start - past[i].Start > Ages[0] && !double.IsNaN(earlier.East))
            {
                east += present.East - earlier.East;
                north += present.North - earlier.North;
                count++;
            }
        }

        return (east / count, north / count);
    }

    // Roots stand in for logs, which would cost more than all the rest.
    private static double RootHeight(double[] sea) => Math.Sqrt(Math.Sqrt(sea[(int)SeaVariable.Hs]));

    private static double RootSteepness(double[] sea) =>
        Math.Sqrt(sea[(int)SeaVariable.Hs]) / Math.Max(1, sea[(int)SeaVariable.Tz]);

    // For each span of the past, by how much a measure now exceeds its mean in the span.
    private static double[] Rises(SeaState now, ReadOnlySpan<SeaState> past, Func<double[], double> measure)
    {
        var rises = new double[Ages.Length];
        Span<int> counts = stackalloc int[Ages.Length];
        var present = measure(now.Values);
        var span = 0;
        for (var i = past.Length - 1; i >= 0 && now.Start - past[i].Start <= Memory && !double.IsNaN(present); i--)
        {
            while (now.Start - past[i].Start > Ages[span])
            {
                span++;
            }

            var earlier = measure(past[i].Values);
            if (!double.IsNaN(earlier))
            {
                rises[span] += present - earlier;
                counts[span]++;
            }
        }

        for (var i = 0; i < rises.Length; i++)
        {
            rises[i] /= counts[i];
        }

        return rises;
    }
}
