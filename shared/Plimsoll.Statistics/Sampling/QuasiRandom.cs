using Plimsoll.Statistics.Numerics;

namespace Plimsoll.Statistics.Sampling;

/// <summary>
/// A randomly shifted Kronecker sequence. Each point alone is uniform, so averages are unbiased, but the points
/// spread more evenly than random ones. The scatter between independent shifts measures the error.
/// </summary>
internal sealed class QuasiRandom
{
    public const int MaxDimension = 256;

    // The golden ratio spreads one coordinate best; square roots of primes (but 5, its relative) keep the others apart.
    private static readonly double[] Strides =
    [
        (Math.Sqrt(5) - 1) / 2,
        .. Enumerable
            .Range(2, 2000)
            .Where(n => n != 5 && Enumerable.Range(2, (int)Math.Sqrt(n) - 1).All(divisor => n % divisor != 0))
            .Take(MaxDimension - 1)
            .Select(prime => Math.Sqrt(prime) % 1),
    ];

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
        return Math.Clamp(Math.Abs((2 * (x - Math.Floor(x))) - 1), 1e-15, 1 - 1e-15);
    }

    public double Normal(int point, int coordinate) => StandardNormal.Quantile(Uniform(point, coordinate));
}
