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
        var edges = vine.Edges().Where(edge => edge.Given.Length == 0).ToList();
        var drawn = new Lazy<double[][]>(() =>
            [.. new JointSampler(new ModelFile(null, null, vine), given: []).Draw(Draws, new RandomStream(0))]
        );
        var columns = Enumerable.Range(0, names.Length).Except(angles).ToList();
        foreach (var (first, second) in columns.SelectMany(a => columns.Select(b => (a, b))))
        {
            var edge = edges.Find(edge => edge.First == first && edge.Second == second);
            var isIndirect = first < second && !edges.Exists(edge => edge.First == second && edge.Second == first);
            if (edge is null && (!isIndirect || columns.Count > MostVariablesToDraw))
            {
                continue;
            }

            var tau = edge?.Copula.KendallTau() ?? Ranks.KendallTau(uniforms[first], uniforms[second]);
            var tail = new JointTail(uniforms[first], uniforms[second], isNegative: tau < 0);
            var shortfall = edge is null
                ? tail.ShortfallOf(corner =>
                    ShareOfDraws(drawn.Value.Count(row => corner.Holds(row[first], row[second])))
                )
                : tail.ShortfallOf(edge.Copula);
            if (shortfall is not null)
            {
                yield return Describe(shortfall, names[first], names[second]);
            }
        }
    }

    private static double ShareOfDraws(int count) => (count + (DrawErrors * (1 + Math.Sqrt(count)))) / Draws;

    private static string Describe(TailShortfall shortfall, string first, string second)
    {
        static string Tail(double share) => $"its {(share > 0 ? "highest" : "lowest")} {100 * Math.Abs(share):g2}%";

        var corner = shortfall.Corner;
        var firstShare = Math.Abs(corner.FirstShare);
        return $"the model understates the joint tail of {first} and {second}. With {first} in {Tail(corner.FirstShare)}, "
            + $"{second} is in {Tail(corner.SecondShare)} in {100 * corner.Observed / firstShare:g2}% of the rows, "
            + $"and in {100 * shortfall.Modelled / firstShare:g2}% under the model. A risk that needs both will be too low.";
    }
}
