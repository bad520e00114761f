using Plimsoll.Reliability.Methods;
using Plimsoll.Statistics;
using Plimsoll.Statistics.Numerics;
using Plimsoll.Statistics.Sampling;

namespace Plimsoll.Reliability.Studies;

/// <summary>A level of a response, with its 95% interval.</summary>
internal readonly record struct ExceededLevel(double Value, double Low, double High);

/// <summary>
/// The probability that a response exceeds each level, from one importance sample that serves them all.
/// </summary>
internal sealed class Exceedance
{
    // Each stage of the cross-entropy method is centred on the highest tenth of the runs of the one before.
    private const double EliteShare = 0.1;
    private const int MostStages = 12;

    // Among hundreds of inputs, shifts that are only noise would ruin the sample. A shift must be this many standard
    // errors.
    private const double SignificantShift = 3.5;

    // A few inputs are sampled widely, so that a resonance off to the side of the centres is still found.
    private const int MostInputsToWiden = 6;
    private const double WideSpread = 1.25;

    private const int ChunkSize = 2000;

    // A level is given only if this many runs exceed it, and its probability is known to a factor of e.
    private const int FewestRunsAbove = 10;
    private const double WidestHalfWidth = 1;

    // By run, from the highest down: its value, and the sums up to it of the runs' probabilities and of their squares.
    private readonly double[] levels;
    private readonly double[] sums;
    private readonly double[] squares;

    private Exceedance(List<(double Value, double Weight)> sample)
    {
        sample.Sort((a, b) => b.Value.CompareTo(a.Value));
        levels = new double[sample.Count];
        sums = new double[sample.Count];
        squares = new double[sample.Count];
        var sum = 0.0;
        var square = 0.0;
        for (var i = 0; i < sample.Count; i++)
        {
            var probability = sample[i].Weight / sample.Count;
            sum += probability;
            square += Math.Pow(probability, 2);
            levels[i] = sample[i].Value;
            sums[i] = sum;
            squares[i] = square;
        }
    }

    /// <summary>
    /// Finds centres for the sample: the origin, and then ever rarer ones down to a probability, by the cross-entropy
    /// method (Rubinstein 1997).
    /// </summary>
    /// <exception cref="FitException">The response is undefined somewhere.</exception>
    public static List<double[]> FindCentres(
        ResponseAt response,
        int dimension,
        double rarest,
        int count,
        RandomStream random
    )
    {
        List<double[]> centres = [new double[dimension]];
        var reached = 1.0;
        while (reached > rarest && centres.Count <= MostStages)
        {
            var runs = Draw(response, [centres[^1]], count, random);
            var elite = runs.OrderByDescending(run => run.Value).Take((int)(EliteShare * count)).ToList();
            reached = elite.Sum(run => run.Weight) / count;
            centres.Add(FindCentre(elite, dimension));
        }

        return centres;
    }

    /// <summary>Samples around some centres equally.</summary>
    /// <exception cref="FitException">The response is undefined somewhere.</exception>
    public static Exceedance Sample(
        ResponseAt response,
        List<double[]> centres,
        int count,
        RandomStream random,
        Action<double> progress
    )
    {
        // The weights take every centre to get as many points, so a chunk is a multiple of their number.
        var runsPerChunk = Math.Min(ChunkSize, count) / centres.Count * centres.Count;
        var sample = new List<(double Value, double Weight)>();
        for (var done = 0; done < count; done += ChunkSize)
        {
            progress((double)done / count);
            var runs = Draw(response, centres, runsPerChunk, random);
            sample.AddRange(runs.Select(run => (run.Value, run.Weight)));
        }

        return new Exceedance(sample);
    }

    /// <summary>The probability of exceeding a level, with its 95% interval.</summary>
    public Estimate At(double level)
    {
        var lastAbove = Array.FindLastIndex(levels, value => value > level);
        return lastAbove >= 0 ? Estimate.Within(sums[lastAbove], HalfWidth(lastAbove)) : Estimate.AtMost(sums[0]);
    }

    /// <summary>The level that is exceeded with a probability; null if too few runs reach it.</summary>
    public ExceededLevel? LevelAt(double probability)
    {
        var rank = RankAt(probability);
        var halfWidth = HalfWidth(rank);
        if (rank < FewestRunsAbove || halfWidth > WidestHalfWidth)
        {
            return null;
        }

        var low = levels[RankAt(probability * Math.Exp(halfWidth))];
        var high = levels[RankAt(probability * Math.Exp(-halfWidth))];
        return new ExceededLevel(levels[rank], low, high);
    }

    private static double[] FindCentre(List<Run> elite, int dimension)
    {
        // The weights are tempered, or a few runs would set the centre.
        var weights = elite.ConvertAll(run => Math.Sqrt(run.Weight));
        var total = weights.Sum();
        var standardError = Math.Sqrt(weights.Sum(weight => weight * weight)) / total;
        var centre = new double[dimension];
        for (var j = 0; j < dimension; j++)
        {
            var mean = elite.Zip(weights, (run, weight) => weight * run.Point[j]).Sum() / total;
            centre[j] = Math.Abs(mean) > SignificantShift * standardError ? mean : 0;
        }

        return centre;
    }

    private static Run[] Draw(ResponseAt response, List<double[]> centres, int count, RandomStream random)
    {
        var dimension = centres[0].Length;
        var spread = dimension <= MostInputsToWiden ? WideSpread : 1;
        var normal = new NormalStream(random);
        var points = new double[count][];
        for (var i = 0; i < count; i++)
        {
            points[i] = new double[dimension];
            normal.Fill(points[i]);
            Simd.Affine(points[i], spread, 0, points[i]);
            Simd.AddScaled(points[i], 1, centres[i % centres.Count]);
        }

        var values = response(points);
        if (Array.Exists(values, double.IsNaN))
        {
            throw new FitException("it is undefined for some of its inputs");
        }

        return [.. points.Zip(values, (point, value) => new Run(point, value, Weigh(point, centres, spread)))];
    }

    // The standard normal density, over that of the even mixture around the centres.
    private static double Weigh(double[] z, List<double[]> centres, double spread)
    {
        var squaredLength = Simd.Dot(z, z);
        double DensityRatio(double[] centre)
        {
            var squaredDistance = squaredLength - (2 * Simd.Dot(z, centre)) + Simd.Dot(centre, centre);
            return Math.Exp((squaredLength - (squaredDistance / (spread * spread))) / 2);
        }

        return Math.Pow(spread, z.Length) / centres.Average(DensityRatio);
    }

    private int RankAt(double probability) => Math.Min(levels.Length - 1, Piecewise.CountBelow(sums, probability));

    private double HalfWidth(int rank) => new WeightSums(sums[rank], squares[rank], levels.Length).HalfWidth;

    private readonly record struct Run(double[] Point, double Value, double Weight);
}
