using Plimsoll.Common;
using Plimsoll.Domain.Sea;

namespace Plimsoll.Models.History;

/// <summary>A history by step, in which a step with several observations has the highest of each height and speed.</summary>
internal static class StepPeaks
{
    public static SeaRecord Read(SeaHistory history, SeaVariable[] variables, long from, long to, long step)
    {
        var steps = history.Read(variables, from, to);
        var observations = history.ReadEveryObservation(variables, from, to, step);
        if (observations.Times.Length == steps.Times.Length)
        {
            return steps;
        }

        foreach (var variable in variables.Where(each => !each.IsDirection() && !each.IsPeriod() && !each.IsLevel()))
        {
            var peaks = steps[variable];
            foreach (var (time, value) in observations.Times.Zip(observations[variable]))
            {
                var row = Array.BinarySearch(steps.Times, IsoTime.Floor(time, step));
                if (row >= 0 && value > peaks[row])
                {
                    peaks[row] = value;
                }
            }
        }

        return steps;
    }
}
