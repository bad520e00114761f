using System.Text.Json.Serialization;

namespace Plimsoll.Domain.Sites;

/// <summary>When to raise an alert, for each of some assets.</summary>
/// <param name="Name">Unique among the site's alerts.</param>
/// <param name="Column">The column that the rule watches.</param>
/// <param name="Rising">Whether the alert fires above its level, and not below.</param>
/// <param name="FireLevel">The level beyond which the alert fires.</param>
/// <param name="ClearLevel">The level beyond which, on the other side, the alert clears.</param>
/// <param name="Pending">For how many seconds the figure must stay beyond the level before the alert fires.</param>
/// <param name="Severity">How urgent the alert is.</param>
/// <param name="Assets">The names of the assets, or of the operations, that the rule watches.</param>
internal sealed record AlertRule(
    [property: JsonPropertyName("name")] string Name,
    [property: JsonPropertyName("figure")] string Column,
    [property: JsonPropertyName("rising")] bool Rising,
    [property: JsonPropertyName("fire_level")] double FireLevel,
    [property: JsonPropertyName("clear_level")] double ClearLevel,
    [property: JsonPropertyName("pending")] long Pending,
    [property: JsonPropertyName("severity")] Severity Severity,
    [property: JsonPropertyName("assets")] string[] Assets
)
{
    /// <summary>What the people who are told of the alert should do.</summary>
    [JsonPropertyName("action")]
    public string? Action { get; init; }

    public bool Fires(double value) => Rising ? value > FireLevel : value < FireLevel;

    public bool Clears(double value)
    {
        // With a single level there is no band between the two, and a value exactly on it must not stick.
        if (ClearLevel == FireLevel)
        {
            return !Fires(value);
        }

        return Rising ? value < ClearLevel : value > ClearLevel;
    }
}
