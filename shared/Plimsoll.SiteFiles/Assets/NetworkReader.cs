using Plimsoll.Domain.Assets;
using Plimsoll.Domain.Figures;
using Plimsoll.Reliability.Expressions;
using Plimsoll.Reliability.Networks;
using Plimsoll.SiteFiles.Yaml;
using Plimsoll.Statistics;

namespace Plimsoll.SiteFiles.Assets;

/// <summary>Reads an asset's failure network, depth first, so that each component comes after its parents.</summary>
internal sealed class NetworkReader
{
    public const int MaxComponents = 200;
    public const int MaxTableParents = 8;
    public const int MaxCountedParents = 16;

    private const int MaxNameLength = 40;

    private static readonly string[] GateKeys = ["any", "all", "of", "given"];

    private readonly Dictionary<string, Setting> settingsByName;
    private readonly ResistanceReader resistances;
    private readonly bool asThesis;
    private readonly List<Component> components = [];

    // The index is null while a component's parents are being read, which is how a cycle is found.
    private readonly Dictionary<string, int?> indexesByName = [];

    private NetworkReader(Block block, Func<Setting, Expression?> readFormula)
    {
        const string Example = "leg: {load: hs^2, median: 200, cov: 0.2}";
        var entries = block.Required("components", $"{{{Example}}}")?.Entries(MaxComponents, Example, fewest: 1) ?? [];
        settingsByName = entries.ToDictionary();
        asThesis = block["convention"]?.OneOf("standard", "fu2020") == "fu2020";
        resistances = new ResistanceReader(readFormula, asThesis);
    }

    /// <returns>The network; null if there is none, or if it has faults.</returns>
    public static NetworkSettings? Read(Setting? setting, Func<Setting, Expression?> readFormula, int capacitySlot)
    {
        if (setting is null)
        {
            return null;
        }

        var faultsBefore = setting.Faults.Count;
        var block = setting.Block("fails_with", "components", "convention");
        var reader = new NetworkReader(block, readFormula);
        var top = block.Required("fails_with", "rig") is { } named ? reader.Resolve(named) : null;
        var unconnected = reader.ReadRemaining();
        if (top is null || setting.Faults.Count > faultsBefore)
        {
            return null;
        }

        reader.WarnOfSuspectSettings(block, unconnected);
        try
        {
            var graph = new FailureNetwork([.. reader.components], top.Value);
            return new NetworkSettings(graph, capacitySlot, reader.asThesis);
        }
        catch (FitException failure)
        {
            setting.Fault(
                $"is too entangled: {failure.Message}. Let fewer components share causes, or split the asset."
            );
            return null;
        }
    }

    private static double ReadProbability(Setting? setting) =>
        setting?.Number(p => p is >= 0 and <= 1, "a probability from 0 to 1") ?? 0;

    // The name becomes part of a column's, and must not pass for the end of another column's interval.
    private static bool IsComponentName(string name) =>
        ExpressionParser.IsName(name) && name.Length <= MaxNameLength && !FigureDefinition.EndsAsInterval(name);

    // The list of parents of an 'all', 'at_least' or 'table' gate; null if the component has none.
    private static Setting? ParentList(Block block)
    {
        if (block["all"] is { } all)
        {
            return all;
        }

        var counted = block.Has("at_least") ? block.Required("of", "[a, b, c]") : block["of"];
        if (counted is not null)
        {
            return counted;
        }

        return block.Has("table") ? block.Required("given", "[a, b]") : block["given"];
    }

    // These are no faults, because release 0.1.0 accepted them.
    private static void WarnOfIgnoredKeys(Block block)
    {
        var hasPlainGate = block.Has("any") || block.Has("all");
        if (hasPlainGate && block["at_least"] is { } count)
        {
            count.Warn($"{count.Path} has no effect beside 'any' or 'all'. List the parents under 'of'.");
        }

        if ((hasPlainGate || block.Has("of")) && block["table"] is { } table)
        {
            table.Warn($"{table.Path} has no effect beside 'any', 'all' or 'of'. List the parents under 'given'.");
        }
    }

    // The probability of failure in each state of the parents. A state has a bit set for each parent that has failed.
    private static double[] ReadTable(Block block, int parentCount)
    {
        var states = 1 << parentCount;
        var failuresNeeded = block.Has("of")
            ? block.Required("at_least", "2")?.WholeNumber(1, parentCount)
            : parentCount;
        if (block.Has("given"))
        {
            var items = block.Required("table", "[0, 0.3, 0.4, 0.8]")?.Items(states, fewest: states) ?? [];
            return [.. items.Select(ReadProbability)];
        }

        var needed = failuresNeeded ?? parentCount;
        return [.. Enumerable.Range(0, states).Select(state => int.PopCount(state) >= needed ? 1.0 : 0)];
    }

    /// <summary>Reads the components that nothing has referred to yet, and returns their names.</summary>
    private List<string> ReadRemaining()
    {
        var remaining = settingsByName.Keys.Except(indexesByName.Keys).ToList();
        foreach (var name in remaining)
        {
            Resolve(name, settingsByName[name]);
        }

        return remaining;
    }

    private void WarnOfSuspectSettings(Block block, List<string> unconnected)
    {
        foreach (var name in unconnected)
        {
            settingsByName[name].Warn($"nothing leads from the component {name} to the asset's failure.");
        }

        if (asThesis)
        {
            block["convention"]!.Warn(
                "the convention fu2020 repeats two errors of that thesis, to reproduce its figures. "
                    + "Decide nothing by them."
            );
        }
    }

    /// <summary>The index of the component that a setting names, which is read now if it has not been yet.</summary>
    private int? Resolve(Setting reference) =>
        reference.OneOf([.. settingsByName.Keys]) is { } name ? Resolve(name, reference) : null;

    private int? Resolve(string name, Setting reference)
    {
        if (indexesByName.TryAdd(name, null))
        {
            components.Add(ReadComponent(name, settingsByName[name]));
            indexesByName[name] = components.Count - 1;
        }
        else if (indexesByName[name] is null)
        {
            reference.Fault($"is {name}, which would be a cause of itself.");
        }

        return indexesByName[name];
    }

    private Component ReadComponent(string name, Setting setting)
    {
        if (!IsComponentName(name))
        {
            setting.Fault(
                $"must be named with up to {MaxNameLength} letters, digits and '_', and not end in _low or _high."
            );
        }

        var block = setting.Block([.. ResistanceReader.Keys, "loads", "probability", .. GateKeys, "at_least", "table"]);
        block.Refuse(GateKeys.Where(block.Has).Skip(1), "is a second gate. Make it a component of its own.");
        WarnOfIgnoredKeys(block);
        var component = new Component(name)
        {
            Resistances = resistances.ReadAll(block),
            NeedsEveryLoad = asThesis,
            Chance = ReadProbability(block["probability"]),
        };
        if (block["any"] is { } any)
        {
            return WithAnyGate(component, any);
        }

        if (ParentList(block) is not { } list)
        {
            return component;
        }

        var mostParents = block.Has("given") ? MaxTableParents : MaxCountedParents;
        int[] parents = [.. list.Items(mostParents, fewest: 1).Select(item => Resolve(item) ?? 0)];
        return component with { Parents = parents, Table = ReadTable(block, parents.Length) };
    }

    // The parents are a list, each of which fails the component for certain, or a block with a probability for each.
    private Component WithAnyGate(Component component, Setting any)
    {
        var parents = new List<int>();
        var links = new List<double>();
        if (any.Node is Mapping)
        {
            foreach (var (name, probability) in any.Entries(MaxComponents, "deck: 0.3", fewest: 1))
            {
                var reference = probability with { Node = new Scalar(probability.Line, name) };
                parents.Add(Resolve(reference) ?? 0);
                links.Add(ReadProbability(probability));
            }
        }
        else
        {
            foreach (var reference in any.Items(MaxComponents, fewest: 1))
            {
                parents.Add(Resolve(reference) ?? 0);
                links.Add(1);
            }
        }

        return component with
        {
            Parents = [.. parents],
            Links = [.. links],
        };
    }
}
