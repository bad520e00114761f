using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Plimsoll.Statistics.Numerics;
using Lanes = System.Runtime.Intrinsics.Vector512<double>;

namespace Plimsoll.Reliability.Kernels;

/// <summary>
/// The reliability index of n like steps, given that of one. The steps share a normal capacity, and each has a normal
/// scatter of its own. The number need not be whole, and may be below 1 for a part of a step.
/// </summary>
internal static class RepeatedSteps
{
    // The table holds the fall of the index, by the index of one step, the scatter's share and ln n.
    private const double LowestIndex = -4;
    private const double NodesPerIndex = 2;
    private const int IndexNodes = 27;
    private const int ShareNodes = 9;
    private const double LowestLogCount = -6;
    private const int CountNodes = 17;

    // The capacity is integrated out at this spacing of its score, on both sides of the origin.
    private const double ScoreSpacing = 0.125;
    private const int ScoreNodes = 176;

    private static readonly Lazy<double[]> Falls = new(Tabulate);

    /// <param name="index">The index of one step.</param>
    /// <param name="scatterShare">The scatter's standard deviation, where that of the whole margin is 1.</param>
    /// <param name="count">The number of steps.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Lanes Index(Lanes index, Lanes scatterShare, Lanes count)
    {
        var hasCapacity = Lane.Any(Lane.Below(scatterShare, 0.9999));
        if (!hasCapacity && !Lane.Any(Lane.Above(Vector512.Abs(index), 5)))
        {
            return Lane.IndexOf(Lanes.One - Vector512.Exp(count * Vector512.Log(Lane.NormalTail(-index))));
        }

        var falls = Falls.Value;
        var i = Place((index - Lane.All(LowestIndex)) * NodesPerIndex, IndexNodes);
        var j = Place(scatterShare * (ShareNodes - 1), ShareNodes);
        var k = Place(Vector512.Log(Lane.Max(count, Lane.All(1e-9))) - Lane.All(LowestLogCount), CountNodes);
        var first = Vector512.ConvertToInt64Native(
            (((Vector512.Floor(i) * ShareNodes) + Vector512.Floor(j)) * CountNodes) + Vector512.Floor(k)
        );
        var alongIndex = i - Vector512.Floor(i);
        var alongShare = j - Vector512.Floor(j);
        var alongCount = k - Vector512.Floor(k);

        Span<double> results = stackalloc double[Lane.Count];
        for (var lane = 0; lane < Lane.Count; lane++)
        {
            var corner = (int)first[lane];
            var lower = OnFace(falls, corner, alongShare[lane], alongCount[lane]);
            var upper = OnFace(falls, corner + (ShareNodes * CountNodes), alongShare[lane], alongCount[lane]);
            results[lane] = lower + (alongIndex[lane] * (upper - lower));
        }

        return index - Vector512.Create<double>(results);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes Place(Lanes position, int nodes) => Lane.Clamp(position, 0, nodes - 1.000001);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double OnFace(double[] falls, int corner, double alongShare, double alongCount)
    {
        var near = double.Lerp(falls[corner], falls[corner + 1], alongCount);
        var far = double.Lerp(falls[corner + CountNodes], falls[corner + CountNodes + 1], alongCount);
        return double.Lerp(near, far, alongShare);
    }

    private static double[] Tabulate()
    {
        var falls = new double[IndexNodes * ShareNodes * CountNodes];
        for (var i = 0; i < IndexNodes; i++)
        {
            // With no scatter, further steps add nothing.
            for (var j = 1; j < ShareNodes; j++)
            {
                var row = falls.AsSpan(((i * ShareNodes) + j) * CountNodes, CountNodes);
                TabulateCounts(LowestIndex + (i / NodesPerIndex), (double)j / (ShareNodes - 1), row);
            }
        }

        return falls;
    }

    private static void TabulateCounts(double index, double share, Span<double> falls)
    {
        var capacityShare = Math.Sqrt(1 - (share * share));
        Span<double> failed = stackalloc double[CountNodes];
        Span<double> survived = stackalloc double[CountNodes];
        for (var node = 0; node < ScoreNodes; node++)
        {
            var score = (node - (ScoreNodes / 2) + 0.5) * ScoreSpacing;
            var weight = ScoreSpacing * Math.Exp(-score * score / 2) / Math.Sqrt(Math.Tau);
            var stepIndex = Math.Max(-36, (index - (capacityShare * score)) / share);
            var hazard = -StandardNormal.LogCdf(stepIndex) * Math.Exp(LowestLogCount);
            for (var k = 0; k < CountNodes; k++)
            {
                var survival = hazard < 1e-6 ? 1 - hazard : Math.Exp(-hazard);
                survived[k] += weight * survival;
                failed[k] += weight * (hazard < 1e-6 ? hazard : 1 - survival);
                hazard *= Math.E;
            }
        }

        for (var k = 0; k < CountNodes; k++)
        {
            var repeated =
                failed[k] < 0.5
                    ? -StandardNormal.Quantile(failed[k])
                    : StandardNormal.Quantile(Math.Max(survived[k], 1e-20));
            falls[k] = index - repeated;
        }
    }
}
