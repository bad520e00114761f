using Plimsoll.Common;
using Plimsoll.Domain.Sea;

namespace Plimsoll.Models.History;

/// <summary>
/// A history by step, in which a step with several observations has the highest of each height and speed, and the
/// most unusual of each level. A user's own variable is a level, since either end of it may do harm.
/// </summary>
internal static class StepPeaks
{
    public static SeaRecord Read(SeaHistory history, SeaVariable[] variables, long from, long to, long step)
    {
        var observations = history.ReadEveryObservation(variables, from, to, step);
        var starts = Array.ConvertAll(observations.Times, time => IsoTime.Floor(time, step));
        int[] ends =
        [
            .. Enumerable.Range(1, starts.Length).Where(row => row == starts.Length || starts[row] != starts[row - 1]),
        ];
        if (ends.Length == starts.Length)
        {
            return observations;
        }

        var columns = Array.ConvertAll(variables, variable => ByStep(variable, observations[variable], ends));
        return new SeaRecord(variables, Array.ConvertAll(ends, end => starts[end - 1]), columns);
    }

    private static double[] ByStep(SeaVariable variable, double[] values, int[] ends)
    {
        var steps = Array.ConvertAll(ends, end => values[end - 1]);
        if (variable.IsDirection() || variable.IsPeriod())
        {
            return steps;
        }

        var usual = variable.IsLevel() ? MedianOf(values) : 0;
        for (var i = 0; i < ends.Length; i++)
        {
            var first = i == 0 ? 0 : ends[i - 1];
            foreach (var value in values.AsSpan(first..ends[i]))
            {
                if (double.IsNaN(steps[i]) || Math.Abs(value - usual) > Math.Abs(steps[i] - usual))
                {
                    steps[i] = value;
                }
            }
        }

        return steps;
    }

    private static double MedianOf(double[] values)
    {
        var known = Array.FindAll(values, double.IsFinite);
        Array.Sort(known);
        return known.Length == 0 ? double.NaN : known[known.Length / 2];
    }
}
