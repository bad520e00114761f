using Plimsoll.Reliability.Methods;
using Plimsoll.Statistics;
using Plimsoll.Statistics.Sampling;

namespace Plimsoll.Reliability.Kernels;

/// <summary>Turns standard normal scores, given by point, into sea states: a column for each slot.</summary>
/// <param name="scores">The scores of each point.</param>
/// <param name="copies">How many seas to make of each point. They differ in their directions alone.</param>
internal delegate double[]?[] SeaMaker(double[][] scores, int copies);

/// <summary>
/// The probability of failure in one step of a random sea, by importance sampling of the sea. A wide first sample finds
/// the seas that matter, on whichever sides they lie, and a second gathers about them. Unlike a search for design
/// points, it is not misled by a sector's edge or a resonance.
/// </summary>
/// <param name="dimension">The number of the sea's scores.</param>
/// <param name="size">The size of each of the two samples.</param>
/// <param name="copies">How many directions are drawn for each point.</param>
/// <param name="random">The source of the samples.</param>
internal sealed class SampledSeas(int dimension, int size, int copies, RandomStream random)
{
    private const double WideSpread = 2.6;
    private const int Centres = 6;

    // The points are dealt into this many groups, whose scatter gives the error.
    private const int Groups = 8;

    private double[][] points = [];
    private double[] weights = [];

    /// <summary>
    /// The first call chooses the sample, and later ones use half of it for variants of the same problem.
    /// </summary>
    public FailureProbability Solve(SeaJudge judge, SeaMaker makeSeas)
    {
        if (points.Length > 0)
        {
            var half = points.Length / 2;
            var even = Enumerable
                .Range(0, half)
                .Select(i => (size / 2) + (i % (size / 2)) + (i / (size / 2) * size))
                .ToArray();
            var probabilities = Judge(judge, makeSeas, Array.ConvertAll(even, i => points[i]));
            return Average(probabilities, Array.ConvertAll(even, i => 2 * weights[i]));
        }

        double[][] wide = [.. Draw([new double[dimension]], WideSpread)];
        var first = Judge(judge, makeSeas, wide);
        var centres = ChooseCentres(wide, first);
        double[][] near = [.. Draw(centres, spread: 1)];
        points = [.. wide, .. near];
        weights = Array.ConvertAll(points, point => Weigh(point, centres));
        return Average([.. first, .. Judge(judge, makeSeas, near)], weights);
    }

    private static double Square(double[] point, double[]? centre = null)
    {
        var sum = 0.0;
        for (var i = 0; i < point.Length; i++)
        {
            var offset = point[i] - (centre?[i] ?? 0);
            sum += offset * offset;
        }

        return sum;
    }

    private static FailureProbability Average(double[] probabilities, double[] pointWeights)
    {
        var sums = new double[Groups];
        var run = probabilities.Length / 2 / Groups;
        for (var i = 0; i < probabilities.Length; i++)
        {
            sums[i / run % Groups] += Groups * pointWeights[i] * probabilities[i];
        }

        // The weights sum to 1 only on average, which matters near certainty.
        var mean = sums.Average();
        var total = pointWeights.Sum();
        var corrected = mean - (Math.Pow(Math.Min(1, mean / total), 2) * (total - 1));
        if (corrected <= FailureProbability.ForecastFloor)
        {
            return new FailureProbability(Estimate.AtMost(FailureProbability.ForecastFloor), IsBound: true)
            {
                Method = SolvedBy.ImportanceSampling,
            };
        }

        var spread = Estimate.FromReplicates(Array.ConvertAll(sums, sum => sum / (2 * mean * Groups)));
        var halfWidth = Math.Log(spread.High / spread.Value) * Math.Sqrt(Math.Max(0, 1 - corrected));
        return new FailureProbability(Estimate.Within(corrected, halfWidth)) { Method = SolvedBy.ImportanceSampling };
    }

    private IEnumerable<double[]> Draw(double[][] centres, double spread)
    {
        var sequence = new QuasiRandom(dimension, random);
        for (var i = 0; i < size; i++)
        {
            var point = new double[dimension];
            for (var j = 0; j < dimension; j++)
            {
                point[j] = centres[i % centres.Length][j] + (spread * sequence.Normal(i, j));
            }

            yield return point;
        }
    }

    private double[] Judge(SeaJudge judge, SeaMaker makeSeas, double[][] scores)
    {
        var all = judge.Probabilities(makeSeas(scores, copies), scores.Length * copies);
        return copies == 1 ? all : [.. all.Chunk(copies).Select(Enumerable.Average)];
    }

    // The points that add most to the probability, drawn at even strides of their contributions.
    private static double[][] ChooseCentres(double[][] wide, double[] probabilities)
    {
        var narrowing = (1 - (1 / (WideSpread * WideSpread))) / 2;
        double[] parts =
        [
            .. wide.Zip(probabilities, (point, p) => Math.Sqrt(p * Math.Exp(-narrowing * Square(point)))),
        ];
        var total = parts.Sum();
        if (!(total > 0))
        {
            return [.. wide.OrderByDescending(point => Square(point)).Take(Centres)];
        }

        var centres = new List<double[]>();
        var sum = 0.0;
        foreach (var i in Enumerable.Range(0, wide.Length).OrderBy(i => parts[i]))
        {
            sum += parts[i] / total;
            while (centres.Count < Centres && (centres.Count + 0.7) / Centres < sum)
            {
                // A point that fails for certain lies beyond the likeliest failure.
                centres.Add(Array.ConvertAll(wide[i], score => 0.9 * score));
            }
        }

        return [.. centres];
    }

    // The standard normal density, over that with which both samples together put points there.
    private double Weigh(double[] point, double[][] centres)
    {
        var square = Square(point);
        var density = Math.Exp(square * (1 - (1 / (WideSpread * WideSpread))) / 2) / Math.Pow(WideSpread, dimension);
        foreach (var centre in centres)
        {
            density += Math.Exp((square - Square(point, centre)) / 2) / centres.Length;
        }

        return 1 / (size * density);
    }
}
