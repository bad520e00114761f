using System.Text.Json.Serialization;
using Plimsoll.Common;
using Plimsoll.Domain.Assets;
using Plimsoll.Domain.Sites;
using Plimsoll.Offshore.Fatigue;
using Plimsoll.Streaming.State;

namespace Plimsoll.Risk.Sensors;

/// <summary>How far a detail has come in its fatigue life.</summary>
/// <param name="Damage">Miner's sum.</param>
/// <param name="ShareUsed">That sum as a share of the allowed one.</param>
/// <param name="YearsLeft">The years until it reaches the allowed one.</param>
internal readonly record struct FatigueLife(double Damage, double ShareUsed, double YearsLeft);

/// <summary>The cycles of one detail since its counting began.</summary>
/// <param name="Since">The date in the site file under which the counting began.</param>
/// <param name="First">When the first samples came, in Unix seconds.</param>
/// <param name="Cycles">The cycles so far.</param>
internal sealed record FatigueLedger(
    [property: JsonPropertyName("since")] long? Since,
    [property: JsonPropertyName("first")] double First,
    [property: JsonPropertyName("cycles")] CycleCount Cycles
)
{
    // A detail that takes no damage still gets a finite life.
    private const double MostYearsLeft = 1e6;

    /// <summary>How long the detail's sensor has been alive.</summary>
    [JsonPropertyName("seconds")]
    public double Seconds { get; set; }

    /// <summary>An asset's ledgers, by channel.</summary>
    public static StateKey<Dictionary<string, FatigueLedger>> KeyFor(Asset asset) =>
        new($"sensors/fatigue/{asset.Name}");

    /// <summary>
    /// Time that was not observed is charged at the mean rate of the time that was, and so is the future.
    /// </summary>
    public FatigueLife LifeAt(double time, FatigueDetail detail)
    {
        var damagePerSecond = Cycles.Damage(detail.Curve, detail.Stress) / Seconds;
        var secondsInService = Math.Max(Seconds, time - (Since ?? First));
        var damage = detail.InitialDamage + (damagePerSecond * secondsInService);
        var yearsToAllowed = (detail.AllowedDamage - damage) / damagePerSecond / Duration.Year;
        var yearsLeft = damage >= detail.AllowedDamage ? 0 : Math.Min(MostYearsLeft, yearsToAllowed);
        return new FatigueLife(damage, damage / detail.AllowedDamage, yearsLeft);
    }
}
