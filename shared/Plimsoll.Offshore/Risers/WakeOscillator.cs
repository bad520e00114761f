namespace Plimsoll.Offshore.Risers;

/// <summary>
/// The wake oscillator of Skop and Balasubramanian (1997) for motion across a uniform current, as Lim (2019) uses it.
/// The numbers in its amplitude and frequency ratio are their empirical fits.
/// </summary>
/// <param name="MassParameter">μ = ρ D² / (8 π² St² m).</param>
/// <param name="Damping">The structure's share of the critical damping.</param>
/// <param name="Lift">The lift coefficient of the cylinder at rest.</param>
/// <param name="Stall">The stall parameter.</param>
internal sealed record WakeOscillator(double MassParameter, double Damping, double Lift, double Stall)
{
    // A cylinder settles in a number of cycles that goes as 1 / μ. The self-check runs this many over μ, within bounds,
    // and takes the amplitude from the last ten.
    private const double CheckCyclesTimesMass = 20;
    private const double FewestCheckCycles = 200;
    private const double MostCheckCycles = 20_000;
    private const int MeasuredSteps = 10 * WakeMotion.StepsPerCycleOfOneMode;

    /// <summary>What is added to the empirical peak amplitude.</summary>
    public double AmplitudeError { get; init; }

    /// <summary>What is added to the empirical frequency ratio.</summary>
    public double FrequencyError { get; init; }

    /// <summary>The peak amplitude of a rigid cylinder in diameters, to which the wake is calibrated.</summary>
    public double Amplitude => (0.385 / Math.Sqrt(0.12 + (ReducedDamping * ReducedDamping))) + AmplitudeError;

    /// <summary>The shedding frequency over the natural one, at that peak.</summary>
    public double FrequencyRatio => 1.216 + (0.084 / (1 + (2.66 * ReducedDamping * ReducedDamping))) + FrequencyError;

    /// <summary>
    /// The coefficients of the wake's forcing and of its growth; NaN where the calibration has no solution.
    /// </summary>
    public (double Forcing, double Growth) Coefficients
    {
        get
        {
            var damping = ReducedDamping + Stall;
            var delta = Detuning(omega: Math.Pow(damping * Amplitude / Lift, 2));
            var gamma = 2 * (FrequencyRatio - 1) / (MassParameter * damping);
            var forcing = MassParameter * damping * damping * ((delta * delta) + 4) * (gamma - delta) / 2;
            var growth =
                forcing * ((3 * delta * delta) - 4) / (2 * Lift * Lift * damping * delta * ((delta * delta) + 4));
            return (forcing, growth);
        }
    }

    /// <summary>The Skop-Griffin parameter.</summary>
    private double ReducedDamping => Damping / MassParameter;

    /// <summary>
    /// The amplitude that a rigid cylinder reaches at the calibration's frequency, over the amplitude that it should
    /// reach. Far from 1, the coefficients do not hold.
    /// </summary>
    public double SelfCheck()
    {
        var rigid = new RiserMode(Frequency: 1, Shape: [1], Curvature: [0]);
        var cycles = (int)Math.Clamp(CheckCyclesTimesMass / MassParameter, FewestCheckCycles, MostCheckCycles);
        var reached = new WakeMotion(this, [rigid], shedding: FrequencyRatio)
            .Run(cycles, startAmplitude: Amplitude)
            .Select(step => Math.Abs(step.Amplitudes[0]))
            .TakeLast(MeasuredSteps)
            .Max();
        return reached / Amplitude;
    }

    /// <summary>Δ at the peak amplitude. It is real and not zero only for Ω above 1/4.</summary>
    private static double Detuning(double omega)
    {
        if (omega is not > 0.25)
        {
            return double.NaN;
        }

        var root = Math.Sqrt(Math.Pow((8 * omega) - 1, 2) + (48 * omega * ((4 * omega) - 1)));
        return -Math.Sqrt((1 - (8 * omega) + root) / (6 * omega));
    }
}
