using Plimsoll.Common;
using Plimsoll.Domain.Sea;
using Plimsoll.Offshore;

namespace Plimsoll.Models.Storms;

/// <summary>
/// Lets a variable's nearest observation stand in for a missing one. Otherwise a storm would be lost with its
/// direction, and variables that come at different times would never meet.
/// </summary>
internal static class HeldValues
{
    private const long LongestHold = 3 * Duration.Hour;
    private const long LongestHoldOfShape = 72 * Duration.Hour;

    /// <param name="times">The time of each row.</param>
    /// <param name="variable">The variable.</param>
    /// <param name="values">Its values; NaN where missing.</param>
    /// <param name="heights">The wave heights that a period follows; null if it follows none.</param>
    public static double[] Of(long[] times, SeaVariable variable, double[] values, double[]? heights)
    {
        var followsHeight = variable.IsPeriod() && heights is not null;
        var longest = variable.IsDirection() || followsHeight ? LongestHoldOfShape : LongestHold;
        var held = (double[])values.Clone();
        var before = -1;
        var after = -1;
        for (var row = 0; row < values.Length; row++)
        {
            if (!double.IsNaN(values[row]))
            {
                before = row;
                continue;
            }

            while (after < values.Length && (after <= row || double.IsNaN(values[after])))
            {
                after++;
            }

            var since = before < 0 ? long.MaxValue : times[row] - times[before];
            var until = after == values.Length ? long.MaxValue : times[after] - times[row];
            if (Math.Min(since, until) <= longest)
            {
                var source = since <= until ? before : after;
                var growth = followsHeight ? heights![row] / heights[source] : double.NaN;
                held[row] = growth > 0 ? Waves.PeriodAtEqualSteepness(values[source], growth) : values[source];
            }
        }

        return held;
    }
}
