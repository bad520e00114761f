using Plimsoll.Common;
using Plimsoll.Domain.Sea;

namespace Plimsoll.Models.Forecasts;

/// <summary>What a forecast knows of one step.</summary>
internal readonly record struct Moment(
    long Start,
    double Severity,
    double LogHs,
    double Steepness,
    double Wind,
    double WindDirection,
    double Pressure
)
{
    public static SeaVariable[] Variables { get; } =
    [SeaVariable.Hs, SeaVariable.Tz, SeaVariable.WindSpeed, SeaVariable.WindDir, SeaVariable.Pressure];

    public static Moment FromSea(long start, double severity, double[] sea)
    {
        var logHs = sea[(int)SeaVariable.Hs] > 0 ? Math.Log(sea[(int)SeaVariable.Hs]) : double.NaN;
        return new(
            start,
            severity,
            logHs,
            logHs - (2 * Math.Log(sea[(int)SeaVariable.Tz])),
            sea[(int)SeaVariable.WindSpeed],
            sea[(int)SeaVariable.WindDir],
            sea[(int)SeaVariable.Pressure]
        );
    }
}

/// <summary>
/// The predictors of the coming hours. Tendencies are taken against means over spans of the past, so that a missed
/// report does not lose them.
/// </summary>
internal static class Predictors
{
    public const long Memory = 24 * Duration.Hour;

    // The height of a fully developed sea over the square of the wind speed (Pierson and Moskowitz 1964).
    private const double Developed = 0.025;

    private static readonly long[] Ages =
    [
        (5 * Duration.Hour) / 2,
        (11 * Duration.Hour) / 2,
        (23 * Duration.Hour) / 2,
        Memory,
    ];

    /// <summary>Of steps shorter than an hour, the past holds only the first in each hour.</summary>
    public static bool SameHour(long start, long other) =>
        IsoTime.Floor(start, Duration.Hour) == IsoTime.Floor(other, Duration.Hour);

    /// <summary>In their order of importance; NaN where unknown.</summary>
    /// <param name="now">The present step.</param>
    /// <param name="past">Earlier ones, in time order.</param>
    public static double[] Compute(Moment now, ReadOnlySpan<Moment> past)
    {
        const int Series = 5;
        Span<double> changes = stackalloc double[Series * Ages.Length];
        Span<double> counts = stackalloc double[Series * Ages.Length];
        var span = 0;
        for (var i = past.Length - 1; i >= 0 && now.Start - past[i].Start <= Memory; i--)
        {
            while (now.Start - past[i].Start > Ages[span])
            {
                span++;
            }

            ReadOnlySpan<double> change =
            [
                now.Severity - past[i].Severity,
                now.LogHs - past[i].LogHs,
                now.Steepness - past[i].Steepness,
                now.Wind - past[i].Wind,
                now.Pressure - past[i].Pressure,
            ];
            for (var j = 0; j < Series; j++)
            {
                if (!double.IsNaN(change[j]))
                {
                    var at = (j * Ages.Length) + span;
                    changes[at] += change[j];
                    counts[at]++;
                }
            }
        }

        for (var at = 0; at < changes.Length; at++)
        {
            changes[at] /= counts[at];
        }

        var season = Math.SinCos(Math.Tau * now.Start / Duration.Year);
        var heading = Math.SinCos(double.DegreesToRadians(now.WindDirection));
        return
        [
            ForecastModel.Regressed(now.Severity),
            season.Sin,
            season.Cos,
            changes[1],
            changes[2],
            changes[3],
            changes[0],
            now.LogHs,
            changes[5],
            changes[4],
            now.Steepness,
            changes[9],
            now.Wind,
            Math.Log(0.5 + (Developed * now.Wind * now.Wind / Math.Exp(now.LogHs))),
            changes[13],
            changes[12],
            changes[14],
            now.Pressure,
            changes[17],
            changes[16],
            changes[18],
            Math.Max(0, -changes[17]),
            now.Wind * heading.Sin,
            now.Wind * heading.Cos,
        ];
    }

    /// <summary>Part of a year says nothing of the seasons.</summary>
    public static void ForgetSeason(double[] predictors)
    {
        predictors[1] = double.NaN;
        predictors[2] = double.NaN;
    }
}
