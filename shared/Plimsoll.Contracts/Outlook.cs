using System.Text.Json.Serialization;
using Plimsoll.Common;
using Plimsoll.Domain.Status;
using Plimsoll.Models.LookAhead;

namespace Plimsoll.Contracts;

/// <summary>
/// A site's next 72 hours, as seen from one step. The strips of its operations are in their rows of the same step.
/// </summary>
/// <param name="Start">The start of the step.</param>
/// <param name="Time">The time of the step's newest observation.</param>
/// <param name="Times">The start of each coming hour, or of each coming step if steps are longer.</param>
/// <param name="Fans">The waves and the wind, as far as they can be forecast.</param>
/// <param name="Assets">Each asset's risk, in the order of the site file.</param>
/// <param name="Status">Why a fan is missing, or should be read with care.</param>
internal sealed record Outlook(
    [property: JsonPropertyName("start")] long Start,
    [property: JsonPropertyName("time")] long Time,
    [property: JsonPropertyName("times")] long[] Times,
    [property: JsonPropertyName("fans")] WeatherFan[] Fans,
    [property: JsonPropertyName("assets")] RiskCurve[] Assets,
    [property: JsonPropertyName("status")] RowStatus Status
) : Message
{
    public const long Reach = LookAheadPlan.OutlookReach;

    [JsonPropertyName("format")]
    public int Format { get; init; } = 1;

    /// <summary>When the weather forecast that it follows was issued; null if it rests on measurements alone.</summary>
    [JsonPropertyName("issued")]
    public long? Issued { get; init; }

    /// <summary>The <c>Fingerprint</c> of the site as it was defined then.</summary>
    [JsonPropertyName("definition")]
    public string Definition { get; init; } = "";
}

/// <summary>Percentiles of one variable at each time of an <see cref="Outlook"/>, in SI units.</summary>
internal sealed record WeatherFan(
    [property: JsonPropertyName("variable")] string Variable,
    [property: JsonPropertyName("p5")] double[] P5,
    [property: JsonPropertyName("p25")] double[] P25,
    [property: JsonPropertyName("p50")] double[] P50,
    [property: JsonPropertyName("p75")] double[] P75,
    [property: JsonPropertyName("p95")] double[] P95
);

/// <summary>
/// The probability that an asset fails after the present step and up to each time of an <see cref="Outlook"/>, with its
/// 95% interval; NaN where unknown. It never falls, and at each of the site's horizons it is the row's pf_next.
/// </summary>
internal sealed record RiskCurve(
    [property: JsonPropertyName("asset")] string Asset,
    [property: JsonPropertyName("pf")] double[] Pf,
    [property: JsonPropertyName("low")] double[] Low,
    [property: JsonPropertyName("high")] double[] High,
    [property: JsonPropertyName("status")] RowStatus Status
)
{
    /// <summary>The time at which the probability rises most; null if it is unknown or does not rise.</summary>
    [JsonPropertyName("peak")]
    public long? Peak { get; init; }
}
