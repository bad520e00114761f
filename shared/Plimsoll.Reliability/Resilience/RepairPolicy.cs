using System.Text.Json.Serialization;

namespace Plimsoll.Reliability.Resilience;

/// <summary>When an operator repairs, and how long it takes. A repair restores the structure fully.</summary>
/// <param name="AcceptableReliability">
/// R*, strictly between 0 and 1: a repair is due when the reliability falls to it.
/// </param>
/// <param name="DelayYears">The wait from then to the start of the repair; 0 or more.</param>
/// <param name="RepairYears">The length of the repair; above 0.</param>
internal sealed record RepairPolicy(
    [property: JsonPropertyName("acceptable_reliability")] double AcceptableReliability,
    [property: JsonPropertyName("delay_years")] double DelayYears,
    [property: JsonPropertyName("repair_years")] double RepairYears
)
{
    /// <summary>The exposure at which a repair is due, -ln R*.</summary>
    [JsonPropertyName("budget")]
    public double Budget => -Math.Log(AcceptableReliability);
}
