using Plimsoll.Statistics.Numerics;

namespace Plimsoll.Reliability.Metamodels;

/// <param name="Terms">The terms that were kept.</param>
/// <param name="Factors">A factorisation that begins with those terms.</param>
/// <param name="Error">Their corrected leave-one-out error, up to a factor that depends only on the runs.</param>
internal sealed record SelectedTerms(int[][] Terms, GramSchmidt Factors, double Error);

/// <summary>
/// Takes the terms of a basis one at a time, each the one that best fits what is left, and keeps the set with the
/// lowest corrected leave-one-out error (Blatman and Sudret 2011).
/// </summary>
internal sealed class TermSelection
{
    private const int MostTerms = 200;
    private const int MostTermsWithoutGain = 10;

    // With fewer, a choice among many terms can fit any runs by chance, and their leave-one-out error with them.
    private const int RunsPerTerm = 3;

    // Below these shares, a gain in the sum of squares, or what is new in a term, is only rounding.
    private const double LeastGainShare = 1e-28;
    private const double LeastNewShare = 1e-9;

    private readonly HermiteBasis basis;
    private readonly double[] values;
    private readonly RegressionResiduals regression;
    private readonly GramSchmidt factors = new();

    // By term: its values at the runs, their sum of squares, and the part of that which the chosen terms do not span.
    private readonly double[][] columns;
    private readonly double[] squares;
    private readonly double[] newSquares;

    private TermSelection(HermiteBasis basis, double[][] points, double[] values)
    {
        this.basis = basis;
        this.values = values;
        regression = new RegressionResiduals(values);
        columns = basis.Evaluate(points, 0, values.Length);
        squares = Array.ConvertAll(columns, column => Simd.Dot(column, column));
        newSquares = [.. squares];
    }

    public static SelectedTerms Run(HermiteBasis basis, double[][] points, double[] values) =>
        new TermSelection(basis, points, values).Select();

    private SelectedTerms Select()
    {
        var mostTerms = Math.Clamp(values.Length / RunsPerTerm, 1, MostTerms);
        var chosen = new List<int[]>();
        var bestCount = 1;
        var bestError = double.PositiveInfinity;
        var trace = 0.0;

        // The constant comes first.
        int? next = 0;
        while (next is { } term && chosen.Count < Math.Min(mostTerms, bestCount + MostTermsWithoutGain))
        {
            if (!factors.TryAdd(columns[term]))
            {
                break;
            }

            chosen.Add(basis.Terms[term]);
            Explain(factors.Columns[^1]);

            // The correction of Chapelle, Vapnik and Bengio (2002) charges for each term, and for an ill-conditioned
            // one most.
            trace += Simd.Dot(factors.Combinations[^1], factors.Combinations[^1]);
            var error = regression.SumLeaveOneOutSquares() * (1 + trace) / (values.Length - chosen.Count);
            if (error < bestError)
            {
                bestCount = chosen.Count;
                bestError = error;
            }

            next = FindBestTerm();
        }

        return new SelectedTerms([.. chosen.Take(bestCount)], factors, bestError);
    }

    private void Explain(double[] orthonormalColumn)
    {
        regression.Explain(orthonormalColumn);
        for (var term = 0; term < columns.Length; term++)
        {
            newSquares[term] -= Math.Pow(Simd.Dot(columns[term], orthonormalColumn), 2);
        }
    }

    // The term that would lower the sum of squared residuals most; null if none would.
    private int? FindBestTerm()
    {
        int? best = null;
        var bestGain = LeastGainShare * Simd.Dot(values, values);
        for (var term = 0; term < columns.Length; term++)
        {
            var isNew = newSquares[term] > LeastNewShare * squares[term];
            var gain = isNew ? Math.Pow(Simd.Dot(columns[term], regression.Residuals), 2) / newSquares[term] : 0;
            if (gain > bestGain)
            {
                best = term;
                bestGain = gain;
            }
        }

        return best;
    }
}
