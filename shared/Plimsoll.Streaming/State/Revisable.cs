using System.Text.Json.Serialization;

namespace Plimsoll.Streaming.State;

/// <summary>
/// A value that accumulates over steps, where the newest step may be sent again and must then count only once.
/// </summary>
/// <param name="Step">The start of the newest step.</param>
/// <param name="Before">The value before the newest step.</param>
/// <param name="After">The value with the newest step.</param>
internal sealed record Revisable<T>(
    [property: JsonPropertyName("step")] long? Step = null,
    [property: JsonPropertyName("before")] T? Before = null,
    [property: JsonPropertyName("after")] T? After = null
)
    where T : class
{
    /// <summary>Adds a step, or replaces the newest one, by a function of the value before that step.</summary>
    public Revisable<T> At(long step, Func<T?, T> add)
    {
        var before = step == Step ? Before : After;
        return new Revisable<T>(step, before, add(before));
    }
}
