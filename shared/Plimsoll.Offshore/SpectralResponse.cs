namespace Plimsoll.Offshore;

/// <summary>The statistics of a response that need not be Gaussian.</summary>
/// <param name="Mean">The mean, in the response's unit.</param>
/// <param name="Deviation">The standard deviation.</param>
/// <param name="Period">The mean time between upcrossings, s.</param>
/// <param name="Skewness">The skewness; 0 for a Gaussian response.</param>
/// <param name="Excess">The kurtosis less 3.</param>
internal readonly record struct SpectralResponse(
    double Mean,
    double Deviation,
    double Period,
    double Skewness = 0,
    double Excess = 0
)
{
    /// <summary>
    /// Second-order slow drift by Newman's (1974) approximation, with the mean offset. It grows as the square of the
    /// waves' height.
    /// </summary>
    /// <param name="drift">The mean drift force over the square of a wave's amplitude (N/m²), at a frequency.</param>
    /// <param name="body">The body that the force moves.</param>
    /// <param name="spectrum">The sea's spectrum.</param>
    /// <param name="band">The frequencies between which the spectrum lies.</param>
    public static SpectralResponse SlowDrift(
        Func<double, double> drift,
        Oscillator body,
        Func<double, double> spectrum,
        (double Low, double High) band
    ) => new SlowDriftIntegrals(drift, body, spectrum, band).Statistics();

    /// <summary>
    /// The level that a share exp(-rarity) of the response's peaks exceed. It is Rayleigh's level, bent to the skewness
    /// and the kurtosis by a cubic Hermite polynomial.
    /// </summary>
    public double Peak(double rarity)
    {
        // Against simulated slow drift the fitted cubic runs high, and the plain quadratic as much low.
        var (fittedC3, fittedC4) = HermiteCoefficients();
        var c3 = (fittedC3 + (Skewness / 6)) / 2;
        var c4 = fittedC4 / 2;

        var u = Math.Sqrt(2 * rarity);
        var polynomial = u + (c3 * ((u * u) - 1)) + (c4 * u * ((u * u) - 3));
        var polynomialSd = Math.Sqrt(1 + (2 * c3 * c3) + (6 * c4 * c4));
        return Mean + (Deviation * polynomial / polynomialSd);
    }

    /// <summary>The statistics a share of the way from these to another's.</summary>
    public SpectralResponse Towards(SpectralResponse other, double share) =>
        new(
            double.Lerp(Mean, other.Mean, share),
            double.Lerp(Deviation, other.Deviation, share),
            double.Lerp(Period, other.Period, share),
            double.Lerp(Skewness, other.Skewness, share),
            double.Lerp(Excess, other.Excess, share)
        );

    /// <summary>The empirical fits of Winterstein, Ude and Kleiven (1994).</summary>
    private (double C3, double C4) HermiteCoefficients()
    {
        var c3 = Skewness / 6 * (1 - (0.015 * Math.Abs(Skewness)) + (0.3 * Skewness * Skewness)) / (1 + (0.2 * Excess));
        var excessFromSkewness = 1.43 * Skewness * Skewness;
        if (Excess > excessFromSkewness)
        {
            var symmetricC4 = (Math.Cbrt(1 + (1.25 * Excess)) - 1) / 10;
            var exponent = 1 - (0.1 * Math.Pow(3 + Excess, 0.8));
            return (c3, symmetricC4 * Math.Pow(1 - (excessFromSkewness / Excess), exponent));
        }

        return (c3, 0);
    }
}
