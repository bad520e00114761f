using MathNet.Numerics;
using Plimsoll.Statistics.Numerics;
using Plimsoll.Statistics.Sampling;

namespace Plimsoll.Reliability.Metamodels;

/// <summary>Ways to choose where to run a model.</summary>
internal static class Designs
{
    /// <summary>A Latin hypercube of standard normal scores, by coordinate.</summary>
    public static double[][] LatinHypercube(int dimension, int count, RandomStream random) =>
        [
            .. Enumerable
                .Range(0, dimension)
                .Select(_ =>
                    Enumerable
                        .Range(0, count)
                        .OrderBy(_ => random.Uniform())
                        .ToArray()
                        .Select(stratum => StandardNormal.Quantile((stratum + random.Uniform()) / count))
                        .ToArray()
                ),
        ];

    /// <summary>Candidates that each lie farthest from the points taken so far, until enough are taken or none is new.</summary>
    public static List<int> Farthest(IReadOnlyList<double[]> candidates, IReadOnlyList<double[]> taken, int count)
    {
        var gaps = candidates
            .Select(candidate =>
                taken.Select(point => Distance.SSD(point, candidate)).DefaultIfEmpty(double.MaxValue).Min()
            )
            .ToArray();
        var chosen = new List<int>();
        while (chosen.Count < count && gaps.Length > 0 && gaps.Max() is > 0 and var widest)
        {
            chosen.Add(Array.IndexOf(gaps, widest));
            for (var i = 0; i < gaps.Length; i++)
            {
                gaps[i] = Math.Min(gaps[i], Distance.SSD(candidates[chosen[^1]], candidates[i]));
            }
        }

        return chosen;
    }

    /// <summary>Groups the candidates by weighted K-means, and gives the heaviest of each group: doubtful points that are not neighbours.</summary>
    public static List<int> HeaviestOfClusters(
        IReadOnlyList<double[]> candidates,
        IReadOnlyList<double> weights,
        int count
    )
    {
        int[] order =
        [
            .. Enumerable.Range(0, candidates.Count).OrderByDescending(i => weights[i]).Take(count == 1 ? 1 : 2000),
        ];
        var centres = Farthest([.. order.Select(i => candidates[i])], [], count)
            .ConvertAll(at => candidates[order[at]]);
        List<IGrouping<int, int>> groups = [];
        for (var round = 0; round < 8 && centres.Count > 0; round++)
        {
            groups =
            [
                .. order.GroupBy(i =>
                    Enumerable.Range(0, centres.Count).MinBy(k => Distance.SSD(centres[k], candidates[i]))
                ),
            ];
            centres = groups.ConvertAll(group =>
            {
                var centre = new double[candidates[0].Length];
                var total = group.Sum(i => weights[i]);
                group.ToList().ForEach(i => Simd.AddScaled(centre, weights[i] / total, candidates[i]));
                return centre;
            });
        }

        return groups.ConvertAll(group => group.First());
    }
}
