namespace Plimsoll.Offshore;

/// <summary>
/// The integrals behind the statistics of a moored body's slow drift, by Newman's (1974) approximation. S is the sea's
/// spectrum, T the mean drift force over a wave's squared amplitude, and h the body's impulse response.
/// </summary>
internal sealed class SlowDriftIntegrals
{
    // The bins resolve the resonance: this many to its half-width, within bounds on their number.
    private const double BinsPerHalfWidth = 2;
    private const double FewestBins = 400;
    private const double MostBins = 4000;

    // The body no longer follows a force at this many times its natural frequency.
    private const double MostFrequencyRatio = 8;

    // Where no pair of waves drives the resonance, the body follows the slow force, which is exponential.
    private const double ExponentialSkewness = 2;
    private const double ExponentialExcess = 6;

    private readonly Oscillator body;
    private readonly double binWidth;
    private readonly Bin[] bins;

    /// <param name="drift">T, at a frequency.</param>
    /// <param name="body">The body that the drift force moves.</param>
    /// <param name="spectrum">S, at a frequency.</param>
    /// <param name="band">The frequencies between which the spectrum lies.</param>
    public SlowDriftIntegrals(
        Func<double, double> drift,
        Oscillator body,
        Func<double, double> spectrum,
        (double Low, double High) band
    )
    {
        this.body = body;
        var bandWidth = band.High - band.Low;
        var count = (int)Math.Clamp(BinsPerHalfWidth * bandWidth / DecayRate, FewestBins, MostBins);
        binWidth = bandWidth / count;
        bins = new Bin[count];
        for (var bin = 0; bin < count; bin++)
        {
            var frequency = band.Low + ((bin + 0.5) * binWidth);
            bins[bin] = new Bin(spectrum(frequency), drift(frequency));
        }
    }

    /// <summary>The rate at which free motion dies away, which is also the half-width of the resonance.</summary>
    private double DecayRate => body.Damping * body.Frequency;

    public SpectralResponse Statistics()
    {
        var period = Math.Tau / body.Frequency;

        // For a resonance much narrower than the spectrum, the nth cumulant is
        // (n - 1)! 2^n (2π)^(n - 1) ∫(S T)^n dω ∫h^n dt.
        var second = 4 * Math.Tau * ForcingIntegral(2) * ImpulseIntegral(2);
        var third = 16 * Math.Pow(Math.Tau, 2) * ForcingIntegral(3) * ImpulseIntegral(3);
        var fourth = 96 * Math.Pow(Math.Tau, 3) * ForcingIntegral(4) * ImpulseIntegral(4);
        var skewness = third / Math.Pow(second, 1.5);
        var excess = fourth / (second * second);
        var resonates = double.IsFinite(skewness) && double.IsFinite(excess);
        var meanForce = 2 * bins.Sum(bin => bin.Density * bin.Drift) * binWidth;
        return new SpectralResponse(
            Mean: meanForce / body.Stiffness,
            Deviation: Math.Sqrt(Variance()),
            period,
            Skewness: resonates ? skewness : ExponentialSkewness,
            Excess: resonates ? excess : ExponentialExcess
        );
    }

    /// <summary>Sums the response over the differences between two waves' frequencies.</summary>
    private double Variance()
    {
        var variance = 0.0;
        for (var apart = 0; apart < bins.Length && apart * binWidth < MostFrequencyRatio * body.Frequency; apart++)
        {
            // A difference other than 0 counts once with each sign.
            var signs = apart == 0 ? 1 : 2;
            var gain = body.Transfer(apart * binWidth).Magnitude;
            variance += signs * ForceAtDifference(apart) * Math.Pow(gain * binWidth, 2);
        }

        return variance;
    }

    private double ForceAtDifference(int apart)
    {
        var force = 0.0;
        for (var bin = 0; bin + apart < bins.Length; bin++)
        {
            var drift = bins[bin].Drift + bins[bin + apart].Drift;
            force += drift * drift * bins[bin].Density * bins[bin + apart].Density;
        }

        return force;
    }

    /// <summary>
    /// ∫(S T)^n dω. Waves one natural frequency apart drive the body, so S T is the geometric mean of two such.
    /// </summary>
    private double ForcingIntegral(int n)
    {
        var apart = (int)Math.Min(bins.Length - 1, Math.Round(body.Frequency / binWidth));
        var powers = bins.Zip(bins[apart..], (a, b) => Math.Pow(a.Density * a.Drift * b.Density * b.Drift, n / 2.0));
        return powers.Sum() * binWidth;
    }

    /// <summary>
    /// ∫h^n dt for h = exp(-decay t) sin(damped t), by the recurrence that raises the sine's power by 2.
    /// </summary>
    private double ImpulseIntegral(int n)
    {
        var decay = DecayRate;
        var damped = body.Frequency * Math.Sqrt(1 - (body.Damping * body.Damping));
        var squaredDecay = n * n * decay * decay;
        var integral = n % 2 == 0 ? 1 / (n * decay) : damped / (squaredDecay + (damped * damped));
        for (var power = 2 + (n % 2); power <= n; power += 2)
        {
            integral =
                integral * power * (power - 1) * damped * damped / (squaredDecay + (power * power * damped * damped));
        }

        return integral;
    }

    /// <summary>S and T at the middle of a bin.</summary>
    private readonly record struct Bin(double Density, double Drift);
}
