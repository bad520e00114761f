using System.Text.Json.Serialization;
using Plimsoll.Common;
using Plimsoll.Domain.Sites;

namespace Plimsoll.Contracts;

/// <summary>What is published of one asset's sensors at the end of a block.</summary>
/// <param name="Row">The row, whose values are by the names of <see cref="Site.SensorColumns"/>.</param>
/// <param name="Curve">The extrapolation behind its Gaidai figure, if it has one.</param>
internal sealed record SensorRow(
    [property: JsonPropertyName("row")] RiskRow Row,
    [property: JsonPropertyName("curve")] GaidaiCurve? Curve = null
) : Message;
