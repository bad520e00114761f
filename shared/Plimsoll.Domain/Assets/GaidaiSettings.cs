using Plimsoll.Common;
using Plimsoll.Domain.Sea;
using Plimsoll.Domain.Sites;
using Plimsoll.Statistics.Signals;

namespace Plimsoll.Domain.Assets;

/// <summary>The limits of an asset for Gaidai's method, which finds how likely any one is to be passed.</summary>
/// <param name="Limits">The sea-state variables that have a limit, each with that limit.</param>
/// <param name="Horizon">The time basis of the probability, in seconds.</param>
/// <param name="ConditioningPeaks">The method's k; null to derive it from the length of a storm.</param>
internal sealed record GaidaiSettings(
    (SeaVariable Channel, double Limit)[] Limits,
    long Horizon,
    int? ConditioningPeaks
)
{
    public const double UsualLevelProbability = 0.01;

    /// <summary>The limits of sensors, which are counted apart from the far slower sea state.</summary>
    public ChannelLimit[] Sensors { get; init; } = [];

    /// <summary>
    /// The limits of published formulas, motions and responses, which are counted with the sea state's.
    /// </summary>
    public ChannelLimit[] Values { get; init; } = [];

    /// <summary>Changes whenever those values or their limits do; empty if there are none.</summary>
    public string ValuesText { get; init; } = "";

    /// <summary>Whether it has limits that are counted step by step.</summary>
    public bool HasStepLimits => Limits.Length + Values.Length > 0;

    /// <summary>The probability within the horizon whose level is published.</summary>
    public double LevelProbability { get; init; } = UsualLevelProbability;

    public string Fingerprint => field ??= Digest.ShortHash(FingerprintText.Spell(this) + ValuesText);
}
