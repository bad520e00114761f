using Plimsoll.Common;
using Plimsoll.Domain.Assets;
using Plimsoll.Reliability.Expressions;
using Plimsoll.Reliability.Networks;
using Plimsoll.Reliability.Resilience;
using Plimsoll.Reliability.Structures;
using Plimsoll.SiteFiles.Yaml;
using Plimsoll.Statistics.Distributions;

namespace Plimsoll.SiteFiles;

/// <summary>Reads the assets of a site file.</summary>
/// <param name="folder">The site file's folder.</param>
/// <param name="step">The site's step.</param>
/// <param name="seaNames">The names of its sea-state variables.</param>
/// <param name="sensors">Those of its sensors.</param>
internal sealed class AssetReader(string folder, long step, string[] seaNames, string[] sensors)
{
    private static readonly string[] LaterKeys = ["formulas", "motions", "network"];

    private readonly Dictionary<string, int> linesOfNames = new(StringComparer.OrdinalIgnoreCase);

    public List<Asset> ReadAll(Setting? setting) =>
        [.. (setting?.Items(SiteFile.MaxAssets, fewest: 1) ?? []).Select(Read).OfType<Asset>()];

    // These four describe the operator's own practice, so none has a safe default.
    private static ResilienceSettings? ReadResilience(Setting setting)
    {
        var block = setting.Block("acceptable_reliability", "delay", "repair", "since");
        var reliability = block
            .Required("acceptable_reliability", "0.9")
            ?.Number(value => value is > 0 and < 1, "a probability between 0 and 1, such as 0.9");
        var delay = block.Required("delay", "1y")?.Length(0, 100 * Duration.Year);
        var repair = block.Required("repair", "1y")?.Length(Duration.Hour, 100 * Duration.Year);
        var since = block.Required("since", "1990-01-01")?.Time();
        return reliability is null || delay is null || repair is null || since is null
            ? null
            : new ResilienceSettings(
                new RepairPolicy(reliability.Value, (double)delay / Duration.Year, (double)repair / Duration.Year),
                since.Value
            );
    }

    private Asset? Read(Setting setting)
    {
        var faultsBefore = setting.Faults.Count;
        var block = setting.Block([
            "name",
            .. StructureReader.Keys,
            .. LaterKeys,
            "responses",
            "gaidai",
            "resilience",
            "weather_window",
            "fatigue",
            "corrosion",
            "riser",
        ]);
        var name = block.Required("name", "jacket")?.Name();
        if (name is not null && !linesOfNames.TryAdd(name, block["name"]!.Line))
        {
            block["name"]!.Fault($"is '{name}', as is the asset on line {linesOfNames[name]}. Give each its own name.");
        }

        var own = VariableReader.ReadAll(block["variables"], seaNames);
        string[] varying =
        [
            .. seaNames,
            .. own.Where(variable => variable.Distribution is not null).Select(variable => variable.Name),
        ];

        // No formula can name the score of the step's largest wave, nor those of the network's capacities after it.
        var scoreSlot = seaNames.Length + own.Count;
        List<AssetVariable> variables =
        [
            .. own,
            .. Enumerable
                .Range(0, 1 + FailureNetwork.MostParts)
                .Select(i => new AssetVariable("", scoreSlot + i, 0)
                {
                    Distribution = new NormalDistribution(0, 1),
                    PerStep = i == 0,
                }),
        ];
        string[] plain = [.. seaNames, .. variables.Select(variable => variable.Name)];
        var entries = block["responses"]
            ?.Entries(ResponseReader.MaxResponses, "surge: {table: runs.csv, inputs: [hs, tp]}") ?? [];
        entries.ToList().ForEach(entry => VariableReader.CheckName(entry.Key, entry.Value, plain));
        ResponseSource[] sources =
        [
            .. entries.Select(entry => ResponseReader.Read(entry.Key, entry.Value, varying, folder)),
        ];

        // After the variables come the responses, and then a slot for the scatter of each, which no formula can name.
        Response[] responses =
        [
            .. sources.Select(
                (source, i) =>
                    new Response(
                        plain.Length + i,
                        Array.ConvertAll(source.Inputs, input => Array.IndexOf(plain, input)),
                        plain.Length + sources.Length + i
                    )
            ),
        ];
        string[] names = [.. plain, .. sources.Select(source => source.Name)];
        var (vocabulary, motions) = ReadVocabulary(
            block,
            names,
            [new(Operation.Number, step), new(Operation.Variable, Slot: scoreSlot)]
        );
        var riser = block["riser"] is { } riserSetting ? RiserReader.Read(riserSetting) : null;
        if (riser is not null)
        {
            vocabulary.Functions["riser_damage"] = riser.Yearly;
        }

        var reader = new StructureReader(block, variables, names, vocabulary);
        var network = block["network"] is { } networkSetting
            ? NetworkReader.Read(networkSetting, reader.Formula)
            : null;
        var gaidai = block["gaidai"] is { } gaidaiSetting ? SensorReader.ReadGaidai(gaidaiSetting, sensors) : null;
        var needsNone =
            block["limit_states"] is null
            && (
                (block["network"] ?? block["fatigue"] ?? block["corrosion"] ?? block["riser"]) is not null
                || gaidai?.Sensors.Length > 0
            );
        var structure = reader.Read(
            needsNone ? [] : StructureReader.Formulas(block),
            responses,
            network?.Network,
            scoreSlot + 1
        );
        var asset = new Asset(
            name ?? "",
            structure,
            "",
            gaidai,
            block["resilience"] is { } resilience ? ReadResilience(resilience) : null
        )
        {
            Responses = sources,
            WeatherWindow = block["weather_window"] is { } window ? ForecastReader.ReadWindow(window, step) : null,
            Network = network is var (graph, asThesis) ? new NetworkSettings(graph, scoreSlot + 1, asThesis) : null,
            Fatigue = SensorReader.ReadFatigue(block["fatigue"], sensors),
            Corrosion = block["corrosion"] is { } corrosion ? CorrosionReader.Read(corrosion) : null,
            Motions = motions,
            Riser = riser,
            Vocabulary = vocabulary,
            Names = names,
        };
        if (name is null || setting.Faults.Count > faultsBefore)
        {
            return null;
        }

        own.FindAll(variable => !structure.Reads.Contains(variable.Slot))
            .ForEach(unused => setting.Faults.Warn(unused.Line, $"no limit state of {name} uses '{unused.Name}'."));
        entries
            .Where((_, i) => !structure.Reads.Contains(responses[i].Slot))
            .ToList()
            .ForEach(unused => unused.Value.Fault("is used by no limit state. Use it, or remove it."));
        IEnumerable<string?> definition =
        [
            .. StructureReader.Keys.Select(key => block[key]?.Node.Canonical()),
            .. sources.Select(source => source.Definition),
            .. LaterKeys.Select(key => block[key]?.Node.Canonical()).OfType<string>(),
            .. riser is null ? [] : (string[])[riser.Fingerprint],
            .. motions.Values.Select(motion => string.Join(' ', motion.Frequencies.Concat(motion.Values))),
        ];
        var named = block["limit_states"]
            ?.Entries(StructureReader.MaxLimitStates, "")
            .SelectMany(entry => reader.Formula(entry.Value)!.Branches().Select(_ => entry.Key));
        return asset with
        {
            Fingerprint = Digest.Of(string.Join('\n', definition)),
            Text = setting.Node.Flow(),
            LimitStateNames = [.. named ?? []],
        };
    }

    private (Vocabulary Vocabulary, Dictionary<string, Motion> Motions) ReadVocabulary(
        Block block,
        string[] names,
        Instruction[] ofStep
    )
    {
        var vocabulary = new Vocabulary(LoadFunctions.InSteps(ofStep));
        var motions = new Dictionary<string, Motion>();
        foreach (
            var (name, setting) in block["motions"]?.Entries(MotionReader.MaxMotions, "heave: {rao: heave.csv}") ?? []
        )
        {
            VariableReader.CheckName(name, setting, [.. names, .. vocabulary.Functions.Keys]);

            // A stand-in for a faulty one spares each formula that calls it a fault too.
            vocabulary.Functions[name] = (
                motions[name] = MotionReader.Read(setting, folder) ?? new([0, 1], [0, 0], null)
            ).Largest(ofStep);
        }

        return (vocabulary, motions);
    }
}
