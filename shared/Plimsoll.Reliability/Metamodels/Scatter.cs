using System.Text.Json.Serialization;

namespace Plimsoll.Reliability.Metamodels;

/// <summary>The scatter of a response about its mean, from one step to the next.</summary>
/// <param name="Size">Its standard deviation in the middle of the runs; 0 for a solver without scatter.</param>
/// <param name="Slopes">How the log of that changes with each input.</param>
/// <param name="Skew">The weight of z² in its quantile function.</param>
/// <param name="RelativeError">The standard error of its size, as a share.</param>
/// <param name="SkewError">The standard error of its skew.</param>
internal sealed record Scatter(
    [property: JsonPropertyName("size")] double Size,
    [property: JsonPropertyName("slopes")] double[] Slopes,
    [property: JsonPropertyName("skew")] double Skew,
    [property: JsonPropertyName("relative_error")] double RelativeError,
    [property: JsonPropertyName("skew_error")] double SkewError
)
{
    // Runs seldom reach beyond this score, so from here on the quantile function follows its tangent.
    public const double LastCurvedScore = 2.5;

    /// <summary>The standardised scatter at a normal score.</summary>
    public double At(double z) => (z + (Skew * SkewTerm(z))) / Math.Sqrt(1 + (2 * Skew * Skew));

    /// <summary>
    /// The variance of the error of <see cref="At"/>. The skew's error counts in the upper tail only.
    /// </summary>
    public double ErrorVariance(double z)
    {
        var fromSize = Math.Pow(RelativeError * At(z), 2);
        var fromSkew = z > 1 ? Math.Pow(SkewError * SkewTerm(z), 2) : 0;
        return fromSize + fromSkew;
    }

    // Hermite's z² - 1, continued in a straight line.
    private static double SkewTerm(double z)
    {
        var size = Math.Abs(z);
        var square =
            size < LastCurvedScore ? z * z : (2 * LastCurvedScore * size) - (LastCurvedScore * LastCurvedScore);
        return square - 1;
    }
}
