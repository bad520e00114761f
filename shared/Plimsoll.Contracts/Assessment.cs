using System.Text.Json.Serialization;
using Plimsoll.Common;
using Plimsoll.Domain.Status;
using Plimsoll.Statistics;

namespace Plimsoll.Contracts;

/// <summary>
/// The failure probabilities of one asset in the sea state that precedes this message. An unknown one is null.
/// </summary>
/// <param name="Asset">The asset's name.</param>
/// <param name="Now">During this step.</param>
/// <param name="Window">Per step, under the window's model.</param>
/// <param name="WindowIndependent">The same without dependence.</param>
/// <param name="Year">Within a year, under the climate.</param>
/// <param name="Service">
/// What the asset has been through, if it has a resilience block and its service has begun.
/// </param>
/// <param name="Notes">Why a figure is unknown, or should be read with care.</param>
internal sealed record Assessment(
    [property: JsonPropertyName("asset")] string Asset,
    [property: JsonPropertyName("now")] Estimate? Now,
    [property: JsonPropertyName("window")] Estimate? Window,
    [property: JsonPropertyName("window_independent")] Estimate? WindowIndependent,
    [property: JsonPropertyName("year")] Estimate? Year,
    [property: JsonPropertyName("service")] ServiceRecord? Service,
    [property: JsonPropertyName("notes")] StatusNote[] Notes
) : Message
{
    /// <summary>
    /// The other known figures, by column: those of the coming hours, of components, risers and pipes.
    /// </summary>
    [JsonPropertyName("ahead")]
    public Dictionary<string, double> BlockValues { get; init; } = [];

    /// <inheritdoc cref="RiskRow.Governing"/>
    [JsonPropertyName("governing")]
    public string? Governing { get; init; }

    [JsonPropertyName("basis")]
    public RowBasis Basis { get; init; }
}

/// <summary>The steps that an asset has survived.</summary>
/// <param name="Since">When it entered service, or was last repaired.</param>
/// <param name="ObservedSeconds">
/// The length of the steps since then, this one included, whose sea state was fully known.
/// </param>
/// <param name="Failure">The probability of a failure in any of them, with the capacity drawn once.</param>
internal sealed partial record ServiceRecord(
    [property: JsonPropertyName("since")] long Since,
    [property: JsonPropertyName("observed_seconds")] long ObservedSeconds,
    [property: JsonPropertyName("failure")] double Failure
);
