using Plimsoll.Statistics.Numerics;
using Plimsoll.Statistics.Sampling;

namespace Plimsoll.Reliability.Methods;

/// <summary>A way to fail, taken as all that lies beyond a plane in the space of scores.</summary>
/// <param name="Probability">Its probability.</param>
/// <param name="Scores">The numbers of the scores that it reads.</param>
/// <param name="Direction">The plane's unit normal, in those scores.</param>
internal sealed record HalfSpace(double Probability, int[] Scores, double[] Direction);

/// <summary>
/// The probability of a union of half-spaces. A point is drawn within one of them, and counts as one over the number
/// that hold it (Owen, Maximov and Chertkov 2019).
/// </summary>
internal static class HalfSpaces
{
    private const int Points = 384;

    // A probability of 1 has no reliability index.
    private const double LargestProbability = 1 - 1e-12;

    /// <returns>The union as a share of the sum of the probabilities, and the standard error of that.</returns>
    public static (double Share, double Error) ShareOfSum(IReadOnlyList<HalfSpace> spaces, RandomStream random)
    {
        int[] used = [.. spaces.SelectMany(space => space.Scores).Distinct()];
        var places = spaces
            .Select(space => Array.ConvertAll(space.Scores, score => Array.IndexOf(used, score)))
            .ToArray();
        var indices = spaces
            .Select(space => -StandardNormal.Quantile(Math.Min(space.Probability, LargestProbability)))
            .ToArray();
        var point = new double[used.Length];
        double Along(int space)
        {
            var sum = 0.0;
            for (var i = 0; i < places[space].Length; i++)
            {
                sum += spaces[space].Direction[i] * point[places[space][i]];
            }

            return sum;
        }

        // The points are shared among the half-spaces by systematic sampling.
        var stride = spaces.Sum(space => space.Probability) / Points;
        var next = random.Uniform() * stride;
        var shares = new List<double>(Points);
        for (var space = 0; space < spaces.Count; space++)
        {
            for (; next < spaces[space].Probability; next += stride)
            {
                for (var i = 0; i < point.Length; i++)
                {
                    point[i] = random.Normal();
                }

                var move = -StandardNormal.Quantile(random.Uniform() * spaces[space].Probability) - Along(space);
                for (var i = 0; i < places[space].Length; i++)
                {
                    point[places[space][i]] += move * spaces[space].Direction[i];
                }

                var holding = 1;
                for (var other = 0; other < spaces.Count; other++)
                {
                    if (other != space && Along(other) >= indices[other])
                    {
                        holding++;
                    }
                }

                shares.Add(1.0 / holding);
            }

            next -= spaces[space].Probability;
        }

        var (mean, sd) = MathNet.Numerics.Statistics.Statistics.MeanStandardDeviation(shares);
        return (mean, sd / Math.Sqrt(shares.Count));
    }
}
