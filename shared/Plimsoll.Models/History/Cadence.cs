using System.Text.Json.Serialization;
using Plimsoll.Common;

namespace Plimsoll.Models.History;

/// <summary>How often something is measured, by which data that is sparser than the step is told from a gap.</summary>
/// <param name="Last">The start of the last step that had it.</param>
/// <param name="Intervals">The last few intervals between such steps, in seconds.</param>
internal sealed record Cadence(
    [property: JsonPropertyName("last")] long? Last,
    [property: JsonPropertyName("intervals")] long[] Intervals
)
{
    private const int IntervalsKept = 3;

    // No measurement speaks for longer.
    private const long LongestInterval = Duration.Day;

    public static Cadence None { get; } = new(null, []);

    /// <summary>
    /// The middle one of the last intervals, which a lone gap does not move; 0 if there is no regular one.
    /// </summary>
    public long Usual()
    {
        var middle = Intervals.Length == 0 ? 0 : Intervals.Order().ElementAt((Intervals.Length - 1) / 2);
        return middle <= LongestInterval ? middle : 0;
    }

    /// <summary>Whether the last measurement still stands in a step, since the next is not yet due.</summary>
    public bool HoldsAt(long start) => start - Last < Usual();

    public Cadence After(long start) =>
        new(start, Last is { } last ? [.. Intervals.TakeLast(IntervalsKept - 1), start - last] : Intervals);
}
