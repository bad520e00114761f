using Plimsoll.Common;
using Plimsoll.Domain.Sea;

namespace Plimsoll.Models.Forecasts;

/// <summary>
/// A step's values, with those that it lacks carried on from the steps just before. Waves are often reported later than
/// wind, and a sea of 13 m an hour ago says more of the present than the wind does.
/// </summary>
/// <param name="Values">One for each sea variable; NaN where there is none to carry.</param>
/// <param name="Ages">For each, the seconds over which it was carried.</param>
internal sealed record CarriedValues(double[] Values, long[] Ages)
{
    private const long Longest = 3 * Duration.Hour;

    /// <param name="present">The step.</param>
    /// <param name="past">Earlier steps, in time order.</param>
    /// <param name="step">The length of a step. A value is always carried into the next one.</param>
    /// <param name="longest">The most seconds over which a value is carried.</param>
    public static CarriedValues From(SeaState present, IReadOnlyList<SeaState> past, long step, long longest = Longest)
    {
        var carried = new CarriedValues([.. present.Values], new long[present.Values.Length]);
        for (var i = past.Count - 1; i >= 0 && present.Start - past[i].Start <= Math.Max(longest, step); i--)
        {
            for (var slot = 0; slot < carried.Values.Length; slot++)
            {
                if (double.IsNaN(carried.Values[slot]) && !double.IsNaN(past[i].Values[slot]))
                {
                    carried.Values[slot] = past[i].Values[slot];
                    carried.Ages[slot] = present.Start - past[i].Start;
                }
            }
        }

        return carried;
    }
}
