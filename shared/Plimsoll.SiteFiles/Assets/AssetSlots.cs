using Plimsoll.Domain.Assets;
using Plimsoll.Domain.Sea;
using Plimsoll.Reliability.Expressions;
using Plimsoll.Reliability.Networks;
using Plimsoll.Reliability.Structures;
using Plimsoll.SiteFiles.Structures;
using Plimsoll.SiteFiles.Yaml;
using Plimsoll.Statistics.Distributions;

namespace Plimsoll.SiteFiles.Assets;

/// <summary>
/// The values that an asset's formulas read, each in a numbered slot. In order, they are the sea state, the asset's own
/// variables, the normal score of the step's largest wave, the normal scores of a network's capacities, the responses,
/// the scatter of each response, and the scores of the step's further draws. Formulas cannot name the scores or the
/// scatter.
/// </summary>
internal sealed class AssetSlots
{
    // A variable's sign is taken as certain if it is the same this many deviations to either side.
    private const double ScoreOfRange = 4;

    // Beyond any value of the sea state.
    private const double SeaReach = 1e4;

    private readonly List<StructureVariable> ownVariables;
    private readonly IReadOnlyList<(string Key, Setting Value)> responseEntries;

    /// <summary>Reads the variables and the responses of an asset.</summary>
    public AssetSlots(Block asset, string[] seaNames, string folder)
    {
        ownVariables = VariableReader.ReadAll(asset["variables"], seaNames);
        string[] takenNames = [.. seaNames, .. ownVariables.Select(variable => variable.Name)];
        if (AgeingReader.AgeVariable(asset, takenNames) is { } age)
        {
            ownVariables.Add(age);
            AgeSlot = age.Slot;
        }

        WaveScoreSlot = seaNames.Length + ownVariables.Count;
        Variables = [.. ownVariables, .. Scores()];
        string[] variableNames = [.. seaNames, .. Variables.Select(variable => variable.Name)];

        const string Example = "surge: {table: runs.csv, inputs: [hs, tp]}";
        responseEntries = asset["responses"]?.Entries(ResponseReader.MaxResponses, Example) ?? [];
        foreach (var (name, setting) in responseEntries)
        {
            VariableReader.CheckName(name, setting, variableNames);
        }

        var randomNames = ownVariables.Where(variable => variable.IsRandom).Select(variable => variable.Name);
        string[] varying = [.. seaNames, .. randomNames];
        Sources = [.. responseEntries.Select(entry => ResponseReader.Read(entry.Key, entry.Value, varying, folder))];
        Responses = PlaceResponses(Sources, variableNames);
        Names = [.. variableNames, .. Sources.Select(source => source.Name)];
    }

    /// <summary>Null unless a formula names the age since the asset was new.</summary>
    public int? AgeSlot { get; }

    public int WaveScoreSlot { get; }

    public int FirstCapacitySlot => WaveScoreSlot + 1;

    /// <summary>The asset's own variables, and then the scores.</summary>
    public List<StructureVariable> Variables { get; }

    public ResponseSource[] Sources { get; }

    public Response[] Responses { get; }

    /// <summary>The name of each slot up to the last response; empty for one that formulas cannot name.</summary>
    public string[] Names { get; }

    /// <summary>The slot of one of the step's draws, by its number from 0.</summary>
    public int SlotOfDraw(int number) => number == 0 ? WaveScoreSlot : Names.Length + Responses.Length + number - 1;

    /// <summary>Adds a variable for each of these draws that has none yet.</summary>
    public void AddDraws(int[] slots) =>
        Variables.AddRange(slots.Where(slot => slot != WaveScoreSlot).Select(slot => Score(slot, perStep: true)));

    /// <summary>The value of each of the asset's own variables that is not random, by slot.</summary>
    public Dictionary<int, double> Constants() =>
        ownVariables
            .Where(variable => !variable.IsRandom && variable.Slot != AgeSlot)
            .ToDictionary(variable => variable.Slot, variable => variable.Constant);

    /// <summary>Rough bounds on the value in each named slot, from which its sign can be told.</summary>
    public Interval[] Ranges()
    {
        var ranges = Array.ConvertAll(Names, _ => Interval.Anything);
        foreach (var variable in SeaVariables.All)
        {
            var mayBeNegative = variable.IsLevel() && variable != SeaVariable.Pressure;
            ranges[(int)variable] = new Interval(mayBeNegative ? -SeaReach : 0, SeaReach);
        }

        foreach (var variable in ownVariables)
        {
            ranges[variable.Slot] = variable.Distribution is { } distribution
                ? Interval.Between(distribution.At(-ScoreOfRange), distribution.At(ScoreOfRange))
                : new Interval(variable.Constant, variable.Constant);
        }

        if (AgeSlot is { } ageSlot)
        {
            ranges[ageSlot] = new Interval(0, ownVariables[^1].Constant);
        }

        return ranges;
    }

    /// <summary>
    /// Warns of each variable that is neither read by a limit state nor published. For a response that is a fault.
    /// </summary>
    public void ReportUnused(Asset asset, string assetName, Faults faults)
    {
        HashSet<int> reads =
        [
            .. asset.Structure.Reads,
            .. asset.Published.Values.SelectMany(value => value.Formula.Slots),
            .. asset
                .Motions.Values.SelectMany(motion => motion.Response.Heading?.Program ?? [])
                .Select(step => step.Slot),
        ];
        var unused = ownVariables.Where(variable => variable.Slot != AgeSlot && !reads.Contains(variable.Slot));
        foreach (var variable in unused)
        {
            faults.Warn(variable.Line, $"no limit state of {assetName} uses '{variable.Name}'.");
        }

        foreach (var (response, entry) in Responses.Zip(responseEntries))
        {
            if (!reads.Contains(response.Slot))
            {
                entry.Value.Fault("is used by no limit state. Use it, or remove it.");
            }
        }
    }

    private static StructureVariable Score(int slot, bool perStep) =>
        new(Name: "", slot, Line: 0) { Distribution = new NormalDistribution(0, 1), PerStep = perStep };

    private static Response[] PlaceResponses(ResponseSource[] sources, string[] variableNames)
    {
        var responses = new Response[sources.Length];
        for (var i = 0; i < sources.Length; i++)
        {
            var slot = variableNames.Length + i;
            var inputSlots = Array.ConvertAll(sources[i].Inputs, input => Array.IndexOf(variableNames, input));
            var scatterSlot = slot + sources.Length;
            responses[i] = new Response(slot, inputSlots, scatterSlot);
        }

        return responses;
    }

    private IEnumerable<StructureVariable> Scores()
    {
        var capacitySlots = Enumerable.Range(FirstCapacitySlot, FailureNetwork.MostParts);
        return [Score(WaveScoreSlot, perStep: true), .. capacitySlots.Select(slot => Score(slot, perStep: false))];
    }
}
