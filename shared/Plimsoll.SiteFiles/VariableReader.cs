using Plimsoll.Domain.Sea;
using Plimsoll.Reliability.Expressions;
using Plimsoll.Reliability.Problems;
using Plimsoll.SiteFiles.Yaml;
using Plimsoll.Statistics.Distributions;

namespace Plimsoll.SiteFiles;

/// <summary>One of a structure's own variables: a constant, unless it has a distribution.</summary>
/// <param name="Name">Its name in formulas.</param>
/// <param name="Slot">Its slot in them.</param>
/// <param name="Line">Where it is defined.</param>
internal sealed record AssetVariable(string Name, int Slot, int Line)
{
    public double Constant { get; init; }

    public Distribution? Distribution { get; init; }

    public bool PerStep { get; init; }

    public IndependentInput Input => new(Slot, Distribution!);
}

/// <summary>Reads a structure's variables.</summary>
internal static class VariableReader
{
    public const int MaxVariables = 200;

    /// <summary>Reads a block of variables by name, or a list in which each has a "name".</summary>
    /// <param name="setting">The block or the list.</param>
    /// <param name="taken">The names that come before them in formulas.</param>
    public static List<AssetVariable> ReadAll(Setting? setting, string[] taken)
    {
        var variables = new List<AssetVariable>();
        var listed = setting?.Node is Sequence;
        var entries = listed
            ? setting!
                .Items(MaxVariables)
                .Select(item =>
                    (
                        Key: (item.Node as Mapping)?.Entries.Find(entry => entry.Key.Text == "name").Value
                            is Scalar { Text: { } name }
                            ? name
                            : "",
                        Value: item
                    )
                )
            : setting?.Entries(MaxVariables, "capacity: {distribution: lognormal, mean: 14, sd: 1.4}") ?? [];
        foreach (var (name, value) in entries)
        {
            CheckName(name, value, [.. taken, .. variables.Select(variable => variable.Name)]);
            var variable = new AssetVariable(name, taken.Length + variables.Count, value.Line);
            if (value.Node is not Mapping)
            {
                variables.Add(
                    variable with
                    {
                        Constant = value.Number(
                            expected: "a number, or a block such as {distribution: lognormal, mean: 14, sd: 1.4}"
                        ) ?? 0,
                    }
                );
                continue;
            }

            var block = value.Block([.. DistributionReader.Keys, "per", .. listed ? (string[])["name"] : []]);
            variables.Add(
                variable with
                {
                    PerStep = block["per"]?.OneOf("step", "life") == "step",
                    Distribution = DistributionReader.Read(block),
                }
            );
        }

        return variables;
    }

    public static void CheckName(string name, Setting setting, string[] taken)
    {
        if (!ExpressionParser.IsName(name))
        {
            setting.Fault(
                "has no name that a formula can use. Start it with a letter, and use only letters, digits and '_'."
            );
        }
        else if (taken.Contains(name))
        {
            setting.Fault(
                $"has the name of {(SeaVariables.Standard.Contains(name) ? "a sea-state" : "another")} variable. Choose another."
            );
        }
    }
}
