using Plimsoll.Feeds.Tables;
using Plimsoll.Feeds.Text;

namespace Plimsoll.Feeds.Channels;

/// <summary>Finds the numbers, such as -9999, that a logger writes where it has no sample.</summary>
internal static class MissingSamples
{
    // A channel has no known range, and smaller marks such as 99 are too easily true samples.
    private const double SmallestMark = 999;

    // As NetCDF's 9.97e36 and the largest single-precision number.
    private const double SmallestHugeMark = 1e30;

    /// <summary>Makes them NaN, where they lie well outside the range of their channel's other samples.</summary>
    /// <returns>A note for each channel that had any.</returns>
    public static List<string> Remove(string name, Channel[] channels)
    {
        var notes = new List<string>();
        foreach (var channel in channels.Where(channel => Array.Exists(channel.Values, IsMark)))
        {
            var others = channel.Values.Where(value => double.IsFinite(value) && !IsMark(value)).DefaultIfEmpty(0);
            var least = others.Min();
            var most = others.Max();
            var margin = (most - least) / 4;
            var count = 0;
            var example = 0.0;
            foreach (ref var value in channel.Values.AsSpan())
            {
                if (IsMark(value) && (value < least - margin || value > most + margin))
                {
                    count++;
                    example = value;
                    value = double.NaN;
                }
            }

            if (count > 0)
            {
                notes.Add(
                    $"{name}: {TextFile.Excerpt(channel.Name)} has {count} markers such as {example:g7}, "
                        + "which are taken as missing."
                );
            }
        }

        return notes;
    }

    private static bool IsMark(double value) =>
        Math.Abs(value) >= SmallestHugeMark || (Math.Abs(value) >= SmallestMark && MissingMarks.Contains(value));
}
