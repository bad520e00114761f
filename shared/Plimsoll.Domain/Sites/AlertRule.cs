using System.Text.Json.Serialization;

namespace Plimsoll.Domain.Sites;

/// <summary>When to raise an alert, for each of some assets.</summary>
/// <param name="Name">Its name.</param>
/// <param name="Figure">The column that it watches.</param>
/// <param name="Rising">It fires above its level; otherwise below.</param>
/// <param name="FireLevel">The level beyond which it fires.</param>
/// <param name="ClearLevel">The level beyond which, on the other side, it clears.</param>
/// <param name="Pending">For how many seconds the figure must stay beyond the level first.</param>
/// <param name="Severity">Its severity.</param>
/// <param name="Assets">The assets that it watches.</param>
internal sealed record AlertRule(
    [property: JsonPropertyName("name")] string Name,
    [property: JsonPropertyName("figure")] string Figure,
    [property: JsonPropertyName("rising")] bool Rising,
    [property: JsonPropertyName("fire_level")] double FireLevel,
    [property: JsonPropertyName("clear_level")] double ClearLevel,
    [property: JsonPropertyName("pending")] long Pending,
    [property: JsonPropertyName("severity")] Severity Severity,
    [property: JsonPropertyName("assets")] string[] Assets
)
{
    public bool Fires(double value) => Rising ? value > FireLevel : value < FireLevel;

    // With a single level there is no band between the two, and a value exactly on it must not stick.
    public bool Clears(double value) =>
        ClearLevel == FireLevel ? !Fires(value)
        : Rising ? value < ClearLevel
        : value > ClearLevel;
}
