using System.Text.Json;
using Plimsoll.Statistics.Copulas;
using Plimsoll.Statistics.Copulas.Fitting;

namespace Plimsoll.Statistics.Vines;

/// <summary>
/// Vines in the JSON of vinecopulib and pyvinecopulib. Its order is the reverse of the order of drawing, it counts from
/// 1, and the first argument of each pair copula is the variable that is drawn later.
/// </summary>
internal static class VinecopulibJson
{
    // The types of variable.
    private const string Continuous = "c";
    private const string Discrete = "d";

    /// <summary>Whether vinecopulib has the family. One that it lacks is written as a nonparametric grid.</summary>
    public static bool HasFamily(CopulaFamily family) => NameOf(family) is not null;

    /// <exception cref="JsonException">The JSON is not such a vine.</exception>
    public static Vine Read(JsonElement root)
    {
        var structure = Required(root, "structure");
        var order = ReadList(Required(structure, "order"), column => column.GetInt32() - 1);
        var partnerRows = ReadList(Required(Required(structure, "array"), "data"), ReadIntegers);
        if (HasDiscreteVariables(root))
        {
            throw new JsonException("it has discrete variables");
        }

        var trees = ReadTrees(root, partnerRows);
        var partners = partnerRows
            .Take(trees.Length)
            .Select(row => row.Select(position => order.Length - position).Reverse().ToArray());
        return new Vine([.. Enumerable.Reverse(order)], trees, [.. partners]);
    }

    public static string ToJson(Vine vine, int rows, double logLikelihood)
    {
        var document = new Dictionary<string, object>
        {
            ["structure"] = StructureToJson(vine),
            ["pair copulas"] = Numbered("tree", vine.Trees.Select(TreeToJson)),
            ["var_types"] = Enumerable.Repeat(Continuous, vine.Order.Length),
            ["nobs_"] = rows,
            ["threshold"] = 0.0,
            ["loglik"] = logLikelihood,
        };
        return JsonSerializer.Serialize(document);
    }

    private static string? NameOf(CopulaFamily family) => family.Descriptor().VinecopulibName;

    private static bool HasDiscreteVariables(JsonElement root) =>
        root.TryGetProperty("var_types", out var types) && ReadList(types, type => type.GetString()).Contains(Discrete);

    /// <summary>The trees that the file has pair copulas for. A truncated vine has fewer than its structure.</summary>
    private static PairCopula[][] ReadTrees(JsonElement root, int[][] partnerRows)
    {
        if (!root.TryGetProperty("pair copulas", out var pairs) || pairs.ValueKind != JsonValueKind.Object)
        {
            return [];
        }

        var trees = new List<PairCopula[]>();
        for (var t = 0; t < partnerRows.Length; t++)
        {
            if (!pairs.TryGetProperty($"tree{t}", out var tree))
            {
                break;
            }

            var copulas = Enumerable
                .Range(0, partnerRows[t].Length)
                .Select(edge => ReadPair(Required(tree, $"pc{edge}")));
            trees.Add([.. copulas.Reverse()]);
        }

        return [.. trees];
    }

    private static PairCopula ReadPair(JsonElement pair)
    {
        var family = FamilyNamed(Required(pair, "fam").GetString());
        double[] parameters = [];
        if (family != CopulaFamily.Independence)
        {
            parameters = ReadList(Required(Required(pair, "par"), "data"), value => value.GetDouble());
        }

        if (family.FaultIn(parameters) is { } fault)
        {
            throw new JsonException(fault);
        }

        return new PairCopula(family, parameters, Required(pair, "rot").GetInt32()).Flipped();
    }

    private static CopulaFamily FamilyNamed(string? name)
    {
        var known = Array.FindAll(CopulaFamilies.All, HasFamily);
        foreach (var family in known)
        {
            if (NameOf(family) == name)
            {
                return family;
            }
        }

        var names = string.Join(", ", known.Select(NameOf));
        throw new JsonException($"it has the family {name}, and those read are {names}");
    }

    private static JsonElement Required(JsonElement parent, string name)
    {
        if (!parent.TryGetProperty(name, out var part))
        {
            throw new JsonException($"it has no '{name}'");
        }

        return part;
    }

    private static int[] ReadIntegers(JsonElement list) => ReadList(list, item => item.GetInt32());

    /// <summary>Null counts as an empty list.</summary>
    private static T[] ReadList<T>(JsonElement list, Func<JsonElement, T> read) =>
        list.ValueKind == JsonValueKind.Null ? [] : [.. list.EnumerateArray().Select(read)];

    private static object StructureToJson(Vine vine)
    {
        var size = vine.Order.Length;
        var order = Enumerable.Reverse(vine.Order).Select(column => column + 1);
        var data = vine.Partners.Select(tree => Enumerable.Reverse(tree).Select(position => size - position));
        var array = new
        {
            d = size,
            t = vine.Trees.Length,
            data,
        };
        return new { order, array };
    }

    private static object TreeToJson(PairCopula[] tree) => Numbered("pc", Enumerable.Reverse(tree).Select(PairToJson));

    private static object PairToJson(PairCopula original)
    {
        var writable = HasFamily(original.Family) ? original : DensityGrid.Tabulate(original);
        var copula = writable.Flipped();
        return new
        {
            fam = NameOf(copula.Family),
            rot = copula.Rotation,
            par = new { data = copula.Parameters, shape = MatrixShape(copula) },
            vt = new[] { Continuous, Continuous },
        };
    }

    /// <summary>The rows and columns of the matrix in which vinecopulib holds a copula's parameters.</summary>
    private static int[] MatrixShape(PairCopula copula)
    {
        var count = copula.Parameters.Length;
        if (copula.Family == CopulaFamily.Nonparametric)
        {
            var side = (int)Math.Sqrt(count);
            return [side, side];
        }

        return [count, Math.Min(count, 1)];
    }

    /// <summary>A list as vinecopulib writes it: an object with keys such as tree0 and tree1.</summary>
    private static Dictionary<string, object> Numbered(string prefix, IEnumerable<object> items) =>
        items.Index().ToDictionary(entry => $"{prefix}{entry.Index}", entry => entry.Item);
}
