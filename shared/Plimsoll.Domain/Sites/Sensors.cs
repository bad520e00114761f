using Plimsoll.Common;
using Plimsoll.Offshore.Fatigue;

namespace Plimsoll.Domain.Sites;

/// <summary>A site's fast sensors. Lengths of time are in seconds.</summary>
/// <param name="Channels">Their channels.</param>
/// <param name="Window">The recent past behind their Gaidai risk.</param>
/// <param name="Every">The time between results.</param>
/// <param name="Lateness">How far behind the newest sample another may still arrive.</param>
/// <param name="TokenVariable">The environment variable that holds the token for pushing them.</param>
internal sealed record SensorSettings(
    SensorChannel[] Channels,
    long Window = Duration.Day,
    long Every = 10 * Duration.Minute,
    long Lateness = 2 * Duration.Minute,
    string? TokenVariable = null
)
{
    public const int MaxChannels = 200;

    public string[] Names { get; } = Array.ConvertAll(Channels, channel => channel.Name);

    /// <summary>How old the newest result may be before the present is unknown.</summary>
    public long StaleAfter => Every + (3 * Lateness);
}

/// <summary>A channel, and the values outside which a sample is a fault of the sensor.</summary>
internal sealed record SensorChannel(
    string Name,
    double Least = double.NegativeInfinity,
    double Most = double.PositiveInfinity
);

/// <summary>A detail whose fatigue a channel measures.</summary>
/// <param name="Channel">The channel.</param>
/// <param name="Stress">The stress for a unit of it.</param>
/// <param name="Curve">Its S-N curve.</param>
/// <param name="Before">Its damage when the counting began.</param>
/// <param name="Allowed">The damage at which its life ends.</param>
/// <param name="Since">When it was put in, if its counting starts anew from then.</param>
internal sealed record FatigueDetail(
    string Channel,
    double Stress,
    SnCurve Curve,
    double Before,
    double Allowed,
    long? Since
);
