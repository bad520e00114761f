using Plimsoll.Offshore;
using Plimsoll.Reliability.Problems;
using Plimsoll.Statistics.Margins;

namespace Plimsoll.Domain.Sea;

/// <summary>Physical limits that every sea state keeps, and that a fitted model would break in its far tails.</summary>
internal static class SeaLimits
{
    // The steepest sea of DNV-RP-C205 (3.5.4) by its zero-crossing period, and the same sea by a peak period a tenth
    // longer.
    private const double SteepestByTz = 1.0 / 10;
    private const double SteepestByTp = 1.0 / 12;

    private static readonly PairLimit[] All =
    [
        SteepnessLimit(SeaVariable.Tz, SteepestByTz),
        SteepnessLimit(SeaVariable.Tp, SteepestByTp),
        NeverAbove(SeaVariable.Hs, SeaVariable.Hmax),
        NeverAbove(SeaVariable.WindSpeed, SeaVariable.WindGust),
    ];

    /// <summary>The limits of which both variables are among the given ones.</summary>
    public static PairLimit[] Among(SeaVariable[] variables) =>
        Array.FindAll(All, limit =>
            variables.Contains((SeaVariable)limit.Smaller) && variables.Contains((SeaVariable)limit.Larger)
        );

    public static Support SupportOf(SeaVariable variable)
    {
        if (variable.IsDirection())
        {
            return Support.Bounded;
        }

        return variable.IsLevel() ? Support.Unbounded : Support.NonNegative;
    }

    // At a given steepness the period grows with the square root of the height.
    private static PairLimit SteepnessLimit(SeaVariable period, double steepness) =>
        new((int)SeaVariable.Hs, (int)period, Waves.Period(1, steepness), 0.5);

    private static PairLimit NeverAbove(SeaVariable smaller, SeaVariable larger) =>
        new((int)smaller, (int)larger, 1, 1);
}
