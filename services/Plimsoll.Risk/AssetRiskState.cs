using System.Text.Json.Serialization;
using Plimsoll.Domain.Assets;
using Plimsoll.Domain.Figures;
using Plimsoll.Streaming.State;

namespace Plimsoll.Risk;

/// <summary>What the Risk stage stores of one asset.</summary>
/// <param name="GaidaiFingerprint">The Gaidai block that the Gaidai figures belong to; null if there is none.</param>
/// <param name="SeaStateGaidai">The Gaidai risk of the asset's limits on the sea state.</param>
/// <param name="Resilience">The exposure that it has used up, before and after the newest step.</param>
internal sealed record AssetRiskState(
    [property: JsonPropertyName("gaidai_fingerprint")] string? GaidaiFingerprint,
    [property: JsonPropertyName("gaidai")] Figure SeaStateGaidai,
    [property: JsonPropertyName("resilience")] Revisable<ResilienceLedger> Resilience
)
{
    /// <summary>
    /// The Gaidai risk of its last sensor rows, oldest first. A sea state comes later than the sensors' samples, and
    /// its row takes their figure of its own time.
    /// </summary>
    [JsonPropertyName("sensed")]
    public TimedFigure[] RecentSensorFigures { get; init; } = [];

    public static StateKey<AssetRiskState> KeyFor(Asset asset) => new($"asset/{asset.Name}");
}

internal sealed record TimedFigure(
    [property: JsonPropertyName("time")] long Time,
    [property: JsonPropertyName("figure")] Figure Figure
);
