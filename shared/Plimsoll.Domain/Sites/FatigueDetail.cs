using Plimsoll.Offshore.Fatigue;

namespace Plimsoll.Domain.Sites;

/// <summary>A structural detail whose fatigue a sensor measures.</summary>
/// <param name="Channel">The name of the sensor's channel.</param>
/// <param name="Stress">The stress for a unit of the channel.</param>
/// <param name="Curve">The detail's S-N curve.</param>
/// <param name="InitialDamage">The damage when the counting began.</param>
/// <param name="AllowedDamage">The damage at which the detail's life ends.</param>
/// <param name="Since">When the detail was installed, if the counting starts anew from then.</param>
internal sealed record FatigueDetail(
    string Channel,
    double Stress,
    SnCurve Curve,
    double InitialDamage,
    double AllowedDamage,
    long? Since
);
