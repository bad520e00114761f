using System.Text.Json.Serialization;
using Plimsoll.Common;
using Plimsoll.Contracts;
using Plimsoll.Domain.Sites;
using Plimsoll.Offshore.Fatigue;

namespace Plimsoll.Risk.Sensors;

/// <summary>The cycles of one detail since its counting began.</summary>
/// <param name="Since">The date in the site file under which it began.</param>
/// <param name="First">When its first samples came, in Unix seconds.</param>
/// <param name="Cycles">Its cycles.</param>
internal sealed record FatigueLedger(
    [property: JsonPropertyName("since")] long? Since,
    [property: JsonPropertyName("first")] double First,
    [property: JsonPropertyName("cycles")] CycleCount Cycles
)
{
    /// <summary>How long its sensor has been alive.</summary>
    [JsonPropertyName("seconds")]
    public double Seconds { get; set; }

    /// <summary>Time that was not observed is charged at the mean rate of the time that was, and so is the future.</summary>
    /// <returns>Miner's sum, and the years until it reaches the allowed one.</returns>
    public (double Damage, double YearsLeft) At(SensorBlock block, FatigueDetail detail)
    {
        var rate = Cycles.Damage(detail.Curve, detail.Stress) / Seconds;
        var damage = detail.Before + (rate * Math.Max(Seconds, block.End - (Since ?? First)));
        return (damage, damage >= detail.Allowed ? 0 : Math.Min(1e6, (detail.Allowed - damage) / rate / Duration.Year));
    }
}
