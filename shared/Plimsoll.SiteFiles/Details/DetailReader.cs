using Plimsoll.Common;
using Plimsoll.Domain.Details;
using Plimsoll.Domain.Figures;
using Plimsoll.Domain.Motions;
using Plimsoll.Reliability.Expressions;
using Plimsoll.Reliability.Fatigue;
using Plimsoll.SiteFiles.Assets;
using Plimsoll.SiteFiles.Yaml;

namespace Plimsoll.SiteFiles.Details;

/// <summary>Reads an asset's details, each over the defaults that they share.</summary>
/// <param name="asset">The asset's block.</param>
/// <param name="motions">Its motions.</param>
/// <param name="sensors">The names of the site's sensors.</param>
internal sealed class DetailReader(Block asset, Dictionary<string, Motion> motions, string[] sensors)
{
    private const int MaxNameLength = 40;

    private static readonly string[] SourceKeys = ["motion", "sensor"];

    // A detail can replace single keys of these blocks of the defaults.
    private static readonly string[] MergedKeys = ["sn_curve", "crack"];

    private static readonly string[] DetailKeys =
    [
        .. SourceKeys,
        .. MergedKeys,
        "factor",
        "assumed",
        "stress_error",
        "target",
        "method",
    ];

    private readonly FatigueModelReader models = new();

    public static string[] Keys { get; } = ["details", "detail_defaults", "inspection_methods", "inspections"];

    /// <param name="inService">When the asset was new; null if that is missing or faulty.</param>
    /// <param name="target">The asset's target, which is that of each detail without its own.</param>
    /// <returns>Null if the asset has no details, or they have faults.</returns>
    public DetailSettings? Read(long? inService, double? target)
    {
        if (asset["details"] is not { } setting)
        {
            asset.Refuse(Keys, "applies only to an asset with 'details'.");
            return null;
        }

        var faultsBefore = setting.Faults.Count;
        var methods = InspectionReader.ReadMethods(asset["inspection_methods"]);
        var defaults = asset["detail_defaults"];
        defaults?.Block(DetailKeys);
        var details = new List<Detail>();
        foreach (var (name, own) in setting.Entries(DetailSettings.MaxDetails, "node1: {motion: brace}", fewest: 1))
        {
            // A fault of the defaults would be reported for every detail.
            if (setting.Faults.Count > faultsBefore)
            {
                break;
            }

            CheckName(name, own);
            details.Add(ReadDetail(name, own with { Node = Over(defaults?.Node, own.Node) }, methods, target));
        }

        if (inService is null || setting.Faults.Count > faultsBefore)
        {
            return null;
        }

        var texts = Keys.Concat(["in_service", "design_life", "target"]).Select(key => asset[key]?.Node.Canonical());
        var settings = new DetailSettings(
            inService.Value,
            [.. details],
            methods,
            Digest.ShortHash(string.Join('\n', texts))
        );
        return settings with { Findings = InspectionReader.ReadFindings(asset["inspections"], settings) };
    }

    // The name ends the names of columns, which must not be taken for the ends of another detail's interval.
    private static void CheckName(string name, Setting setting)
    {
        var endsAsInterval = FigureDefinition.EndsAsInterval(name) || name is "low" or "high";
        if (!ExpressionParser.IsName(name) || name.Length > MaxNameLength || endsAsInterval)
        {
            setting.Fault(
                $"needs a name of up to {MaxNameLength} letters, digits and '_' that starts with a letter, "
                    + "and does not end in _low or _high."
            );
        }
    }

    /// <summary>A block with the defaults that it does not replace. A key that it sets to null is left out.</summary>
    private static YamlNode Over(YamlNode? defaults, YamlNode node)
    {
        if (defaults is not Mapping shared || node is not Mapping own)
        {
            return node;
        }

        var hasOwnSource = SourceKeys.Any(key => own.ValuesOf(key).Any());
        var inherited = shared.Entries.Where(entry =>
            !own.ValuesOf(entry.Key.Text ?? "").Any() && !(hasOwnSource && SourceKeys.Contains(entry.Key.Text))
        );
        var replaced = own
            .Entries.Where(entry => entry.Value is not Scalar { Text: null })
            .Select(entry =>
                MergedKeys.Contains(entry.Key.Text)
                    ? (entry.Key, Over(shared.ValuesOf(entry.Key.Text!).FirstOrDefault(), entry.Value))
                    : entry
            );
        return own with { Entries = [.. inherited, .. replaced] };
    }

    private static AssumedLoad? ReadAssumed(Setting? setting)
    {
        var block = setting?.Block("range", "cycles_per_year");
        var range = block?.Required("range", "20")?.Between(1e-6, 1e9);
        var cycles = block?.Required("cycles_per_year", "5e6")?.Between(1, 1e12);
        return range is null || cycles is null ? null : new AssumedLoad(range.Value, cycles.Value);
    }

    private static string? ReadChoice(Setting? setting, string[] names, string whereToAdd)
    {
        if (setting is not null && names.Length == 0)
        {
            setting.Fault($"names nothing that exists. Add it under {whereToAdd}.");
            return null;
        }

        return setting?.OneOf(names);
    }

    private Detail ReadDetail(string name, Setting setting, Dictionary<string, Detection> methods, double? target)
    {
        var block = setting.Block(DetailKeys);
        if (!MergedKeys.Any(block.Has))
        {
            setting.Fault("needs an 'sn_curve', a 'crack' or both.");
        }

        var method = ReadChoice(block["method"], [.. methods.Keys], "'inspection_methods'");
        var factor = block["factor"]?.Between(1e-9, 1e9) ?? 1;
        var (sn, crack) = models.Read(block);
        return new Detail(name, ReadSource(setting, block), factor, ReadAssumed(block["assumed"]))
        {
            Sn = sn,
            Crack = crack,
            Target = AnnualReader.ReadTarget(block["target"]) ?? target,
            Method = method ?? (methods.Count == 1 ? methods.Keys.Single() : null),
        };
    }

    private StressSource? ReadSource(Setting setting, Block block)
    {
        var sources = SourceKeys.Count(block.Has);
        if (sources > 1 || (sources == 0 && !block.Has("assumed")))
        {
            setting.Fault(
                "must have either a 'motion' that is its stress RAO or a 'sensor', "
                    + "or else a load such as 'assumed: {range: 20, cycles_per_year: 5e6}'."
            );
        }

        string[] linearMotions =
        [
            .. motions.Where(each => each.Value.Response is LinearResponse).Select(each => each.Key),
        ];
        if (ReadChoice(block["motion"], linearMotions, "'motions', with an 'rao'") is { } motion)
        {
            return new StressSource(motion, IsSensor: false);
        }

        var sensor = ReadChoice(block["sensor"], sensors, "'sensors: {channels: [...]}'");
        return sensor is null ? null : new StressSource(sensor, IsSensor: true);
    }
}
