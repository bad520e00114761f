using Plimsoll.Domain.Details;
using Plimsoll.Domain.Motions;
using Plimsoll.Domain.Sea;
using Plimsoll.Domain.Sites;
using Plimsoll.Domain.Status;
using Plimsoll.Reliability.Expressions;
using Plimsoll.Reliability.Metamodels;
using Plimsoll.Reliability.Structures;

namespace Plimsoll.Domain.Assets;

/// <summary>A structure whose risk is published.</summary>
/// <param name="Name">Unique within the site, whatever the case of its letters.</param>
/// <param name="Structure">The limit states. The slots of their environment are <see cref="SeaVariable"/>s.</param>
/// <param name="Fingerprint">Changes whenever the variables or the limit states do.</param>
/// <param name="Gaidai">The 'gaidai' block, if any.</param>
/// <param name="Resilience">The 'resilience' block, if any.</param>
internal sealed record Asset(
    string Name,
    Structure Structure,
    string Fingerprint,
    GaidaiSettings? Gaidai,
    ResilienceSettings? Resilience
)
{
    /// <summary>The sea-state variables that the limit states read.</summary>
    public SeaVariable[] Variables { get; } = Array.ConvertAll(Structure.Environment, slot => (SeaVariable)slot);

    /// <summary>The sources of the structure's responses, in the same order.</summary>
    public ResponseSource[] Responses { get; init; } = [];

    public AnnualSettings Annual { get; init; } = AnnualSettings.None;

    public Ageing Ageing { get; init; } = Ageing.None;

    public DetailSettings? Details { get; init; }

    public WeatherWindow? WeatherWindow { get; init; }

    public NetworkSettings? Network { get; init; }

    public FatigueDetail[] Fatigue { get; init; } = [];

    public CorrosionSettings? Corrosion { get; init; }

    public Dictionary<string, Motion> Motions { get; init; } = [];

    /// <summary>
    /// What its forecasts and fitted figures must say of its motions; null until it is bound to their errors by
    /// <see cref="SiteMotions.UnderErrors"/>.
    /// </summary>
    public Reason[]? MotionRemarks { get; init; }

    public PublishedSettings Published { get; init; } = PublishedSettings.None;

    public RiserSettings? Riser { get; init; }

    /// <summary>The functions and named formulas that the asset's formulas can use.</summary>
    public Vocabulary Vocabulary { get; init; } = new([]);

    /// <summary>The name of the variable in each slot; empty for a slot that formulas cannot name.</summary>
    public string[] Names { get; init; } = [];

    /// <summary>
    /// The name of each of the structure's limit states. The branches of one formula share a name. A network's limit
    /// states come last and have none.
    /// </summary>
    public string[] LimitStateNames { get; init; } = [];

    /// <summary>The slots of the normal scores of a step's largest waves, crests and motions.</summary>
    public int[] DrawSlots { get; init; } = [];

    /// <summary>Rough bounds on the value in each slot of <see cref="Names"/>, which tell its sign.</summary>
    public Interval[] Ranges { get; init; } = [];

    /// <summary>The asset's block of the site file, on one line.</summary>
    public string Text { get; init; } = "";

    public bool HasSensors => Gaidai?.Sensors.Length > 0 || Fatigue.Length > 0 || Details?.Sensors.Any() == true;

    /// <summary>The sensors that the asset's figures rest on.</summary>
    public IEnumerable<string> Sensors =>
        (Gaidai?.Sensors ?? [])
            .Select(limit => limit.Channel)
            .Union(Fatigue.Select(detail => detail.Channel))
            .Union(Details?.Sensors ?? []);

    /// <summary>
    /// The structure with a model for each response, given which components are known to have failed or survived;
    /// null if it has no limit state.
    /// </summary>
    public Structure? Bind(IEnumerable<ResponseModel> models, IReadOnlyDictionary<string, bool> evidence)
    {
        if (Structure.LimitStates.Count == 0)
        {
            return null;
        }

        var bound = Structure.WithModels(models);
        if (Network is null)
        {
            return bound;
        }

        var network = Network.Graph.Given(evidence);
        if (evidence.Count > 0)
        {
            bound = bound.WithLastLimitStates([.. network.LimitStates(Network.CapacitySlot)]);
        }

        return bound with
        {
            Network = network,
        };
    }

    public ResponseKey KeyOf(ResponseSource source) => new(Name, source.Name, source.Definition);
}
