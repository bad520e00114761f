using System.Text.Json.Serialization;
using Plimsoll.Common;

namespace Plimsoll.Contracts;

/// <summary>An alert fires or is resolved.</summary>
/// <param name="Alert">The episode of the alert that this event begins or ends.</param>
/// <param name="Firing">Whether it fires; otherwise it is resolved.</param>
/// <param name="Time">The event time.</param>
/// <param name="Summary">What has happened, in plain words.</param>
/// <param name="Value">The watched figure then.</param>
/// <param name="Threshold">The level that it passed.</param>
internal sealed record AlertEvent(
    [property: JsonPropertyName("alert")] Alert Alert,
    [property: JsonPropertyName("firing")] bool Firing,
    [property: JsonPropertyName("time")] long Time,
    [property: JsonPropertyName("summary")] string Summary,
    [property: JsonPropertyName("value")] double? Value = null,
    [property: JsonPropertyName("threshold")] double? Threshold = null
) : Message
{
    /// <summary>The <see cref="Reason"/> of an alert whose rule, asset or site has left the site files.</summary>
    public const string Removed = "removed";

    /// <summary>
    /// The <see cref="Reason"/> that a hook is given with an end that no longer tells of the present.
    /// </summary>
    public const string Outdated = "outdated";

    /// <summary>The <see cref="Reason"/> of an alert that told of a window for work, which no longer holds.</summary>
    public const string Withdrawn = "withdrawn";

    /// <summary>Why an alert has ended although nothing showed the danger to be over; null otherwise.</summary>
    [JsonPropertyName("reason")]
    public string? Reason { get; init; }

    /// <summary>Whether the hooks are notified. They are not if the data is old, or during a silence.</summary>
    [JsonPropertyName("notify")]
    public bool Notify { get; init; }

    /// <summary>The firing is in the history already, and the hooks are only now notified of it.</summary>
    [JsonPropertyName("belated")]
    public bool Belated { get; init; }

    /// <summary>What to do about a firing.</summary>
    [JsonPropertyName("action")]
    public string? Action { get; init; }

    [JsonPropertyName("acknowledged")]
    public Acknowledgement? Acknowledged { get; init; }

    /// <summary>Set if this is no transition, but a reminder of one.</summary>
    [JsonPropertyName("reminder")]
    public Reminder? Reminder { get; init; }

    public string State() => Firing ? "firing" : "resolved";

    /// <summary>The identity of this transition or reminder: the same on every delivery of it.</summary>
    public string Id() => Reminder is null ? $"{Alert.Id}-{State()}" : $"{Alert.Id}-reminder-{Reminder.Time}";
}
