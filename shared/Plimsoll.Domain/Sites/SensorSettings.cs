using Plimsoll.Common;

namespace Plimsoll.Domain.Sites;

/// <summary>A site's fast sensors. Lengths of time are in seconds.</summary>
/// <param name="Channels">One channel for each sensor.</param>
/// <param name="Window">The recent past on which their Gaidai risk rests.</param>
/// <param name="Every">The time between results.</param>
/// <param name="Lateness">How far behind the newest sample another may still arrive.</param>
/// <param name="TokenVariable">The environment variable that holds the token for pushing samples.</param>
internal sealed record SensorSettings(
    SensorChannel[] Channels,
    long Window = Duration.Day,
    long Every = 10 * Duration.Minute,
    long Lateness = 2 * Duration.Minute,
    string? TokenVariable = null
)
{
    public const int MaxChannels = 200;

    // A result waits for late samples, so the next one is overdue only after several such waits.
    private const int LatenessesOfGrace = 3;

    public string[] Names { get; } = Array.ConvertAll(Channels, channel => channel.Name);

    /// <summary>How old the newest result may be before the present is unknown.</summary>
    public long StaleAfter => Every + (LatenessesOfGrace * Lateness);

    /// <summary>The environment variables that hold the sensors' secrets.</summary>
    public IEnumerable<string> SecretVariables => Secrets.Declare(TokenVariable);
}

/// <summary>A channel, and the values outside which a sample is a fault of the sensor.</summary>
internal sealed record SensorChannel(
    string Name,
    double Least = double.NegativeInfinity,
    double Most = double.PositiveInfinity
);
