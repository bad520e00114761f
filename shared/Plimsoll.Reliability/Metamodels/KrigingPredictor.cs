using System.Runtime.Intrinsics;
using Plimsoll.Statistics.Numerics;

namespace Plimsoll.Reliability.Metamodels;

/// <summary>Kriging's prediction, vectorised over points. It holds working memory, and so serves one thread.</summary>
internal sealed class KrigingPredictor
{
    private const int Lanes = KrigingSystem.Lanes;

    // Four vectors of points go through the runs together, which keeps the processor's multipliers busy.
    private const int VectorsPerGroup = 4;
    private const int GroupSize = VectorsPerGroup * Lanes;
    private const int BlockSize = 32 * GroupSize;

    // At a run the variance is 0, and rounding can make it negative.
    private const double LeastVarianceShare = 1e-16;

    private readonly Kriging model;
    private readonly KrigingSystem system;

    // The correlations of one group of points with the runs: by run, and then by vector of points.
    private readonly Vector512<double>[] correlations;

    // The trend's share of the error is |T f - U r|², with T the combinations of its factorisation, f its terms at a
    // point, U these rows, and r the point's correlations.
    private readonly double[][] trendRows;

    public KrigingPredictor(Kriging model, KrigingSystem system, bool withError)
    {
        this.model = model;
        this.system = system;
        correlations = new Vector512<double>[VectorsPerGroup * model.Values.Length];
        trendRows = withError ? [.. system.Trend.Columns.Select(column => system.Factor.Backward(column))] : [];
    }

    public void Predict(double[][] points, Span<double> mean, Span<double> error)
    {
        for (var start = 0; start < mean.Length; start += BlockSize)
        {
            var count = Math.Min(BlockSize, mean.Length - start);
            var block = Array.ConvertAll(points, coordinate => PadToGroups(coordinate.AsSpan(start, count)));
            PredictBlock(block, mean.Slice(start, count), error.IsEmpty ? [] : error.Slice(start, count));
        }
    }

    private static double[] PadToGroups(ReadOnlySpan<double> values)
    {
        var groups = (values.Length + GroupSize - 1) / GroupSize;
        var padded = new double[groups * GroupSize];
        values.CopyTo(padded);
        return padded;
    }

    private static void AddSquares(ReadOnlySpan<double> values, double sign, Span<double> sums)
    {
        for (var i = 0; i < GroupSize; i += Lanes)
        {
            var value = Vector512.Create(values[i..]);
            (Vector512.Create<double>(sums[i..]) + (sign * value * value)).CopyTo(sums[i..]);
        }
    }

    // For each point of the group, the weighted sum of its correlations with the first runs.
    private static void Combine(ReadOnlySpan<Vector512<double>> correlations, double[] weights, Span<double> sums)
    {
        var sum0 = Vector512<double>.Zero;
        var sum1 = Vector512<double>.Zero;
        var sum2 = Vector512<double>.Zero;
        var sum3 = Vector512<double>.Zero;
        for (var run = 0; run < weights.Length; run++)
        {
            var withRun = correlations.Slice(VectorsPerGroup * run, VectorsPerGroup);
            var weight = Vector512.Create(weights[run]);
            sum0 = Vector512.FusedMultiplyAdd(weight, withRun[0], sum0);
            sum1 = Vector512.FusedMultiplyAdd(weight, withRun[1], sum1);
            sum2 = Vector512.FusedMultiplyAdd(weight, withRun[2], sum2);
            sum3 = Vector512.FusedMultiplyAdd(weight, withRun[3], sum3);
        }

        sum0.CopyTo(sums);
        sum1.CopyTo(sums[Lanes..]);
        sum2.CopyTo(sums[(2 * Lanes)..]);
        sum3.CopyTo(sums[(3 * Lanes)..]);
    }

    private void PredictBlock(double[][] block, Span<double> mean, Span<double> error)
    {
        var paddedCount = block[0].Length;
        var terms = model.Trend.Evaluate(block, 0, paddedCount);
        ScaleLikeRuns(block);

        var means = new double[paddedCount];
        var varianceChanges = new double[paddedCount];
        for (var first = 0; first < paddedCount; first += GroupSize)
        {
            CorrelateGroup(block, first);
            Combine(correlations, system.Weights, means.AsSpan(first, GroupSize));
            if (!error.IsEmpty)
            {
                AddVarianceChange(terms, first, varianceChanges.AsSpan(first, GroupSize));
            }
        }

        for (var term = 0; term < terms.Length; term++)
        {
            Simd.AddScaled(means, system.Coefficients[term], terms[term]);
        }

        means.AsSpan(0, mean.Length).CopyTo(mean);
        for (var i = 0; i < error.Length; i++)
        {
            error[i] = Math.Sqrt(system.Variance * Math.Max(1 + varianceChanges[i], LeastVarianceShare));
        }
    }

    private void ScaleLikeRuns(double[][] block)
    {
        for (var k = 0; k < block.Length; k++)
        {
            Simd.Affine(block[k], Math.Sqrt(5) / model.Lengths[k], 0, block[k]);
        }
    }

    private void CorrelateGroup(double[][] block, int first)
    {
        var runs = system.ScaledRuns;
        for (var i = 0; i < correlations.Length; i++)
        {
            var (run, vector) = Math.DivRem(i, VectorsPerGroup);
            correlations[i] = KrigingSystem.Correlate(block, first + (Lanes * vector), runs, run);
        }
    }

    // As a share of the process's variance: the runs take some away, and the error of the trend adds some.
    private void AddVarianceChange(double[][] terms, int first, Span<double> change)
    {
        Span<double> part = stackalloc double[GroupSize];
        foreach (var row in system.InverseFactor)
        {
            Combine(correlations, row, part);
            AddSquares(part, -1, change);
        }

        for (var row = 0; row < trendRows.Length; row++)
        {
            Combine(correlations, trendRows[row], part);
            for (var term = 0; term <= row; term++)
            {
                Simd.AddScaled(part, -system.Trend.Combinations[row][term], terms[term].AsSpan(first, GroupSize));
            }

            AddSquares(part, 1, change);
        }
    }
}
