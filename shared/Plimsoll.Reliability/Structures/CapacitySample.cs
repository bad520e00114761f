using Plimsoll.Reliability.Methods;
using Plimsoll.Reliability.Problems;
using Plimsoll.Statistics.Numerics;
using Plimsoll.Statistics.Sampling;

namespace Plimsoll.Reliability.Structures;

/// <summary>An importance sample of a structure's lasting variables.</summary>
/// <param name="Scores">The scores of each point.</param>
/// <param name="Weights">The weight of each point. They sum to about 1.</param>
internal sealed record CapacitySample(double[][] Scores, double[] Weights)
{
    /// <summary>Draws from a mixture of normal laws, each stratified along the direction of its centre.</summary>
    /// <param name="dimension">The number of lasting variables.</param>
    /// <param name="parts">The centre of each law, and how many points it gets.</param>
    /// <param name="spread">The standard deviation of every law.</param>
    /// <param name="random">The source of the points.</param>
    public static CapacitySample Draw(
        int dimension,
        IReadOnlyList<(double[] Centre, int Count)> parts,
        double spread,
        RandomStream random
    )
    {
        if (dimension == 0)
        {
            // With nothing to draw, one point without scores is the whole sample.
            return new CapacitySample([Array.Empty<double>()], [1]);
        }

        var scores = new List<double[]>();
        foreach (var (centre, count) in parts)
        {
            scores.AddRange(DrawAround(centre, count, spread, random));
        }

        return new CapacitySample([.. scores], [.. scores.Select(point => Weigh(point, parts, spread))]);
    }

    /// <summary>The slot of each lasting variable, and its value at each point.</summary>
    public (int Slot, double[] Values)[] ValuesBySlot(Structure structure)
    {
        var transform = new ReliabilityProblem(limitStates: [], structure.NewBatch(), structure.Lasting);
        var values = transform.Variables(Rows.Transposed(Scores), Weights.Length);
        return [.. structure.Lasting.SelectMany(input => input.Slots).Zip(values)];
    }

    private static double[][] DrawAround(double[] centre, int count, double spread, RandomStream random)
    {
        var dimension = centre.Length;
        var frame = new DesignPoint(DesignPoint.Unit(centre) ?? DesignPoint.Axis(dimension, 0), 0);
        var sequence = new QuasiRandom(dimension - 1, random);
        var points = new double[count][];
        for (var i = 0; i < count; i++)
        {
            var offsets = new double[dimension];
            offsets[0] = spread * StandardNormal.Quantile((i + 0.5) / count);
            for (var j = 1; j < dimension; j++)
            {
                offsets[j] = spread * sequence.Normal(i, j - 1);
            }

            frame.Orient(offsets);
            points[i] = [.. offsets.Zip(centre, (offset, middle) => offset + middle)];
        }

        return points;
    }

    // The standard normal density, over the density with which the whole mixture puts points there.
    private static double Weigh(double[] z, IReadOnlyList<(double[] Centre, int Count)> parts, double spread)
    {
        var squaredLength = Simd.Dot(z, z);
        var density = 0.0;
        foreach (var (centre, count) in parts)
        {
            var squaredDistance = z.Zip(centre, (a, b) => (a - b) * (a - b)).Sum();
            density += count * Math.Exp((squaredLength - (squaredDistance / (spread * spread))) / 2);
        }

        return Math.Pow(spread, z.Length) / density;
    }
}
