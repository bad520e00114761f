using Plimsoll.Statistics.Numerics;

namespace Plimsoll.Reliability.Forecasts;

/// <summary>How likely failure within a period is, by the size of the weather's paths.</summary>
/// <param name="ByCell">For each cell of the <see cref="Ladder"/>, the weighted share of the paths that fail.</param>
/// <param name="SamplingError">The standard error of the probability, were the paths a plain sample.</param>
internal sealed record FailureProfile(double[] ByCell, double SamplingError)
{
    // However the sizes are moved, a cell keeps this share of its width.
    private const double LeastWidthShare = 0.4;

    /// <summary>The probability of each cell. The first and the last hold all that lies beyond them.</summary>
    public static double[] Masses { get; } =
        MassesBetween([.. Enumerable.Range(0, Ladder.Cells).Select(Ladder.EdgeOf)]);

    public double Probability => Math.Min(1, Simd.Dot(ByCell, Masses));

    /// <summary>
    /// The probability, were each size reached more readily. The masses depend on the weather alone, so a structure
    /// that fails on more paths never gets less.
    /// </summary>
    /// <param name="shiftAt">For a size, by how many standard deviations; negative for less readily.</param>
    public double ProbabilityIfLarger(Func<double, double> shiftAt)
    {
        const int Middle = Ladder.Middle * Ladder.CellsPerSpan;
        var edges = new double[Ladder.Cells];
        double Moved(int cell) => Ladder.EdgeOf(cell) - shiftAt(Ladder.EdgeOf(cell));
        double LeastWidth(int cell) => LeastWidthShare * (Ladder.EdgeOf(cell + 1) - Ladder.EdgeOf(cell));
        edges[Middle] = Moved(Middle);
        for (var cell = Middle + 1; cell < edges.Length; cell++)
        {
            edges[cell] = Math.Max(Moved(cell), edges[cell - 1] + LeastWidth(cell - 1));
        }

        for (var cell = Middle - 1; cell >= 0; cell--)
        {
            edges[cell] = Math.Min(Moved(cell), edges[cell + 1] - LeastWidth(cell));
        }

        return Math.Min(1, Simd.Dot(ByCell, MassesBetween(edges)));
    }

    private static double[] MassesBetween(double[] lowerEdges)
    {
        var masses = new double[Ladder.Cells];
        var above = 1.0;
        for (var cell = 0; cell < masses.Length; cell++)
        {
            var next = cell + 1 < masses.Length ? StandardNormal.Cdf(-lowerEdges[cell + 1]) : 0;
            masses[cell] = above - next;
            above = next;
        }

        return masses;
    }
}
