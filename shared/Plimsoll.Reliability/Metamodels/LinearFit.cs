using Plimsoll.Statistics;

namespace Plimsoll.Reliability.Metamodels;

internal static class LinearFit
{
    /// <summary>A plane through some runs: a constant, and then the slope in each input.</summary>
    /// <returns>Null if two inputs move together in every run, so that neither has a slope of its own.</returns>
    public static PolynomialChaos? TryFit(double[][] points, double[] values)
    {
        try
        {
            return PolynomialChaos.FitFull(HermiteBasis.UpToDegree(points.Length, 1), points, values).Model;
        }
        catch (FitException)
        {
            return null;
        }
    }
}
