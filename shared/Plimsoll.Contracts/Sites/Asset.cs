using Plimsoll.Contracts.Messages;
using Plimsoll.Feeds;
using Plimsoll.Reliability.Resilience;
using Plimsoll.Reliability.Structures;

namespace Plimsoll.Contracts.Sites;

/// <summary>A structure whose risk is published.</summary>
/// <param name="Name">Its name.</param>
/// <param name="Structure">Its limit states. The slots of their environment are <see cref="SeaVariable"/>s.</param>
/// <param name="Fingerprint">Changes whenever its variables or limit states do.</param>
/// <param name="Gaidai">Its Gaidai block, if any.</param>
/// <param name="Resilience">Its resilience block, if any.</param>
internal sealed record Asset(string Name, Structure Structure, string Fingerprint, GaidaiSettings? Gaidai, ResilienceSettings? Resilience)
{
    /// <summary>The sea-state variables that its limit states read.</summary>
    public SeaVariable[] Variables { get; } = Array.ConvertAll(Structure.Environment, slot => (SeaVariable)slot);

    /// <summary>The sources of its structure's responses, in the same order.</summary>
    public ResponseSource[] Responses { get; init; } = [];

    public WeatherWindow? WeatherWindow { get; init; }

    public ResponseKey KeyOf(ResponseSource source) => new(Name, source.Name, source.Definition);
}

/// <param name="Limits">The channels and their limits.</param>
/// <param name="Horizon">The time basis of the probability, in seconds.</param>
/// <param name="ConditioningPeaks">k, if it is not to follow from the length of a storm.</param>
internal sealed record GaidaiSettings((SeaVariable Channel, double Limit)[] Limits, long Horizon, int? ConditioningPeaks)
{
    public string Fingerprint { get; } = Digest.Of($"{string.Join(' ', Limits)} {Horizon} {ConditioningPeaks}");
}

/// <param name="Policy">When repairs are due, and how long they take.</param>
/// <param name="Since">When the asset entered service or was last repaired, in Unix seconds.</param>
internal sealed record ResilienceSettings(RepairPolicy Policy, long Since);
