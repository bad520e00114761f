using Plimsoll.Common;
using Plimsoll.Domain.Assets;
using Plimsoll.Domain.Motions;
using Plimsoll.Reliability.Expressions;
using Plimsoll.SiteFiles.Details;
using Plimsoll.SiteFiles.Forecasts;
using Plimsoll.SiteFiles.Motions;
using Plimsoll.SiteFiles.Sensors;
using Plimsoll.SiteFiles.Structures;
using Plimsoll.SiteFiles.Yaml;

namespace Plimsoll.SiteFiles.Assets;

/// <summary>Reads the assets of a site file.</summary>
/// <param name="folder">The site file's folder.</param>
/// <param name="step">The site's step in seconds.</param>
/// <param name="seaNames">The names of the site's sea-state variables.</param>
/// <param name="sensors">The names of the site's sensors.</param>
internal sealed class AssetReader(string folder, long step, string[] seaNames, string[] sensors)
{
    // These enter the fingerprint only if they are given, while the structure's own keys always take a line of it.
    private static readonly string[] OptionalFingerprintKeys = ["formulas", "motions", "network", "vessel", "spectrum"];

    // An asset with one of these has figures even without limit states.
    private static readonly string[] StandaloneKeys =
    [
        "network",
        "fatigue",
        "corrosion",
        "riser",
        "details",
        PublishedReader.Key,
    ];

    private static readonly string[] Keys =
    [
        "name",
        .. StructureReader.Keys,
        .. OptionalFingerprintKeys,
        .. AnnualReader.Keys,
        .. AgeingReader.Keys,
        .. DetailReader.Keys,
        Repetition.Key,
        PublishedReader.Key,
        "responses",
        "gaidai",
        "resilience",
        "weather_window",
        "fatigue",
        "corrosion",
        "riser",
    ];

    private readonly Dictionary<string, int> linesByName = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>Reads the assets of a site, and returns those that have no faults.</summary>
    public List<Asset> ReadAll(Block site)
    {
        const string Example = "[{name: jacket, limit_states: {overload: 14 - hs}}]";
        var hasOperations = site.Has("operations");
        var list = hasOperations ? site["assets"] : site.Required("assets", Example);
        var items = list?.Items(SiteFile.MaxAssets, fewest: hasOperations ? 0 : 1) ?? [];
        return [.. items.Select(Read).OfType<Asset>()];
    }

    private static IReadOnlyList<(string Name, Setting Formula)> LimitStates(Block block, GaidaiSettings? gaidai)
    {
        var hasOtherFigures =
            StandaloneKeys.Any(block.Has) || gaidai is { Sensors.Length: > 0 } or { Values.Length: > 0 };
        return hasOtherFigures && !block.Has("limit_states") ? [] : StructureReader.LimitStates(block);
    }

    // Data folders depend on this exact text: under another fingerprint, the asset's exposure is discarded.
    private static string Fingerprint(Block block, Asset asset)
    {
        List<string?> lines =
        [
            .. StructureReader.Keys.Select(key => block[key]?.Node.Canonical()),
            .. asset.Responses.Select(source => source.Definition),
            .. OptionalFingerprintKeys.Where(block.Has).Select(key => block[key]!.Node.Canonical()),
        ];
        if (asset.Ageing.AgeSlot is not null)
        {
            lines.Add($"in service {asset.Ageing.InService}");
        }

        if (asset.Riser is { } riser)
        {
            lines.Add(riser.Fingerprint);
        }

        foreach (var motion in asset.Motions.Values)
        {
            lines.Add(motion.TableText);
        }

        return Digest.ShortHash(string.Join('\n', lines));
    }

    private Asset? Read(Setting setting)
    {
        var faultsBefore = setting.Faults.Count;
        var block = Repetition.Expand(setting).Block(Keys);
        var name = ReadName(block.Required("name", "jacket"));
        var slots = new AssetSlots(block, seaNames, folder);
        var functions = ReadFunctions(block, slots);
        var structureReader = new StructureReader(block, slots.Variables, slots.Names, functions.Vocabulary);
        structureReader.ReadNamedFormulas();
        var published = new PublishedReader(slots, functions.Vocabulary);
        published.Read(block[PublishedReader.Key]);

        var asset = ReadBlocks(name ?? "", block, slots, structureReader, published) with
        {
            Motions = functions.Motions,
            Riser = functions.Riser,
            Vocabulary = functions.Vocabulary,
            Published = published.Settings(block, functions.Motions.Values),
        };
        asset = asset with
        {
            Details = new DetailReader(block, asset.Motions, sensors).Read(asset.Ageing.InService, asset.Annual.Target),
            Gaidai = GaidaiReader.WithDefinitions(asset.Gaidai, asset.Published),
        };
        if (asset.DrawSlots.Length > FailureModes.MaxDraws)
        {
            setting.Fault(
                $"needs {asset.DrawSlots.Length} draws for its largest waves, crests and motions, and the limit is "
                    + $"{FailureModes.MaxDraws}. Call each with the same arguments, and scale its result."
            );
        }

        if (name is null || setting.Faults.Count > faultsBefore)
        {
            return null;
        }

        slots.ReportUnused(asset, name, setting.Faults);
        return asset with { Fingerprint = Fingerprint(block, asset), Text = setting.Node.Flow() };
    }

    private string? ReadName(Setting? setting)
    {
        if (setting?.Name() is not { } name)
        {
            return null;
        }

        if (!linesByName.TryAdd(name, setting.Line))
        {
            setting.Fault($"is '{name}', as is the asset on line {linesByName[name]}. Give each its own name.");
        }

        return name;
    }

    private AssetFunctions ReadFunctions(Block block, AssetSlots slots)
    {
        Instruction[] stepArguments = [new(Operation.Number, step), new(Operation.Variable, Slot: slots.WaveScoreSlot)];
        var vocabulary = new Vocabulary(LoadFunctions.InSteps(stepArguments));

        var motions = MotionsReader.ReadAll(block, slots.Names, vocabulary.Functions.Keys, folder, slots.Constants());
        foreach (var (name, motion) in motions)
        {
            vocabulary.Functions[name] = motion.AsFunction(step, score: stepArguments[^1]);
        }

        var riser = RiserReader.Read(block["riser"]);
        if (riser is not null)
        {
            vocabulary.Functions["riser_damage"] = riser.YearlyDamage;
        }

        return new AssetFunctions(vocabulary, motions, riser);
    }

    // The limit states, and the blocks that give an asset further figures.
    private Asset ReadBlocks(
        string name,
        Block block,
        AssetSlots slots,
        StructureReader structureReader,
        PublishedReader published
    )
    {
        var network = NetworkReader.Read(block["network"], structureReader.ReadFormula, slots.FirstCapacitySlot);
        var gaidai = GaidaiReader.Read(block["gaidai"], sensors, published);
        var modes = FailureModes.Read(LimitStates(block, gaidai), network, structureReader, slots);
        slots.AddDraws(modes.DrawSlots);
        var margins = modes.Branches.Select(branch => branch.Margin);
        var structure = structureReader.Assemble(
            margins,
            slots.Responses,
            modes.Network?.Graph,
            slots.FirstCapacitySlot
        );
        var resilience = ResilienceReader.Read(block["resilience"]);
        return new Asset(name, structure, Fingerprint: "", gaidai, resilience)
        {
            Names = slots.Names,
            Responses = slots.Sources,
            LimitStateNames = [.. modes.Branches.Select(branch => branch.Name)],
            DrawSlots = modes.DrawSlots,
            Ranges = slots.Ranges(),
            Network = modes.Network,
            Annual = AnnualReader.Read(block),
            Ageing = AgeingReader.Read(block, slots.AgeSlot, structure),
            WeatherWindow = ForecastReader.ReadWindow(block["weather_window"], step),
            Fatigue = FatigueReader.ReadAll(block["fatigue"], sensors),
            Corrosion = CorrosionReader.Read(block["corrosion"]),
        };
    }

    /// <summary>The functions that an asset's formulas can call, and the blocks that have added to them.</summary>
    private sealed record AssetFunctions(
        Vocabulary Vocabulary,
        Dictionary<string, Motion> Motions,
        RiserSettings? Riser
    );
}
