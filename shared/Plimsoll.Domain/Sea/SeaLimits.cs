using Plimsoll.Offshore;
using Plimsoll.Reliability.Problems;
using Plimsoll.Statistics.Margins;

namespace Plimsoll.Domain.Sea;

/// <summary>What no sea state can break, and a fitted model would in its far corners.</summary>
internal static class SeaLimits
{
    // The steepest sea of DNV-RP-C205 (3.5.4) by its zero-crossing period, and the same sea by a peak period a tenth longer.
    private static readonly PairLimit[] All =
    [
        new((int)SeaVariable.Hs, (int)SeaVariable.Tz, Waves.Period(1, 1.0 / 10), 0.5),
        new((int)SeaVariable.Hs, (int)SeaVariable.Tp, Waves.Period(1, 1.0 / 12), 0.5),
        new((int)SeaVariable.Hs, (int)SeaVariable.Hmax, 1, 1),
        new((int)SeaVariable.WindSpeed, (int)SeaVariable.WindGust, 1, 1),
    ];

    public static PairLimit[] Among(SeaVariable[] variables) =>
        Array.FindAll(All, limit =>
            variables.Contains((SeaVariable)limit.Smaller) && variables.Contains((SeaVariable)limit.Larger)
        );

    public static Support SupportOf(SeaVariable variable) =>
        variable.IsDirection() ? Support.Bounded
        : variable.IsLevel() ? Support.Unbounded
        : Support.NonNegative;
}
