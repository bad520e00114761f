using Plimsoll.Domain.Figures;
using Plimsoll.Reliability.Expressions;
using Plimsoll.Reliability.Networks;
using Plimsoll.SiteFiles.Yaml;
using Plimsoll.Statistics;
using Plimsoll.Statistics.Numerics;

namespace Plimsoll.SiteFiles;

/// <summary>Reads an asset's failure network, with each component after its parents.</summary>
internal sealed class NetworkReader
{
    public const int MaxComponents = 200,
        MaxTableParents = 8;

    // Fu (2020) says that 1% fail at the permissible load, and computes with 99%.
    private const double UsualAnchor = 0.01,
        ThesisScore = 2.33;

    private static readonly string[] LoadKeys = ["load", "cov", "median", "permissible", "anchor"];
    private static readonly string[] Gates = ["any", "all", "of", "given"];

    private readonly Dictionary<string, Setting> entries;
    private readonly Func<Setting, Expression?> formula;
    private readonly bool asThesis;
    private readonly Dictionary<string, int?> places = [];
    private readonly List<Component> components = [];

    private NetworkReader(Dictionary<string, Setting> entries, Func<Setting, Expression?> formula, bool asThesis) =>
        (this.entries, this.formula, this.asThesis) = (entries, formula, asThesis);

    /// <returns>The network, and whether it follows the thesis's conventions; null if it has faults.</returns>
    public static (FailureNetwork Network, bool AsThesis)? Read(Setting setting, Func<Setting, Expression?> formula)
    {
        var before = setting.Faults.Count;
        var block = setting.Block("fails_with", "components", "convention");
        var entries = (
            block
                .Required("components", "{leg: {load: hs^2, median: 200, cov: 0.2}}")
                ?.Entries(MaxComponents, "leg: {load: hs^2, median: 200, cov: 0.2}", fewest: 1)
            ?? []
        ).ToDictionary();
        var reader = new NetworkReader(entries, formula, block["convention"]?.OneOf("standard", "fu2020") == "fu2020");
        var top = block.Required("fails_with", "rig") is { } named ? reader.PlaceOf(named) : null;
        var idle = entries.Keys.Except(reader.places.Keys).ToList();
        idle.ForEach(name => reader.PlaceOf(name, entries[name]));
        if (setting.Faults.Count > before || top is null)
        {
            return null;
        }

        idle.ForEach(name =>
            setting.Faults.Warn(entries[name].Line, $"nothing leads from the component {name} to the asset's failure.")
        );
        if (reader.asThesis)
        {
            setting.Faults.Warn(
                block["convention"]!.Line,
                "the convention fu2020 repeats two errors of that thesis, to reproduce its figures. Decide nothing by them."
            );
        }

        try
        {
            return (new FailureNetwork([.. reader.components], top.Value), reader.asThesis);
        }
        catch (FitException failure)
        {
            setting.Fault(
                $"is too entangled: {failure.Message}. Let fewer components share causes, or split the asset."
            );
            return null;
        }
    }

    private static double Probability(Setting? setting) =>
        setting?.Number(p => p is >= 0 and <= 1, "a probability from 0 to 1") ?? 0;

    private int? PlaceOf(Setting name) => name.OneOf([.. entries.Keys]) is { } known ? PlaceOf(known, name) : null;

    private int? PlaceOf(string name, Setting from)
    {
        if (places.TryAdd(name, null))
        {
            components.Add(ReadComponent(name, entries[name]));
            places[name] = components.Count - 1;
        }
        else if (places[name] is null)
        {
            from.Fault($"is {name}, which would be a cause of itself.");
        }

        return places[name];
    }

    private Component ReadComponent(string name, Setting setting)
    {
        if (
            !ExpressionParser.IsName(name)
            || name.Length > 40
            || name.EndsWith(FigureDefinition.LowEnding, StringComparison.Ordinal)
            || name.EndsWith(FigureDefinition.HighEnding, StringComparison.Ordinal)
        )
        {
            setting.Fault("must be named with up to 40 letters, digits and '_', and not end in _low or _high.");
        }

        var block = setting.Block([.. LoadKeys, "loads", "probability", .. Gates, "at_least", "table"]);
        Array.ForEach(Array.FindAll(Gates, key => block[key] is not null).Skip(1).ToArray(), key =>
            block[key]!.Fault("is a second gate. Make it a component of its own.")
        );
        var loaded = Array.Exists(LoadKeys, key => block[key] is not null);
        List<Block> loads =
        [
            .. loaded ? (Block[])[block] : [],
            .. (block["loads"]?.Items(10, fewest: 1) ?? []).Select(item => item.Block(LoadKeys)),
        ];
        var component = new Component(name)
        {
            Resistances = [.. loads.Select(ReadResistance).OfType<Resistance>()],
            NeedsEveryLoad = asThesis,
            Chance = Probability(block["probability"]),
        };
        if (block["any"] is { } any)
        {
            var links =
                any.Node is Mapping
                    ? any.Entries(MaxComponents, "deck: 0.3", fewest: 1)
                        .Select(link =>
                            (
                                Parent: PlaceOf(link.Value with { Node = new Scalar(link.Value.Line, link.Key) }),
                                Link: Probability(link.Value)
                            )
                        )
                        .ToList()
                    : [.. any.Items(MaxComponents, fewest: 1).Select(item => (PlaceOf(item), 1.0))];
            return component with
            {
                Parents = [.. links.Select(link => link.Parent ?? 0)],
                Links = [.. links.Select(link => link.Link)],
            };
        }

        var list = block["all"]
            ?? (block["at_least"] is not null ? block.Required("of", "[a, b, c]") : block["of"])
            ?? (block["table"] is not null ? block.Required("given", "[a, b]") : block["given"]);
        int[] parents = [.. (list?.Items(MaxTableParents, fewest: 1) ?? []).Select(item => PlaceOf(item) ?? 0)];
        var needed = block["of"] is null
            ? parents.Length
            : block
                .Required("at_least", "2")
                ?.Number(
                    count => count >= 1 && count <= parents.Length && double.IsInteger(count),
                    $"a whole number from 1 to {parents.Length}"
                );
        return list is null
            ? component
            : component with
            {
                Parents = parents,
                Table = block["given"] is null
                    ?
                    [
                        .. Enumerable
                            .Range(0, 1 << parents.Length)
                            .Select(state => int.PopCount(state) >= needed ? 1.0 : 0),
                    ]
                    :
                    [
                        .. (
                            block
                                .Required("table", "[0, 0.3, 0.4, 0.8]")
                                ?.Items(1 << parents.Length, fewest: 1 << parents.Length)
                            ?? []
                        ).Select(Probability),
                    ],
            };
    }

    private Resistance? ReadResistance(Block block)
    {
        var load = block.Required("load", "hs^2") is { } text ? formula(text) : null;
        var variation = block
            .Required("cov", "0.2")
            ?.Number(cov => cov is >= 0.001 and <= 3, "a coefficient of variation from 0.001 to 3");
        (block["median"] is null ? null : block["permissible"] ?? block["anchor"])?.Fault(
            "cannot be given as well as median. Keep one."
        );
        var at = (block["median"] ?? block.Required("permissible", "150"))?.Positive();
        var score =
            block["median"] is not null ? 0
            : block["anchor"] is null && asThesis ? ThesisScore
            : StandardNormal.Quantile(
                block["anchor"]
                    ?.Number(
                        p => p is > 0 and < 1,
                        "the probability of failure at the permissible load, between 0 and 1"
                    ) ?? UsualAnchor
            );
        return load is null || variation is null || at is null
            ? null
            : Resistance.Through(load, at.Value, score, variation.Value);
    }
}
