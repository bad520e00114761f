using System.Text.Json.Serialization;

namespace Plimsoll.Streaming.State;

/// <summary>A value that accumulates over steps, of which the newest may come again and must then count once.</summary>
/// <param name="Step">The start of the newest step.</param>
/// <param name="Before">The value before it.</param>
/// <param name="After">The value with it.</param>
internal sealed record Revisable<T>(
    [property: JsonPropertyName("step")] long? Step = null,
    [property: JsonPropertyName("before")] T? Before = null,
    [property: JsonPropertyName("after")] T? After = null
)
    where T : class
{
    /// <summary>Adds a step, or replaces the newest one, by a function of the value before it.</summary>
    public Revisable<T> At(long step, Func<T?, T> add)
    {
        var before = step == Step ? Before : After;
        return new Revisable<T>(step, before, add(before));
    }
}
