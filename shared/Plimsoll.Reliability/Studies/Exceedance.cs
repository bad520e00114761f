using Plimsoll.Statistics;
using Plimsoll.Statistics.Numerics;
using Plimsoll.Statistics.Sampling;

namespace Plimsoll.Reliability.Studies;

/// <summary>A response at points of independent standard normal scores, one point to a row.</summary>
internal delegate double[] ResponseAt(double[][] rows);

/// <summary>The probability that a response exceeds each level, from one importance sample that serves them all.</summary>
internal sealed class Exceedance
{
    private const int MostStages = 12,
        Chunk = 2000;
    private const double Elite = 0.1;

    private readonly double[] levels,
        sums,
        squares;

    private Exceedance(List<(double Value, double Weight)> sample)
    {
        sample.Sort((a, b) => b.Value.CompareTo(a.Value));
        var sum = 0.0;
        var square = 0.0;
        levels = [.. sample.Select(run => run.Value)];
        sums = [.. sample.Select(run => sum += run.Weight / sample.Count)];
        squares = [.. sample.Select(run => square += Math.Pow(run.Weight / sample.Count, 2))];
    }

    /// <summary>Centres for the sample: the origin, and then ever rarer ones up to a probability, by the cross-entropy method (Rubinstein 1997).</summary>
    /// <exception cref="FitException">The response is undefined somewhere.</exception>
    public static List<double[]> Scout(
        ResponseAt response,
        int dimension,
        double rarest,
        int count,
        RandomStream random
    )
    {
        List<double[]> centres = [new double[dimension]];
        for (var reached = 1.0; reached > rarest && centres.Count <= MostStages; )
        {
            var runs = Draw(response, [centres[^1]], count, random)
                .OrderByDescending(run => run.Value)
                .Take((int)(Elite * count))
                .ToList();
            reached = runs.Sum(run => run.Weight) / count;

            // Weights are tempered, or a few runs would set the centre. Among hundreds of inputs, a shift that is no more than noise would ruin the sample.
            var weights = runs.ConvertAll(run => Math.Sqrt(run.Weight));
            var total = weights.Sum();
            var noise = Math.Sqrt(weights.Sum(weight => weight * weight)) / weights.Sum();
            centres.Add([
                .. Enumerable
                    .Range(0, dimension)
                    .Select(j => runs.Zip(weights, (run, weight) => weight * run.Point[j]).Sum() / total)
                    .Select(mean => Math.Abs(mean) > 3.5 * noise ? mean : 0),
            ]);
        }

        return centres;
    }

    /// <summary>Samples around some centres equally.</summary>
    /// <exception cref="FitException">The response is undefined somewhere.</exception>
    public static Exceedance Of(
        ResponseAt response,
        List<double[]> centres,
        int count,
        RandomStream random,
        Action<double> progress
    ) =>
        new([
            .. Enumerable
                .Range(0, (count + Chunk - 1) / Chunk)
                .SelectMany(chunk =>
                {
                    progress((double)chunk * Chunk / count);
                    return Draw(response, centres, Math.Min(Chunk, count) / centres.Count * centres.Count, random)
                        .Select(run => (run.Value, run.Weight));
                }),
        ]);

    /// <summary>The probability of exceeding a level, with its 95% interval.</summary>
    public Estimate At(double level) =>
        Array.FindLastIndex(levels, value => value > level) is >= 0 and var last
            ? Estimate.Within(sums[last], HalfWidth(last))
            : Estimate.AtMost(sums[0]);

    /// <summary>The level that is exceeded with a probability, and its 95% interval; null if too few runs reach it.</summary>
    public (double Value, double Low, double High)? LevelAt(double probability)
    {
        int Place(double p) => Math.Min(levels.Length - 1, Piecewise.CountBelow(sums, p));

        var place = Place(probability);
        return place < 10 || HalfWidth(place) > 1
            ? null
            : (
                levels[place],
                levels[Place(probability * Math.Exp(HalfWidth(place)))],
                levels[Place(probability * Math.Exp(-HalfWidth(place)))]
            );
    }

    // A few inputs are sampled widely, so that a resonance off to the side of the centres is still found.
    private static IEnumerable<(double[] Point, double Value, double Weight)> Draw(
        ResponseAt response,
        List<double[]> centres,
        int count,
        RandomStream random
    )
    {
        var dimension = centres[0].Length;
        var normals = new NormalStream(random);
        var spread = dimension <= 6 ? 1.25 : 1;
        double[][] points =
        [
            .. Enumerable
                .Range(0, count)
                .Select(i =>
                {
                    var point = new double[dimension];
                    normals.Fill(point);
                    Simd.Affine(point, spread, 0, point);
                    Simd.AddScaled(point, 1, centres[i % centres.Count]);
                    return point;
                }),
        ];
        double Weight(double[] z) =>
            Math.Pow(spread, dimension)
            / centres.Average(centre =>
                Math.Exp(
                    (
                        Simd.Dot(z, z)
                        - ((Simd.Dot(z, z) - (2 * Simd.Dot(z, centre)) + Simd.Dot(centre, centre)) / (spread * spread))
                    ) / 2
                )
            );
        var values = response(points);
        return Array.Exists(values, double.IsNaN)
            ? throw new FitException("it is undefined for some of its inputs")
            : points.Zip(values, (point, value) => (point, value, Weight(point)));
    }

    private double HalfWidth(int last) =>
        StandardNormal.Z95
        * Math.Sqrt(Math.Max(0, (squares[last] / (sums[last] * sums[last])) - (1.0 / levels.Length)));
}
