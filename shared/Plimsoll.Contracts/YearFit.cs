using System.Text.Json.Serialization;
using Plimsoll.Common;
using Plimsoll.Domain.Figures;
using Plimsoll.Reliability.Resilience;
using Plimsoll.Statistics;

namespace Plimsoll.Contracts;

/// <summary>
/// An asset's annual figures from here on. They are solved where the history is, which they need whole.
/// </summary>
/// <param name="Asset">The asset's name.</param>
/// <param name="Fingerprint">The definition of the asset that they belong to.</param>
/// <param name="Year">The figure pf_year.</param>
/// <param name="Counted">The figure pf_year_counted; null if it is unknown.</param>
/// <param name="ObservedYears">The length of the record in which that was counted.</param>
internal sealed record YearFit(
    [property: JsonPropertyName("asset")] string Asset,
    [property: JsonPropertyName("fingerprint")] string Fingerprint,
    [property: JsonPropertyName("year")] Figure Year,
    [property: JsonPropertyName("counted")] Estimate? Counted,
    [property: JsonPropertyName("observed_years")] double ObservedYears
) : Message
{
    /// <summary>
    /// The rate of failure through the asset's life; null unless its resilience needs more than pf_year.
    /// </summary>
    [JsonPropertyName("rate_by_age")]
    public RateByAge? RateByAge { get; init; }
}
