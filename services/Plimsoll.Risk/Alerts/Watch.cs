using System.Text.Json.Serialization;
using Plimsoll.Contracts;

namespace Plimsoll.Risk.Alerts;

/// <summary>The state of one alert of one asset, or of the site.</summary>
/// <param name="Name">The rule's name, or that of a built-in alert.</param>
/// <param name="Asset">The asset, if any.</param>
/// <param name="Figure">The watched column, if any.</param>
internal sealed record Watch(
    [property: JsonPropertyName("name")] string Name,
    [property: JsonPropertyName("asset")] string? Asset,
    [property: JsonPropertyName("figure")] string? Figure
)
{
    /// <summary>Since when the alert's condition has held.</summary>
    [JsonPropertyName("pending_since")]
    public long? PendingSince { get; set; }

    /// <summary>The event with which the alert fired, while it is firing.</summary>
    [JsonPropertyName("fired")]
    public AlertEvent? Fired { get; set; }

    /// <summary>Whether the hooks were notified of the firing, and so must be notified when it clears.</summary>
    [JsonPropertyName("told")]
    public bool IsNotified { get; set; }

    /// <summary>Whether fresh data has confirmed the firing, so that the hooks should be notified.</summary>
    [JsonPropertyName("current")]
    public bool RestsOnFreshData { get; set; }

    /// <summary>When the alert last fired.</summary>
    [JsonPropertyName("last_fired")]
    public long LastFired { get; set; }

    /// <summary>How many times it had fired at that very time before, as it can when a step is revised.</summary>
    [JsonPropertyName("repeats")]
    public long Repeats { get; set; }

    /// <summary>
    /// The start of the newest step whose figure spoke against an all-clear. No earlier step can give one.
    /// </summary>
    [JsonPropertyName("held_until")]
    public long? HeldUntil { get; set; }

    /// <summary>For an alert that was renamed while it fired, the one whose all-clear ends it.</summary>
    [JsonPropertyName("heir")]
    public AlertSubject? Heir { get; set; }

    public AlertSubject Subject() => new(Name, Asset, Figure);
}
