using Plimsoll.Statistics.Numerics;

namespace Plimsoll.Statistics.Sampling;

/// <summary>
/// A randomly shifted Kronecker sequence. Each point alone is uniform, so averages are unbiased, but the points
/// spread more evenly than random ones. The scatter between independent shifts measures the error.
/// </summary>
internal sealed class QuasiRandom
{
    public const int MaxDimension = 256;

    // Coordinates are kept this far from 0 and 1, where normal scores are infinite.
    private const double Edge = 1e-15;

    private static readonly double[] Strides = ChooseStrides();

    private readonly double[] shifts;

    public QuasiRandom(int dimension, RandomStream random)
    {
        shifts = new double[dimension];
        for (var i = 0; i < dimension; i++)
        {
            shifts[i] = random.Uniform();
        }
    }

    /// <summary>One coordinate of a point, strictly between 0 and 1.</summary>
    public double Uniform(int point, int coordinate)
    {
        var x = shifts[coordinate] + (point * Strides[coordinate]);

        // Folding makes the integrand periodic, which is what such sequences integrate best.
        var folded = Math.Abs((2 * (x - Math.Floor(x))) - 1);
        return Math.Clamp(folded, Edge, 1 - Edge);
    }

    public double Normal(int point, int coordinate) => StandardNormal.Quantile(Uniform(point, coordinate));

    /// <summary>
    /// The golden ratio spreads one coordinate best. Square roots of primes keep the others apart, except √5, of which
    /// the golden ratio is made.
    /// </summary>
    private static double[] ChooseStrides()
    {
        var strides = new List<double> { (Math.Sqrt(5) - 1) / 2 };
        for (var n = 2; strides.Count < MaxDimension; n++)
        {
            if (n != 5 && IsPrime(n))
            {
                strides.Add(Math.Sqrt(n) % 1);
            }
        }

        return [.. strides];
    }

    private static bool IsPrime(int n) => Enumerable.Range(2, (int)Math.Sqrt(n) - 1).All(divisor => n % divisor != 0);
}
