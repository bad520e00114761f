using Plimsoll.Common;
using Plimsoll.Domain.Status;
using Plimsoll.Offshore.Risers;
using Plimsoll.Reliability.Expressions;

namespace Plimsoll.Domain.Assets;

/// <summary>A riser that is fatigued by vortex-induced vibration.</summary>
/// <param name="Fatigue">The model of the vibration and its damage.</param>
/// <param name="InitialDamage">The damage when the counting began.</param>
/// <param name="AllowedDamage">The damage at which the riser's life ends.</param>
/// <param name="Fingerprint">Changes whenever the model does.</param>
internal sealed record RiserSettings(
    RiserFatigue Fatigue,
    double InitialDamage,
    double AllowedDamage,
    string Fingerprint
)
{
    /// <summary>The formulas' riser_damage(current_speed): the damage of a year in that current.</summary>
    public Function YearlyDamage =>
        new(["current_speed"], "?", x => Duration.Year * Fatigue.DamageRate(x[0]))
        {
            Caveat = x => Caveats(x[0]).FirstOrDefault()?.Reason.Word,
        };

    /// <summary>Why the model does not hold in a current; empty if it does.</summary>
    public IEnumerable<Remark> Caveats(double current)
    {
        if (Math.Abs(current) > Fatigue.FastestCurrent)
        {
            yield return Reason.BeyondModes;
        }

        if (!Fatigue.IsCalibrated)
        {
            yield return Reason.WakeUncalibrated;
        }
    }
}
