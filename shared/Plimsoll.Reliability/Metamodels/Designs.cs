using MathNet.Numerics;
using Plimsoll.Statistics.Numerics;
using Plimsoll.Statistics.Sampling;

namespace Plimsoll.Reliability.Metamodels;

/// <summary>Ways to choose where to run a model.</summary>
internal static class Designs
{
    // Only the heaviest candidates can be chosen, so the rest need not be clustered, and rough clusters will do.
    private const int MostClustered = 2000;
    private const int ClusteringRounds = 8;

    /// <summary>A Latin hypercube of standard normal scores, by coordinate.</summary>
    public static double[][] LatinHypercube(int dimension, int count, RandomStream random)
    {
        var design = new double[dimension][];
        for (var j = 0; j < dimension; j++)
        {
            var strata = Enumerable.Range(0, count).OrderBy(_ => random.Uniform()).ToArray();
            design[j] = Array.ConvertAll(strata, stratum =>
                StandardNormal.Quantile((stratum + random.Uniform()) / count)
            );
        }

        return design;
    }

    /// <summary>
    /// The indices of candidates that each lie farthest from the points taken so far, until enough are chosen or none
    /// is new.
    /// </summary>
    public static List<int> Farthest(IReadOnlyList<double[]> candidates, IReadOnlyList<double[]> taken, int count)
    {
        var squaredGaps = candidates.Select(candidate => SquaredGap(candidate, taken)).ToArray();
        var chosen = new List<int>();
        while (chosen.Count < count && squaredGaps.Length > 0)
        {
            var widest = squaredGaps.Max();
            var isNew = widest > 0;
            if (!isNew)
            {
                break;
            }

            var farthest = Array.IndexOf(squaredGaps, widest);
            chosen.Add(farthest);
            for (var i = 0; i < squaredGaps.Length; i++)
            {
                squaredGaps[i] = Math.Min(squaredGaps[i], Distance.SSD(candidates[farthest], candidates[i]));
            }
        }

        return chosen;
    }

    /// <summary>
    /// Groups the candidates by weighted K-means, and gives the index of the heaviest in each group: heavy points that
    /// are not neighbours.
    /// </summary>
    public static List<int> HeaviestOfClusters(
        IReadOnlyList<double[]> candidates,
        IReadOnlyList<double> weights,
        int count
    )
    {
        var heaviestFirst = Enumerable
            .Range(0, candidates.Count)
            .OrderByDescending(i => weights[i])
            .Take(count == 1 ? 1 : MostClustered)
            .ToArray();
        var heavyPoints = Array.ConvertAll(heaviestFirst, i => candidates[i]);
        var centres = Farthest(heavyPoints, [], count).ConvertAll(place => heavyPoints[place]);
        List<IGrouping<int, int>> clusters = [];
        for (var round = 0; round < ClusteringRounds; round++)
        {
            clusters = [.. heaviestFirst.GroupBy(i => NearestCentre(centres, candidates[i]))];
            centres = clusters.ConvertAll(members => WeightedMean(members, candidates, weights));
        }

        return clusters.ConvertAll(members => members.First());
    }

    private static double SquaredGap(double[] candidate, IReadOnlyList<double[]> taken) =>
        taken.Select(point => Distance.SSD(point, candidate)).DefaultIfEmpty(double.MaxValue).Min();

    private static int NearestCentre(List<double[]> centres, double[] point) =>
        Enumerable.Range(0, centres.Count).MinBy(k => Distance.SSD(centres[k], point));

    private static double[] WeightedMean(
        IGrouping<int, int> members,
        IReadOnlyList<double[]> points,
        IReadOnlyList<double> weights
    )
    {
        var mean = new double[points[0].Length];
        var total = members.Sum(i => weights[i]);
        foreach (var i in members)
        {
            Simd.AddScaled(mean, weights[i] / total, points[i]);
        }

        return mean;
    }
}
