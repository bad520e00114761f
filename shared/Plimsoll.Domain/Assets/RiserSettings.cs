using Plimsoll.Common;
using Plimsoll.Domain.Status;
using Plimsoll.Offshore.Risers;
using Plimsoll.Reliability.Expressions;

namespace Plimsoll.Domain.Assets;

/// <summary>A riser that vortices fatigue.</summary>
/// <param name="Fatigue">Its model.</param>
/// <param name="Before">Its damage when the counting began.</param>
/// <param name="Allowed">The damage at which its life ends.</param>
/// <param name="Fingerprint">Changes whenever its model does.</param>
internal sealed record RiserSettings(RiserFatigue Fatigue, double Before, double Allowed, string Fingerprint)
{
    /// <summary>riser_damage(current_speed): the damage of a year in that current.</summary>
    public Function Yearly =>
        new(["current_speed"], "?", x => Duration.Year * Fatigue.Rate(x[0]))
        {
            Caveat = x => Caveats(x[0]).FirstOrDefault()?.Reason.Word,
        };

    /// <summary>Why the model does not hold in a current.</summary>
    public IEnumerable<Remark> Caveats(double current) =>
        (
            (Remark?[])
                [
                    Math.Abs(current) > Fatigue.FastestCurrent ? Reason.BeyondModes : null,
                    Fatigue.IsCalibrated ? null : Reason.WakeUncalibrated,
                ]
        ).OfType<Remark>();
}
