using System.Diagnostics;
using Plimsoll.Reliability.Problems;
using Plimsoll.SiteFiles.Yaml;
using Plimsoll.Statistics.Copulas;
using Plimsoll.Statistics.Numerics;

namespace Plimsoll.SiteFiles.Structures;

/// <summary>Reads the correlations of a structure's variables, which a Gaussian copula then joins.</summary>
internal sealed class CorrelationReader
{
    private const int MaxPairs = 500;

    private static readonly string[] Measures = ["pearson", "spearman", "copula"];

    // The correlation of the normal scores of each stated pair, in both orders.
    private readonly Dictionary<(StructureVariable First, StructureVariable Second), double> stated = [];

    /// <summary>
    /// Takes the correlated variables out of a list, and returns them as a group for each time basis.
    /// </summary>
    public static List<VariableGroup> Take(Setting setting, List<StructureVariable> ungrouped)
    {
        var reader = new CorrelationReader();
        foreach (var item in setting.Items(MaxPairs))
        {
            reader.ReadPair(item, ungrouped);
        }

        var correlated = ungrouped.FindAll(reader.IsCorrelated);
        ungrouped.RemoveAll(reader.IsCorrelated);

        var groups = new List<VariableGroup>();
        foreach (var members in correlated.GroupBy(variable => variable.PerStep))
        {
            if (reader.Join([.. members]) is { } input)
            {
                groups.Add(new VariableGroup(input, PerStep: members.Key));
            }
            else
            {
                setting.Fault(
                    "contradict each other: no variables can have them all. "
                        + "A pair that is not listed counts as uncorrelated."
                );
            }
        }

        return groups;
    }

    /// <summary>The Gaussian copula's correlation that gives a stated one; null if none does.</summary>
    private static double? CopulaCorrelation(string measure, double r, StructureVariable a, StructureVariable b) =>
        measure switch
        {
            "copula" => r,
            "spearman" => 2 * Math.Sin(Math.PI * r / 6),
            "pearson" => Nataf.CopulaCorrelation(a.Distribution!, b.Distribution!, r),
            _ => throw new UnreachableException(),
        };

    private void ReadPair(Setting setting, List<StructureVariable> known)
    {
        var block = setting.Block(["between", .. Measures]);
        var pair = VariableReader.ReadGroup(block.Required("between", "[strength, stiffness]"), known, most: 2);
        if (Array.FindAll(Measures, block.Has) is not [var measure])
        {
            setting.Fault("must have exactly one of pearson, spearman and copula, such as 'pearson: 0.5'.");
            return;
        }

        var value = block[measure]!;
        var correlation = value.Number(r => Math.Abs(r) < 1, "between -1 and 1");
        if (correlation is null || pair is not [var first, var second])
        {
            return;
        }

        if (CopulaCorrelation(measure, correlation.Value, first, second) is not { } rho)
        {
            value.Fault("is stronger than any dependence can make it for these two distributions.");
        }
        else if (stated.ContainsKey((first, second)))
        {
            value.Fault("is the second for this pair. Remove one.");
        }
        else
        {
            stated[(first, second)] = rho;
            stated[(second, first)] = rho;
        }
    }

    private bool IsCorrelated(StructureVariable variable) => stated.Keys.Any(pair => pair.First == variable);

    private double Correlation(StructureVariable a, StructureVariable b) =>
        a == b ? 1 : stated.GetValueOrDefault((a, b));

    /// <summary>The variables as one input; null if their matrix of correlations is not positive definite.</summary>
    private GaussianInput? Join(StructureVariable[] members)
    {
        var matrix = Array.ConvertAll(members, row => Array.ConvertAll(members, column => Correlation(row, column)));
        if (Cholesky.Factor(matrix) is not { } factor)
        {
            return null;
        }

        return new GaussianInput(factor, [.. members.Select(variable => variable.Input)]);
    }
}
