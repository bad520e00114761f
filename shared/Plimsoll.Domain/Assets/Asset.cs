using System.Text.Json.Serialization;
using Plimsoll.Common;
using Plimsoll.Domain.Sea;
using Plimsoll.Domain.Sites;
using Plimsoll.Reliability.Expressions;
using Plimsoll.Reliability.Metamodels;
using Plimsoll.Reliability.Networks;
using Plimsoll.Reliability.Resilience;
using Plimsoll.Reliability.Structures;
using Plimsoll.Statistics.Signals;

namespace Plimsoll.Domain.Assets;

/// <summary>A structure whose risk is published.</summary>
/// <param name="Name">Its name.</param>
/// <param name="Structure">Its limit states. The slots of their environment are <see cref="SeaVariable"/>s.</param>
/// <param name="Fingerprint">Changes whenever its variables or limit states do.</param>
/// <param name="Gaidai">Its Gaidai block, if any.</param>
/// <param name="Resilience">Its resilience block, if any.</param>
internal sealed record Asset(
    string Name,
    Structure Structure,
    string Fingerprint,
    GaidaiSettings? Gaidai,
    ResilienceSettings? Resilience
)
{
    /// <summary>The sea-state variables that its limit states read.</summary>
    public SeaVariable[] Variables { get; } = Array.ConvertAll(Structure.Environment, slot => (SeaVariable)slot);

    /// <summary>The sources of its structure's responses, in the same order.</summary>
    public ResponseSource[] Responses { get; init; } = [];

    public WeatherWindow? WeatherWindow { get; init; }

    public NetworkSettings? Network { get; init; }

    public FatigueDetail[] Fatigue { get; init; } = [];

    public CorrosionSettings? Corrosion { get; init; }

    public Dictionary<string, Motion> Motions { get; init; } = [];

    public RiserSettings? Riser { get; init; }

    /// <summary>Its functions and its named formulas.</summary>
    public Vocabulary Vocabulary { get; init; } = new([]);

    /// <summary>The name of the variable in each slot; empty for one that has none.</summary>
    public string[] Names { get; init; } = [];

    /// <summary>The name of each of its structure's limit states. Those of one name are the branches of one formula, and a network's come last and have none.</summary>
    public string[] LimitStateNames { get; init; } = [];

    /// <summary>Its block of the site file, on one line.</summary>
    public string Text { get; init; } = "";

    public bool HasSensors => Gaidai?.Sensors.Length > 0 || Fatigue.Length > 0;

    /// <summary>The sensors that its figures rest on.</summary>
    public IEnumerable<string> Sensors =>
        (Gaidai?.Sensors ?? []).Select(limit => limit.Channel).Union(Fatigue.Select(detail => detail.Channel));

    /// <summary>Its structure with a model for each response, under what is known of its components; null if it has no limit state.</summary>
    public Structure? Bind(IEnumerable<ResponseModel> models, IReadOnlyDictionary<string, bool> evidence) =>
        Structure.LimitStates.Count == 0 ? null
        : Network is null || evidence.Count == 0 ? Structure.With(models)
        : Structure.With(models).EndingWith([.. Network.Graph.Given(evidence).LimitStates(Network.CapacitySlot)]);

    public ResponseKey KeyOf(ResponseSource source) => new(Name, source.Name, source.Definition);
}

/// <param name="Graph">The network.</param>
/// <param name="CapacitySlot">The slot of its first capacity.</param>
/// <param name="AsThesis">Whether it repeats the errors of Fu (2020), to reproduce that work.</param>
internal sealed record NetworkSettings(FailureNetwork Graph, int CapacitySlot, bool AsThesis);

/// <param name="Limits">The channels of the sea state, and their limits.</param>
/// <param name="Horizon">The time basis of the probability, in seconds.</param>
/// <param name="ConditioningPeaks">k, if it is not to follow from the length of a storm.</param>
internal sealed record GaidaiSettings(
    (SeaVariable Channel, double Limit)[] Limits,
    long Horizon,
    int? ConditioningPeaks
)
{
    public const double UsualLevelProbability = 0.01;

    /// <summary>The limits of sensors, which are counted apart from the far slower sea state.</summary>
    public ChannelLimit[] Sensors { get; init; } = [];

    /// <summary>The probability within the horizon whose level is published.</summary>
    public double LevelProbability { get; init; } = UsualLevelProbability;

    public string Fingerprint => field ??= Digest.Of(FingerprintText.Of(this));
}

/// <param name="Policy">When repairs are due, and how long they take.</param>
/// <param name="Since">When the asset entered service or was last repaired, in Unix seconds.</param>
internal sealed record ResilienceSettings(
    [property: JsonPropertyName("policy")] RepairPolicy Policy,
    [property: JsonPropertyName("since")] long Since
);
