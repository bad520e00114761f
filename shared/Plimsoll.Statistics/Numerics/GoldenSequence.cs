namespace Plimsoll.Statistics.Numerics;

/// <summary>
/// The fractional parts of the multiples of the golden ratio. Any run of them is spread evenly from 0 to 1, so they
/// stand in for uniform draws where a result must not depend on a seed.
/// </summary>
internal static class GoldenSequence
{
    private const double InverseGoldenRatio = 0.6180339887498949;

    public static double At(double index) => index * InverseGoldenRatio % 1;
}
