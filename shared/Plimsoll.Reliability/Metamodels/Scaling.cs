using MathNet.Numerics.Statistics;

namespace Plimsoll.Reliability.Metamodels;

/// <summary>
/// Brings each input to mean 0 and standard deviation 1. An input that does not vary is only shifted.
/// </summary>
internal sealed record Scaling(double[] Centres, double[] Scales)
{
    /// <summary>The scaling that standardises some points, which are given by coordinate.</summary>
    public static Scaling Fit(double[][] points) =>
        new(Array.ConvertAll(points, ArrayStatistics.Mean), Array.ConvertAll(points, ChooseScale));

    /// <summary>The first <paramref name="count"/> points, scaled.</summary>
    public double[][] Apply(double[][] points, int count) =>
        [.. points.Select((coordinate, j) => Array.ConvertAll(coordinate[..count], x => (x - Centres[j]) / Scales[j]))];

    private static double ChooseScale(double[] coordinate)
    {
        var deviation = ArrayStatistics.PopulationStandardDeviation(coordinate);
        return deviation > 0 ? deviation : 1;
    }
}
