using System.Text.Json.Serialization;
using Plimsoll.Common;
using Plimsoll.Models.History;

namespace Plimsoll.Contracts;

/// <summary>
/// The extrapolation behind a Gaidai figure: how many passes of each level are expected within its horizon. Levels are
/// shares of the limits.
/// </summary>
/// <param name="Asset">The asset's name.</param>
/// <param name="Time">The end of the record.</param>
/// <param name="Peaks">How many peaks the record has.</param>
/// <param name="K">The conditioning number.</param>
/// <param name="Counted">Points of a level and the passes that were counted, scaled to the horizon.</param>
/// <param name="Fitted">
/// Points of a level, the fitted passes, and the ends of their nominal 95% band. There are none if the limit itself was
/// counted.
/// </param>
internal sealed record GaidaiCurve(
    [property: JsonPropertyName("asset")] string Asset,
    [property: JsonPropertyName("time")] long Time,
    [property: JsonPropertyName("peaks")] long Peaks,
    [property: JsonPropertyName("k")] int K,
    [property: JsonPropertyName("counted")] float[][] Counted,
    [property: JsonPropertyName("fitted")] float[][] Fitted
) : Message
{
    /// <summary>The sea states that it rests on; null for sensors.</summary>
    [JsonPropertyName("inputs")]
    public FitInputs? Inputs { get; init; }
}
