using Plimsoll.Domain.Sea;
using Plimsoll.Reliability.Expressions;
using Plimsoll.SiteFiles.Yaml;

namespace Plimsoll.SiteFiles.Structures;

/// <summary>Reads a structure's variables, and the names that refer to them.</summary>
internal static class VariableReader
{
    public const int MaxVariables = 200;

    /// <summary>Reads a block of variables by name, or a list in which each has a "name".</summary>
    /// <param name="setting">The block or the list.</param>
    /// <param name="takenNames">The names of the slots that come before these variables.</param>
    public static List<StructureVariable> ReadAll(Setting? setting, string[] takenNames)
    {
        if (setting is null)
        {
            return [];
        }

        var isList = setting.Node is Sequence;
        var entries = isList
            ? setting.Items(MaxVariables).Select(item => (NameInList(item), item))
            : setting.Entries(MaxVariables, "capacity: {distribution: lognormal, mean: 14, sd: 1.4}");
        string[] ownKeys = isList ? ["per", "name"] : ["per"];

        var variables = new List<StructureVariable>();
        foreach (var (name, value) in entries)
        {
            CheckName(name, value, [.. takenNames, .. variables.Select(variable => variable.Name)]);
            var declared = new StructureVariable(name, takenNames.Length + variables.Count, value.Line);
            variables.Add(ReadValue(declared, value, ownKeys));
        }

        return variables;
    }

    /// <summary>Records a fault if formulas could not use a name, or if it is taken.</summary>
    public static void CheckName(string name, Setting setting, string[] takenNames)
    {
        if (!ExpressionParser.IsName(name))
        {
            setting.Fault(
                "has no name that a formula can use. Start it with a letter, and use only letters, digits and '_'."
            );
        }
        else if (takenNames.Contains(name))
        {
            var owner = SeaVariables.Standard.Contains(name) ? "a sea-state" : "another";
            setting.Fault($"has the name of {owner} variable. Choose another.");
        }
    }

    /// <summary>Reads the names of two or more different variables that are drawn equally often.</summary>
    public static StructureVariable[]? ReadGroup(Setting? setting, IReadOnlyList<StructureVariable> known, int most)
    {
        if (setting is null)
        {
            return null;
        }

        string[] choices = [.. known.Select(variable => variable.Name)];
        var names = setting.Items(most, fewest: 2).Select(item => item.OneOf(choices)).ToList();
        if (names.Count == 0 || names.Contains(null))
        {
            return null;
        }

        StructureVariable[] group = [.. names.Select(name => known.First(variable => variable.Name == name))];
        var repeatsAVariable = group.Distinct().Count() < group.Length;
        var mixesTimeBases = group.DistinctBy(variable => variable.PerStep).Count() > 1;
        if (repeatsAVariable || mixesTimeBases)
        {
            setting.Fault("must name different variables that are either all drawn once or all 'per: step'.");
            return null;
        }

        return group;
    }

    private static string NameInList(Setting item)
    {
        var name = (item.Node as Mapping)?.ValuesOf("name").FirstOrDefault();
        return (name as Scalar)?.Text ?? "";
    }

    private static StructureVariable ReadValue(StructureVariable variable, Setting setting, string[] ownKeys)
    {
        if (setting.Node is not Mapping)
        {
            const string Expected = "a number, or a block such as {distribution: lognormal, mean: 14, sd: 1.4}";
            return variable with { Constant = setting.Number(expected: Expected) ?? 0 };
        }

        var block = setting.Block([.. DistributionReader.Keys, .. ownKeys]);
        return variable with
        {
            PerStep = block["per"]?.OneOf("step", "life") == "step",
            Distribution = DistributionReader.Read(block),
        };
    }
}
