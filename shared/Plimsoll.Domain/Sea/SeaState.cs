using System.Text.Json.Serialization;
using Plimsoll.Common;
using Plimsoll.Domain.Status;

namespace Plimsoll.Domain.Sea;

/// <summary>The sea during one step. A step is sent again whenever it changes.</summary>
/// <param name="Start">The start of the step, which identifies the sea state.</param>
/// <param name="Time">The time of the step's newest observation.</param>
/// <param name="Values">The newest valid value of each <see cref="SeaVariable"/>; NaN where there is none.</param>
/// <param name="Late">A later step has been sent, so this one is judged again but is not the present.</param>
/// <param name="ReceivedAt">The clock's time when it came from a live feed; null in a replay.</param>
internal sealed record SeaState(
    [property: JsonPropertyName("start")] long Start,
    [property: JsonPropertyName("time")] long Time,
    double[] Values,
    [property: JsonPropertyName("late")] bool Late = false,
    [property: JsonPropertyName("received_at")] long? ReceivedAt = null
) : Message
{
    [JsonPropertyName("values")]
    public double[] Values { get; init; } = SeaVariables.Padded(Values);

    /// <summary>The quality flags and stand-in feeds, as notes of a status; null if there are none.</summary>
    [JsonPropertyName("notes")]
    public StatusNote[]? Notes { get; init; }

    /// <summary>
    /// Every sea that the step held, in time order; null if <see cref="Values"/> says it all. Each part has all the
    /// variables that <see cref="Values"/> has, and each usable value of the step is in some part.
    /// </summary>
    [JsonPropertyName("parts")]
    public SeaPart[]? Parts { get; init; }

    /// <summary>
    /// The spectra that were measured in the step and passed quality control, in time order; null if none.
    /// </summary>
    [JsonPropertyName("spectra")]
    public TimedSpectrum[]? Spectra { get; init; }

    /// <summary>It is late by no more than a day, so forecasts can still be made from it.</summary>
    [JsonPropertyName("recent")]
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool Recent { get; init; }

    /// <summary>It is sent again with no news of the sea, as after an edit, and so clears no alert.</summary>
    [JsonPropertyName("repeated")]
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool Repeated { get; init; }

    /// <summary>The highest value of a variable in any part; NaN if the step has none.</summary>
    public double Highest(SeaVariable variable) =>
        Parts?.Max(part => part.Values[(int)variable]) ?? Values[(int)variable];

    /// <summary>The lowest value of a variable in any part; NaN if the step has none.</summary>
    public double Lowest(SeaVariable variable) =>
        Parts?.Min(part => part.Values[(int)variable]) ?? Values[(int)variable];

    public bool Has(SeaVariable variable) => !double.IsNaN(Values[(int)variable]);

    /// <summary>Whether another version of this step has the same values, parts and spectra.</summary>
    public bool HasSameSeasAs(SeaState other)
    {
        var parts = Parts ?? [];
        var otherParts = other.Parts ?? [];
        return Values.SequenceEqual(other.Values)
            && (Spectra ?? []).SequenceEqual(other.Spectra ?? [])
            && parts.Length == otherParts.Length
            && parts.Zip(otherParts, AreSame).All(isSame => isSame);
    }

    private static bool AreSame(SeaPart one, SeaPart other) =>
        one.Time == other.Time && one.Share == other.Share && one.Values.SequenceEqual(other.Values);
}
