using System.Text.Json.Serialization;
using Plimsoll.Domain.Sites;
using Plimsoll.Streaming.State;

namespace Plimsoll.Ingest.Sensors;

/// <summary>How far Ingest has got with a site's sensors. Times are Unix seconds.</summary>
internal sealed class SensorProgress
{
    public static readonly StateKey<SensorProgress> Key = new("sensors/progress");

    /// <summary>The samples before this time have been reduced. Any that arrive now are late.</summary>
    [JsonPropertyName("cut")]
    public double ReducedUntil { get; set; } = double.NegativeInfinity;

    [JsonPropertyName("newest")]
    public double NewestSample { get; set; } = double.NegativeInfinity;

    /// <summary>The time of the oldest sample that waits to be reduced; infinite if none does.</summary>
    [JsonPropertyName("oldest")]
    public double OldestWaiting { get; set; } = double.PositiveInfinity;

    /// <summary>The number under which the next arrival that must wait is stored.</summary>
    [JsonPropertyName("next")]
    public long NextArrivalNumber { get; set; }

    /// <summary>How many rows have come too late since the last block.</summary>
    [JsonPropertyName("late")]
    public long LateRows { get; set; }

    /// <summary>The clock's time at the last live arrival.</summary>
    [JsonPropertyName("heard_at")]
    public long? LastArrival { get; set; }

    [JsonPropertyName("silent")]
    public bool Silent { get; set; }

    /// <summary>The stored progress, or a new one that is not yet stored.</summary>
    public static SensorProgress Read(IStateReader state) => state.Get(Key) ?? new SensorProgress();

    /// <summary>Whether nothing has come for so long that the waiting samples should be reduced.</summary>
    public bool HasPaused(SensorSettings sensors, long now) =>
        double.IsFinite(OldestWaiting) && LastArrival is { } lastArrival && now - lastArrival > sensors.Lateness;

    /// <summary>Whether the sensors have fallen silent by now, and are not yet marked so.</summary>
    public bool FallsSilent(SensorSettings sensors, long now, long? watchedSince) =>
        !Silent && (LastArrival ?? watchedSince) is { } quietSince && now - quietSince > sensors.StaleAfter;
}
