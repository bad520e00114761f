using System.Text.Json.Serialization;
using Plimsoll.Common;

namespace Plimsoll.Contracts;

/// <summary>What makes a notice the repeat of a firing that nobody has acknowledged.</summary>
/// <param name="Number">How many reminders the hook has had of the alert, with this one.</param>
/// <param name="Time">The clock's time.</param>
internal sealed record Reminder(
    [property: JsonPropertyName("number")] int Number,
    [property: JsonPropertyName("time")] long Time
)
{
    /// <summary>The newest figures in words, if there are newer ones than those of the firing.</summary>
    [JsonPropertyName("latest")]
    public string? Latest { get; init; }
}

/// <summary>The clock's time, for the Publish stage to send the reminders that are due.</summary>
internal sealed record ReminderRound([property: JsonPropertyName("time")] long Time) : Message;
