using System.Text.Json;
using Plimsoll.Statistics.Copulas;
using Plimsoll.Statistics.Copulas.Fitting;
using Plimsoll.Statistics.Vines;

namespace Plimsoll.Models.Files;

/// <summary>
/// Vines in the JSON of vinecopulib and pyvinecopulib. Its order is the reverse of the order of drawing, it counts from 1,
/// and the first argument of each pair copula is the variable that is drawn later.
/// </summary>
internal static class VinecopulibJson
{
    private static readonly string?[] Names =
    [
        "Independence",
        "Gaussian",
        "Student",
        "Clayton",
        "Gumbel",
        "Frank",
        "Joe",
        "BB1",
        "BB7",
        "Tawn",
        null,
        null,
        null,
        "TLL",
    ];

    /// <summary>Whether vinecopulib has the family. One that it lacks is written as a nonparametric grid.</summary>
    public static bool Has(CopulaFamily family) => Names[(int)family] is not null;

    /// <exception cref="JsonException">It is not such a vine.</exception>
    public static Vine Read(JsonElement root)
    {
        static JsonElement Part(JsonElement of, string name) =>
            of.TryGetProperty(name, out var part) ? part : throw new JsonException($"it has no '{name}'");
        static T[] Items<T>(JsonElement list, Func<JsonElement, T> read) =>
            list.ValueKind == JsonValueKind.Null ? [] : [.. list.EnumerateArray().Select(read)];
        static PairCopula Pair(JsonElement pair)
        {
            var name = Part(pair, "fam").GetString();
            var family =
                Array.IndexOf(Names, name) is >= 0 and var at && name is not null
                    ? (CopulaFamily)at
                    : throw new JsonException(
                        $"it has the family {name}, and those read are {string.Join(", ", Names.OfType<string>())}"
                    );
            var parameters =
                family == CopulaFamily.Independence
                    ? []
                    : Items(Part(Part(pair, "par"), "data"), value => value.GetDouble());
            return family.FaultIn(parameters) is { } fault
                ? throw new JsonException(fault)
                : new PairCopula(family, parameters, Part(pair, "rot").GetInt32()).Flipped();
        }

        var structure = Part(root, "structure");
        var order = Items(Part(structure, "order"), column => column.GetInt32() - 1);
        var array = Items(Part(Part(structure, "array"), "data"), row => Items(row, entry => entry.GetInt32()));
        if (root.TryGetProperty("var_types", out var types) && Items(types, type => type.GetString()).Contains("d"))
        {
            throw new JsonException("it has discrete variables");
        }

        var stored =
            root.TryGetProperty("pair copulas", out var pairs) && pairs.ValueKind == JsonValueKind.Object
                ? array.TakeWhile((_, t) => pairs.TryGetProperty($"tree{t}", out JsonElement _)).ToArray()
                : [];
        return new Vine(
            [.. Enumerable.Reverse(order)],
            [
                .. stored.Select(
                    (row, t) =>
                        row.Select((_, edge) => Pair(Part(Part(pairs, $"tree{t}"), $"pc{edge}"))).Reverse().ToArray()
                ),
            ],
            [.. stored.Select(row => row.Select(position => order.Length - position).Reverse().ToArray())]
        );
    }

    public static string Text(Vine vine, int rows, double logLikelihood)
    {
        object Pair(PairCopula copula)
        {
            copula = (Has(copula.Family) ? copula : GridFit.Tabulate(copula)).Flipped();
            var count = copula.Parameters.Length;
            var side = (int)Math.Sqrt(copula.Parameters.Length);
            int[] shape = copula.Family == CopulaFamily.Nonparametric ? [side, side] : [count, Math.Min(count, 1)];
            return new
            {
                fam = Names[(int)copula.Family],
                rot = copula.Rotation,
                par = new { data = copula.Parameters, shape },
                vt = (string[])["c", "c"],
            };
        }

        var size = vine.Order.Length;
        return JsonSerializer.Serialize(
            new Dictionary<string, object>
            {
                ["structure"] = new
                {
                    order = Enumerable.Reverse(vine.Order).Select(column => column + 1),
                    array = new
                    {
                        d = size,
                        t = vine.Trees.Length,
                        data = vine.Partners.Select(tree =>
                            Enumerable.Reverse(tree).Select(position => size - position)
                        ),
                    },
                },
                ["pair copulas"] = vine
                    .Trees.Index()
                    .ToDictionary(
                        tree => $"tree{tree.Index}",
                        tree =>
                            Enumerable
                                .Reverse(tree.Item)
                                .Index()
                                .ToDictionary(edge => $"pc{edge.Index}", edge => Pair(edge.Item))
                    ),
                ["var_types"] = Enumerable.Repeat("c", size),
                ["nobs_"] = rows,
                ["threshold"] = 0.0,
                ["loglik"] = logLikelihood,
            }
        );
    }
}
