using Plimsoll.Domain.Sea;

namespace Plimsoll.Ingest.Parts;

/// <summary>
/// Joins the readings of a step into whole seas, one for each time at which anything was read. Each variable takes its
/// nearest reading. Nothing is averaged, so no peak is flattened and no direction is made up.
/// </summary>
internal static class PartJoiner
{
    /// <param name="readings">For each variable its readings in time order; null if it has none.</param>
    /// <param name="start">The start of the step.</param>
    /// <param name="step">The length of the step.</param>
    /// <returns>The seas in time order. One that lasted over several readings is one part.</returns>
    public static List<SeaPart> Join(List<Reading>?[] readings, long start, long step)
    {
        long[] times = [.. readings.SelectMany(series => series ?? []).Select(read => read.Time).Distinct().Order()];
        var cursors = new int[readings.Length];
        var parts = new List<SeaPart>();
        for (var index = 0; index < times.Length; index++)
        {
            var values = ValuesAt(times[index], readings, cursors);
            var share = (double)SecondsOf(index, times, start, step) / step;
            if (parts.Count > 0 && parts[^1].Values.SequenceEqual(values))
            {
                parts[^1] = parts[^1] with { Share = parts[^1].Share + share };
            }
            else
            {
                parts.Add(new SeaPart(times[index], share, values));
            }
        }

        return parts;
    }

    // The times rise from call to call, so each variable's cursor only moves on.
    private static double[] ValuesAt(long time, List<Reading>?[] readings, int[] cursors)
    {
        var values = SeaVariables.Unknown();
        for (var slot = 0; slot < values.Length; slot++)
        {
            if (readings[slot] is not { } series)
            {
                continue;
            }

            while (IsNextNearer(series, cursors[slot], time))
            {
                cursors[slot]++;
            }

            values[slot] = series[cursors[slot]].Value;
        }

        return values;
    }

    private static bool IsNextNearer(List<Reading> series, int index, long time) =>
        index + 1 < series.Count && Math.Abs(series[index + 1].Time - time) < Math.Abs(series[index].Time - time);

    // A sea lasts until the next. Of the time before the first, up to one spacing goes to the last, so that evenly
    // spaced readings weigh the same wherever their stamps fall in the step.
    private static long SecondsOf(int index, long[] times, long start, long step)
    {
        if (times.Length == 1)
        {
            return step;
        }

        var beforeFirst = times[0] - start;
        var givenToLast = Math.Min(beforeFirst, times[1] - times[0]);
        if (index == times.Length - 1)
        {
            return start + step - times[index] + givenToLast;
        }

        var untilNext = times[index + 1] - times[index];
        return index == 0 ? untilNext + beforeFirst - givenToLast : untilNext;
    }
}
