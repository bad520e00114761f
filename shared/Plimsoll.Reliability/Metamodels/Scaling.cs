using MathNet.Numerics.Statistics;

namespace Plimsoll.Reliability.Metamodels;

/// <summary>Brings each input to mean 0 and standard deviation 1.</summary>
internal sealed record Scaling(double[] Centres, double[] Scales)
{
    public static Scaling Of(double[][] points) =>
        new(
            Array.ConvertAll(points, ArrayStatistics.Mean),
            Array.ConvertAll(points, coordinate =>
                ArrayStatistics.PopulationStandardDeviation(coordinate) is > 0 and var sd ? sd : 1
            )
        );

    public double[][] Apply(double[][] points, int count) =>
        [.. points.Select((coordinate, j) => Array.ConvertAll(coordinate[..count], x => (x - Centres[j]) / Scales[j]))];
}
