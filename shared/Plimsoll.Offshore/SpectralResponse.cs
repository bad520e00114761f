namespace Plimsoll.Offshore;

/// <summary>A moored body's slow surge or sway, as one oscillator.</summary>
/// <param name="Mass">With its added mass, kg.</param>
/// <param name="Stiffness">N/m.</param>
/// <param name="Damping">As a share of the critical.</param>
internal sealed record Oscillator(double Mass, double Stiffness, double Damping)
{
    public double Frequency => Math.Sqrt(Stiffness / Mass);

    /// <summary>The motion for a unit force at a frequency.</summary>
    public System.Numerics.Complex Transfer(double frequency) =>
        1
        / new System.Numerics.Complex(
            Stiffness - (Mass * frequency * frequency),
            2 * Damping * Mass * Frequency * frequency
        );
}

/// <summary>The statistics of a response in a JONSWAP sea whose significant height is 1 m.</summary>
/// <param name="Mean">Its mean.</param>
/// <param name="Deviation">Its standard deviation.</param>
/// <param name="Period">The mean time between its upcrossings, s.</param>
/// <param name="Skewness">Its skewness.</param>
/// <param name="Excess">Its kurtosis less 3.</param>
internal readonly record struct SpectralResponse(
    double Mean,
    double Deviation,
    double Period,
    double Skewness = 0,
    double Excess = 0
)
{
    /// <summary>A response that is linear in the waves, and grows as their height.</summary>
    /// <param name="amplitude">Its amplitude operator, at a frequency in rad/s.</param>
    /// <param name="tp">The peak period.</param>
    public static SpectralResponse Linear(Func<double, double> amplitude, double tp)
    {
        // From half the peak's frequency to 80 times it, and coarsely beyond 6 times.
        var zeroth = 0.0;
        var second = 0.0;
        for (var (bin, width) = (200, 1); bin < 32_000; bin += width)
        {
            width = bin < 2400 ? 1 : 50;
            var frequency = (bin + (width / 2.0)) * Math.Tau / tp / 400;
            var stride = width * Math.Tau / tp / 400;
            var part = Jonswap.At(frequency, 1, tp) * Math.Pow(amplitude(frequency), 2) * stride;
            (zeroth, second) = (zeroth + part, second + (part * frequency * frequency));
        }

        return new(0, Math.Sqrt(zeroth), second > 0 ? Math.Tau * Math.Sqrt(zeroth / second) : tp);
    }

    /// <summary>Second-order slow drift by Newman's (1974) approximation, with the mean offset. It grows as the square of the waves' height.</summary>
    /// <param name="drift">The mean drift force over the square of a wave's amplitude (N/m²), at a frequency.</param>
    /// <param name="body">What it moves.</param>
    /// <param name="spectrum">The sea's spectrum.</param>
    /// <param name="band">The frequencies between which that lies.</param>
    public static SpectralResponse SlowDrift(
        Func<double, double> drift,
        Oscillator body,
        Func<double, double> spectrum,
        (double Low, double High) band
    )
    {
        // The bins resolve the resonance, and the sum over differences ends where the body no longer follows.
        var count = (int)Math.Clamp(2 * (band.High - band.Low) / (body.Damping * body.Frequency), 400, 4000);
        var stride = (band.High - band.Low) / count;
        var bins = Enumerable
            .Range(0, count)
            .Select(r => band.Low + ((r + 0.5) * stride))
            .Select(frequency => (Density: spectrum(frequency), Drift: drift(frequency)))
            .ToArray();
        var variance = 0.0;
        for (var k = 0; k < count && k * stride < 8 * body.Frequency; k++)
        {
            var force = 0.0;
            for (var r = 0; r + k < count; r++)
            {
                force +=
                    (bins[r].Drift + bins[r + k].Drift)
                    * (bins[r].Drift + bins[r + k].Drift)
                    * bins[r].Density
                    * bins[r + k].Density;
            }

            variance += (k == 0 ? 1 : 2) * force * Math.Pow(body.Transfer(k * stride).Magnitude * stride, 2);
        }

        // For a resonance much narrower than the spectrum, the nth cumulant is (n - 1)! 2^n (2π)^(n - 1) ∫(S T)^n dω ∫h^n dt, with h the impulse response.
        // It is waves one natural frequency apart that drive the body, so S is taken as the geometric mean of two such.
        var apart = (int)Math.Min(count - 1, Math.Round(body.Frequency / stride));
        var decay = body.Damping * body.Frequency;
        var beat = body.Frequency * Math.Sqrt(1 - (body.Damping * body.Damping));
        double Forcing(int n) =>
            bins.Zip(bins[apart..], (a, b) => Math.Pow(a.Density * a.Drift * b.Density * b.Drift, n / 2.0)).Sum()
            * stride;
        double Impulse(int n) =>
            Enumerable
                .Range(1, n / 2)
                .Select(i => (2 * i) + (n % 2))
                .Aggregate(
                    n % 2 == 0 ? 1 / (n * decay) : beat / ((n * n * decay * decay) + (beat * beat)),
                    (integral, j) =>
                        integral * j * (j - 1) * beat * beat / ((n * n * decay * decay) + (j * j * beat * beat))
                );
        var square = 4 * Math.Tau * Forcing(2) * Impulse(2);
        return square > 0
            ? new(
                2 * bins.Sum(bin => bin.Density * bin.Drift) * stride / body.Stiffness,
                Math.Sqrt(variance),
                Math.Tau / body.Frequency,
                16 * Math.Pow(Math.Tau, 2) * Forcing(3) * Impulse(3) / Math.Pow(square, 1.5),
                96 * Math.Pow(Math.Tau, 3) * Forcing(4) * Impulse(4) / (square * square)
            )
            : new(0, 0, Math.Tau / body.Frequency);
    }

    /// <summary>The level that a share exp(-rarity) of its peaks exceed: Rayleigh's, bent to its skewness and kurtosis by the cubic of Winterstein, Ude and Kleiven (1994).</summary>
    public double Peak(double rarity)
    {
        var u = Math.Sqrt(2 * rarity);
        var third =
            Skewness / 6 * (1 - (0.015 * Math.Abs(Skewness)) + (0.3 * Skewness * Skewness)) / (1 + (0.2 * Excess));
        var fourth =
            Excess > 1.43 * Skewness * Skewness
                ? (Math.Cbrt(1 + (1.25 * Excess)) - 1)
                    / 10
                    * Math.Pow(1 - (1.43 * Skewness * Skewness / Excess), 1 - (0.1 * Math.Pow(3 + Excess, 0.8)))
                : 0;

        // Against simulated slow drift that cubic runs high, and the plain quadratic as much low.
        (third, fourth) = ((third + (Skewness / 6)) / 2, fourth / 2);
        return Mean
            + (
                Deviation
                * (u + (third * ((u * u) - 1)) + (fourth * u * ((u * u) - 3)))
                / Math.Sqrt(1 + (2 * third * third) + (6 * fourth * fourth))
            );
    }

    /// <summary>The statistics part of the way to another's.</summary>
    public SpectralResponse Towards(SpectralResponse other, double share) =>
        new(
            double.Lerp(Mean, other.Mean, share),
            double.Lerp(Deviation, other.Deviation, share),
            double.Lerp(Period, other.Period, share),
            double.Lerp(Skewness, other.Skewness, share),
            double.Lerp(Excess, other.Excess, share)
        );
}
