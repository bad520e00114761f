using Plimsoll.Statistics.Sampling;

namespace Plimsoll.Reliability.Problems;

internal static class RandomPoints
{
    /// <summary>Fills the room from <see cref="ReliabilityProblem.NewPoints"/> with standard normal scores.</summary>
    public static void FillPoints(this NormalStream normal, double[][] points)
    {
        foreach (var coordinate in points)
        {
            normal.Fill(coordinate);
        }
    }
}
