using Plimsoll.Models.Files;
using Plimsoll.Statistics.Copulas.Fitting;
using Plimsoll.Statistics.Numerics;
using Plimsoll.Statistics.Sampling;
using Plimsoll.Statistics.Vines;

namespace Plimsoll.Studies.Fits;

/// <summary>Finds the pairs of variables that a vine makes extreme together less often than the data do.</summary>
internal static class JointTailCheck
{
    // A pair that the vine joins only through others has no copula of its own, and is judged on draws.
    private const int Draws = 100_000;
    private const int MostVariablesToDraw = 4;

    // The count of draws in a corner is raised by this many standard errors, and by as many draws.
    private const double DrawErrors = 2;

    /// <param name="vine">The model.</param>
    /// <param name="names">The name of each column.</param>
    /// <param name="uniforms">The data's pseudo-observations, by column.</param>
    /// <param name="angles">The columns that are directions, and so have no tails.</param>
    public static IEnumerable<string> Warnings(Vine vine, string[] names, double[][] uniforms, int[] angles)
    {
        var columns = Enumerable.Range(0, names.Length).Except(angles).ToList();
        var edges = vine.Edges().Where(edge => edge.Given.Length == 0).ToList();
        var findings = edges
            .Where(edge => columns.Contains(edge.First) && columns.Contains(edge.Second))
            .Select(edge => CheckEdge(edge, uniforms));
        if (columns.Count <= MostVariablesToDraw)
        {
            var sampler = new JointSampler(new ModelFile(Variables: null, Margins: null, vine), given: []);
            var draws = new Lazy<double[][]>(() => [.. sampler.Draw(Draws, new RandomStream(0))]);
            var indirect = UnjoinedPairs(columns, edges)
                .Select(pair => CheckOnDraws(pair.First, pair.Second, uniforms, draws));
            findings = findings.Concat(indirect);
        }

        return findings
            .OfType<Finding>()
            .Select(found => Describe(found.Shortfall, names[found.First], names[found.Second]));
    }

    private static IEnumerable<(int First, int Second)> UnjoinedPairs(List<int> columns, List<VineEdge> edges)
    {
        var joined = edges.Select(edge => (Math.Min(edge.First, edge.Second), Math.Max(edge.First, edge.Second)));
        var pairs = columns.SelectMany(first =>
            columns.Where(second => second > first).Select(second => (first, second))
        );
        return pairs.Except(joined);
    }

    private static Finding? CheckEdge(VineEdge edge, double[][] uniforms)
    {
        var tail = new JointTail(uniforms[edge.First], uniforms[edge.Second], isNegative: edge.Copula.KendallTau() < 0);
        return tail.ShortfallOf(edge.Copula) is { } shortfall ? new Finding(edge.First, edge.Second, shortfall) : null;
    }

    private static Finding? CheckOnDraws(int first, int second, double[][] uniforms, Lazy<double[][]> draws)
    {
        double Modelled(TailCorner corner) =>
            ShareOfDraws(draws.Value.Count(row => corner.Holds(row[first], row[second])));

        var tau = Ranks.KendallTau(uniforms[first], uniforms[second]);
        var tail = new JointTail(uniforms[first], uniforms[second], isNegative: tau < 0);
        return tail.ShortfallOf(Modelled) is { } shortfall ? new Finding(first, second, shortfall) : null;
    }

    private static double ShareOfDraws(int count) => (count + (DrawErrors * (1 + Math.Sqrt(count)))) / Draws;

    private static string Describe(TailShortfall shortfall, string first, string second)
    {
        static string Tail(double share) => $"its {(share > 0 ? "highest" : "lowest")} {100 * Math.Abs(share):0.###}%";

        var corner = shortfall.Corner;
        var firstShare = Math.Abs(corner.FirstShare);
        return $"the model understates the joint tail of {first} and {second}. "
            + $"With {first} in {Tail(corner.FirstShare)}, "
            + $"{second} is in {Tail(corner.SecondShare)} in {100 * corner.Observed / firstShare:0.#}% of the rows, "
            + $"and in {100 * shortfall.Modelled / firstShare:0.#}% under the model. "
            + "A risk that needs both will be too low.";
    }

    private sealed record Finding(int First, int Second, TailShortfall Shortfall);
}
