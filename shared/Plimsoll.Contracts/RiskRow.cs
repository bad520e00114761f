using System.Text.Json.Serialization;
using Plimsoll.Common;
using Plimsoll.Domain.Sites;
using Plimsoll.Domain.Status;

namespace Plimsoll.Contracts;

/// <summary>Everything that is published of one asset in one step.</summary>
/// <param name="Asset">The asset's name.</param>
/// <param name="Start">The start of the step, which identifies the row.</param>
/// <param name="Time">The time of the step's newest observation.</param>
/// <param name="Status">Why figures are unknown, or should be read with care.</param>
/// <param name="Values">The known values, by the names of <see cref="Site.Columns"/>.</param>
internal sealed record RiskRow(
    [property: JsonPropertyName("asset")] string Asset,
    [property: JsonPropertyName("start")] long Start,
    [property: JsonPropertyName("time")] long Time,
    [property: JsonPropertyName("status")] RowStatus Status,
    [property: JsonPropertyName("values")] Dictionary<string, double> Values
) : Message
{
    [JsonPropertyName("basis")]
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public RowBasis Basis { get; init; }

    /// <summary>
    /// The limit state that is likeliest to fail in the step, or nearest to failing; "network" for a failure network.
    /// It is the user's own text, and null where pf_now is unknown.
    /// </summary>
    [JsonPropertyName("governing")]
    public string? Governing { get; init; }

    /// <summary>A later row has been made. This one has only the figures that its own step decides.</summary>
    [JsonPropertyName("late")]
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool Late { get; init; }

    /// <summary>It is late, but its forecasts were made again too.</summary>
    [JsonPropertyName("recent")]
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool Recent { get; init; }
}
