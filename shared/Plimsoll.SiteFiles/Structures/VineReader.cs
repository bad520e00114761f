using Plimsoll.Reliability.Problems;
using Plimsoll.SiteFiles.Yaml;
using Plimsoll.Statistics.Copulas;
using Plimsoll.Statistics.Numerics;
using Plimsoll.Statistics.Vines;

namespace Plimsoll.SiteFiles.Structures;

/// <summary>Reads the D-vine of a structure's variables. A pair that is not listed is independent.</summary>
internal static class VineReader
{
    private const int MaxVariables = 20;
    private const int MaxPairs = 500;

    /// <summary>Takes the vine's variables out of a list, and returns them as a group.</summary>
    public static VariableGroup? Take(Setting setting, List<StructureVariable> ungrouped)
    {
        var block = setting.Block("order", "pairs");
        if (VariableReader.ReadGroup(block.Required("order", "[a, b, c]"), ungrouped, MaxVariables) is not { } order)
        {
            return null;
        }

        var trees = IndependentTrees(order.Length);
        var pairs = block.Required("pairs", "[{between: [a, b], family: gumbel, parameter: 2}]");
        foreach (var pair in pairs?.Items(MaxPairs) ?? [])
        {
            ReadPair(pair, order, trees);
        }

        ungrouped.RemoveAll(order.Contains);
        var vine = new Vine([.. Enumerable.Range(0, order.Length)], trees);
        var input = new VineInput(vine, [], Array.ConvertAll(order, variable => variable.Input));
        return new VariableGroup(input, order[0].PerStep);
    }

    // The first tree joins neighbours in the order, the second joins variables two apart, and so on.
    private static PairCopula[][] IndependentTrees(int variableCount) =>
        [
            .. Enumerable
                .Range(1, variableCount - 1)
                .Select(distance => Enumerable.Repeat(PairCopula.Independence, variableCount - distance).ToArray()),
        ];

    private static void ReadPair(Setting setting, StructureVariable[] order, PairCopula[][] trees)
    {
        var block = setting.Block("between", "family", "parameter", "rotation", "dof");
        var between = block.Required("between", "[a, b]");
        var ends = VariableReader.ReadGroup(between, order, most: 2);
        var copula = ReadCopula(block);
        if (ends is null || copula is null)
        {
            return;
        }

        var first = Array.IndexOf(order, ends[0]);
        var second = Array.IndexOf(order, ends[1]);
        if (first > second)
        {
            between!.Fault("must name its variables as the vine orders them, since a rotation depends on it.");
            return;
        }

        var tree = trees[second - first - 1];
        if (tree[first] != PairCopula.Independence)
        {
            between!.Fault("is listed twice. Remove one.");
            return;
        }

        tree[first] = copula;
    }

    private static PairCopula? ReadCopula(Block pair)
    {
        var name = pair.Required("family", "gumbel")?.OneOf(CopulaFamilies.NamesWithParameters);
        var parameter = pair.Required("parameter", "2");
        var rotation = pair["rotation"]?.Number(degrees => degrees is 0 or 90 or 180 or 270, "0, 90, 180 or 270") ?? 0;
        if (name is null || parameter is null)
        {
            return null;
        }

        var family = CopulaFamilies.Named(name)!.Value;
        var numbers = ReadParameters(family, parameter, pair);
        if (numbers.Length == 0 || numbers.Contains(null))
        {
            return null;
        }

        double[] parameters = [.. numbers.OfType<double>()];
        if (family.FaultIn(parameters) is { } fault)
        {
            parameter.Fault($"is outside its family's range: {fault}.");
            return null;
        }

        return new PairCopula(family, parameters, (int)rotation);
    }

    private static double?[] ReadParameters(CopulaFamily family, Setting parameter, Block pair)
    {
        if (family == CopulaFamily.Student)
        {
            return [parameter.Number(), pair.Required("dof", "4")?.Between(2, 200)];
        }

        if (pair["dof"] is { } dof)
        {
            dof.Warn($"{dof.Path} has no effect, since only the family 'student' takes it.");
        }

        if (family.Parameters().Length == 1)
        {
            return [parameter.Number()];
        }

        return [.. parameter.Items(Jet.MostParameters, fewest: 1).Select(item => item.Number())];
    }
}
