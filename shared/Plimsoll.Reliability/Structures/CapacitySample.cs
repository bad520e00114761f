using Plimsoll.Reliability.Methods;
using Plimsoll.Reliability.Problems;
using Plimsoll.Statistics.Numerics;
using Plimsoll.Statistics.Sampling;

namespace Plimsoll.Reliability.Structures;

/// <summary>An importance sample of a structure's lasting variables: scores, and weights that sum to about 1.</summary>
internal sealed record CapacitySample(double[][] Scores, double[] Weights)
{
    /// <summary>The values of the lasting variables: the slot of each, and its value at each point.</summary>
    public (int Slot, double[] Values)[] Of(Structure structure) =>
        [
            .. structure
                .Lasting.SelectMany(input => input.Slots)
                .Zip(
                    new ReliabilityProblem([], structure.NewBatch(), structure.Lasting).Variables(
                        Rows.Transposed(Scores),
                        Weights.Length
                    )
                ),
        ];

    /// <summary>Draws from a mixture of normal laws, each stratified along its own direction.</summary>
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
            return new(
                [
                    [],
                ],
                [1]
            );
        }

        var scores = new List<double[]>();
        foreach (var (centre, count) in parts)
        {
            var frame = new DesignPoint(DesignPoint.Unit(centre) ?? DesignPoint.Axis(dimension, 0), 0);
            var sequence = new QuasiRandom(dimension - 1, random);
            for (var i = 0; i < count; i++)
            {
                var point = new double[dimension];
                for (var j = 0; j < dimension; j++)
                {
                    point[j] =
                        spread * (j == 0 ? StandardNormal.Quantile((i + 0.5) / count) : sequence.Normal(i, j - 1));
                }

                frame.Orient(point);
                scores.Add([.. point.Zip(centre, (offset, middle) => offset + middle)]);
            }
        }

        double Weight(double[] z) =>
            Math.Pow(spread, dimension)
            / parts.Sum(part =>
                part.Count
                * Math.Exp(
                    (Simd.Dot(z, z) - (z.Zip(part.Centre, (a, b) => (a - b) * (a - b)).Sum() / (spread * spread))) / 2
                )
            );
        return new([.. scores], [.. scores.Select(Weight)]);
    }
}
