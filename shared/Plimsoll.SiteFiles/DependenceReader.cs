using Plimsoll.Reliability.Problems;
using Plimsoll.SiteFiles.Yaml;
using Plimsoll.Statistics.Copulas;
using Plimsoll.Statistics.Numerics;
using Plimsoll.Statistics.Vines;

namespace Plimsoll.SiteFiles;

/// <summary>Reads the correlations and the vine of a structure's variables.</summary>
internal static class DependenceReader
{
    private const int MostPairs = 500;
    private const int LongestVine = 20;

    /// <summary>The random variables as inputs: one for each group that depends on each other, and one for each of the rest.</summary>
    public static List<(IRandomInput Input, bool PerStep)> Read(Block block, List<AssetVariable> variables)
    {
        var free = variables.FindAll(variable => variable.Distribution is not null);
        List<(IRandomInput, bool)> inputs = [];
        if (block["vine"] is { } vine)
        {
            inputs.AddRange(ReadVine(vine, free));
        }

        if (block["correlations"] is { } correlations)
        {
            inputs.AddRange(ReadCorrelations(correlations, free));
        }

        return [.. inputs, .. free.Select(variable => (variable.Input, variable.PerStep))];
    }

    // Different random variables, all drawn equally often.
    private static AssetVariable[]? ReadNames(Setting? setting, List<AssetVariable> known, int most)
    {
        var names = (setting?.Items(most, fewest: 2) ?? [])
            .Select(item => item.OneOf([.. known.Select(variable => variable.Name)]))
            .ToList();
        if (names.Count == 0 || names.Contains(null))
        {
            return null;
        }

        AssetVariable[] named = [.. names.Select(name => known.Find(variable => variable.Name == name)!)];
        if (named.Distinct().Count() < named.Length || named.DistinctBy(variable => variable.PerStep).Count() > 1)
        {
            setting!.Fault("must name different variables that are either all drawn once or all 'per: step'.");
            return null;
        }

        return named;
    }

    private static IEnumerable<(IRandomInput, bool)> ReadCorrelations(Setting setting, List<AssetVariable> free)
    {
        var stated = new Dictionary<(AssetVariable, AssetVariable), double>();
        foreach (var item in setting.Items(MostPairs))
        {
            var block = item.Block("between", "pearson", "spearman", "copula");
            var pair = ReadNames(block.Required("between", "[strength, stiffness]"), free, 2);
            if (
                ((string[])["pearson", "spearman", "copula"]).Where(key => block[key] is not null).ToList()
                is not [var kind]
            )
            {
                item.Fault("must have exactly one of pearson, spearman and copula, such as 'pearson: 0.5'.");
            }
            else if (block[kind]!.Number(r => Math.Abs(r) < 1, "between -1 and 1") is { } r && pair is [var a, var b])
            {
                var rho =
                    kind == "copula" ? r
                    : kind == "spearman" ? 2 * Math.Sin(Math.PI * r / 6)
                    : Nataf.CopulaCorrelation(a.Distribution!, b.Distribution!, r);
                if (rho is null || !stated.TryAdd((a, b), rho.Value) || !stated.TryAdd((b, a), rho.Value))
                {
                    block[kind]!.Fault(
                        rho is null
                            ? "is stronger than any dependence can make it for these two distributions."
                            : "is the second for this pair. Remove one."
                    );
                }
            }
        }

        foreach (
            var group in free.Where(variable => stated.Keys.Any(pair => pair.Item1 == variable))
                .GroupBy(variable => variable.PerStep)
                .ToList()
        )
        {
            free.RemoveAll(group.Contains);
            if (
                Cholesky.Of([
                    .. group.Select(a => group.Select(b => a == b ? 1 : stated.GetValueOrDefault((a, b))).ToArray()),
                ]) is
                { } factor
            )
            {
                yield return (new GaussianInput(factor, [.. group.Select(variable => variable.Input)]), group.Key);
            }
            else
            {
                setting.Fault(
                    "contradict each other: no variables can have them all. A pair that is not listed counts as uncorrelated."
                );
            }
        }
    }

    private static IEnumerable<(IRandomInput, bool)> ReadVine(Setting setting, List<AssetVariable> free)
    {
        var block = setting.Block("order", "pairs");
        if (ReadNames(block.Required("order", "[a, b, c]"), free, LongestVine) is not { } order)
        {
            return [];
        }

        PairCopula[][] trees =
        [
            .. Enumerable
                .Range(1, order.Length - 1)
                .Select(distance => Enumerable.Repeat(PairCopula.Independence, order.Length - distance).ToArray()),
        ];
        foreach (
            var item in block.Required("pairs", "[{between: [a, b], family: gumbel, parameter: 2}]")?.Items(MostPairs)
                ?? []
        )
        {
            var pair = item.Block("between", "family", "parameter", "rotation", "dof");
            var ends = ReadNames(pair.Required("between", "[a, b]"), [.. order], 2)
                ?.Select(variable => Array.IndexOf(order, variable))
                .ToArray();
            if (ReadCopula(pair) is not { } copula || ends is not [var first, var second])
            {
                continue;
            }

            if (first > second || trees[second - first - 1][first] != PairCopula.Independence)
            {
                pair["between"]!.Fault(
                    first > second
                        ? "must name its variables as the vine orders them, since a rotation depends on it."
                        : "is listed twice. Remove one."
                );
                continue;
            }

            trees[second - first - 1][first] = copula;
        }

        free.RemoveAll(order.Contains);
        return
        [
            (
                new VineInput(
                    new Vine([.. Enumerable.Range(0, order.Length)], trees),
                    [],
                    Array.ConvertAll(order, variable => variable.Input)
                ),
                order[0].PerStep
            ),
        ];
    }

    private static PairCopula? ReadCopula(Block pair)
    {
        var name = pair.Required("family", "gumbel")?.OneOf(CopulaFamilies.Names[1..^1]);
        var setting = pair.Required("parameter", "2");
        var rotation = (int?)pair["rotation"]?.Number(x => x is 0 or 90 or 180 or 270, "0, 90, 180 or 270") ?? 0;
        if (name is null || setting is null)
        {
            return null;
        }

        var family = (CopulaFamily)Array.IndexOf(CopulaFamilies.Names, name);
        double?[] numbers =
            family == CopulaFamily.Student
                ? [setting.Number(), pair.Required("dof", "4")?.Number(x => x is >= 2 and <= 200, "from 2 to 200")]
            : family.Parameters().Length == 1 ? [setting.Number()]
            : [.. setting.Items(Jet.MostParameters, fewest: 1).Select(item => item.Number())];
        if (numbers.Length == 0 || numbers.Contains(null))
        {
            return null;
        }

        double[] parameters = [.. numbers.OfType<double>()];
        if (family.FaultIn(parameters) is { } fault)
        {
            setting.Fault($"is outside its family's range: {fault}.");
            return null;
        }

        return new PairCopula(family, parameters, rotation);
    }
}
