namespace Plimsoll.Offshore.Risers;

/// <summary>The wake oscillator of Skop and Balasubramanian (1997) for motion across a uniform current, as Lim (2019) uses it.</summary>
/// <param name="MassParameter">μ = ρ D² / (8 π² St² m).</param>
/// <param name="Damping">The structure's share of the critical damping.</param>
/// <param name="Lift">The lift coefficient of the cylinder at rest.</param>
/// <param name="Stall">The stall parameter.</param>
internal sealed record WakeOscillator(double MassParameter, double Damping, double Lift, double Stall)
{
    private const int StepsInACycle = 24;

    /// <summary>What is added to the empirical peak amplitude.</summary>
    public double AmplitudeError { get; init; }

    /// <summary>What is added to the empirical frequency ratio.</summary>
    public double FrequencyError { get; init; }

    /// <summary>The peak amplitude of a rigid cylinder in diameters, to which the wake is calibrated.</summary>
    public double Amplitude => (0.385 / Math.Sqrt(0.12 + (Reduced * Reduced))) + AmplitudeError;

    /// <summary>The shedding frequency over the natural one, at that peak.</summary>
    public double FrequencyRatio => 1.216 + (0.084 / (1 + (2.66 * Reduced * Reduced))) + FrequencyError;

    /// <summary>The coefficients of the wake's forcing and of its growth; NaN where the calibration has no solution.</summary>
    public (double Forcing, double Growth) Coefficients
    {
        get
        {
            var total = Reduced + Stall;
            var omega = Math.Pow((Reduced + Stall) * Amplitude / Lift, 2);
            var delta =
                omega > 0.25
                    ? -Math.Sqrt(
                        (1 - (8 * omega) + Math.Sqrt(Math.Pow((8 * omega) - 1, 2) + (48 * omega * ((4 * omega) - 1))))
                            / (6 * omega)
                    )
                    : double.NaN;
            var forcing =
                MassParameter
                * total
                * total
                * ((delta * delta) + 4)
                * ((2 * (FrequencyRatio - 1) / (MassParameter * total)) - delta)
                / 2;
            return (
                forcing,
                forcing * ((3 * delta * delta) - 4) / (2 * Lift * Lift * total * delta * ((delta * delta) + 4))
            );
        }
    }

    private double Reduced => Damping / MassParameter;

    /// <summary>The amplitude that a rigid cylinder reaches at the calibration's frequency, over that which it should. Far from 1, the coefficients do not hold.</summary>
    public double SelfCheck() =>
        Motion([(1, [1])], FrequencyRatio, (int)Math.Clamp(20 / MassParameter, 200, 20_000), start: Amplitude)
            .Select(step => Math.Abs(step.Modes[0]))
            .TakeLast(40 * StepsInACycle)
            .Max() / Amplitude;

    /// <summary>The amplitude of each mode in diameters, step by step (Runge-Kutta). The array is overwritten by the next step.</summary>
    /// <param name="modes">Each mode's frequency, and its shape of unit mean square at equal spacing.</param>
    /// <param name="shedding">The frequency at which vortices are shed, rad/s.</param>
    /// <param name="cycles">How many of those to follow.</param>
    /// <param name="start">The amplitude that each mode starts with.</param>
    public IEnumerable<(double Time, double[] Modes)> Motion(
        (double Frequency, double[] Shape)[] modes,
        double shedding,
        int cycles,
        double start
    )
    {
        var n = modes.Length;
        var (forcing, growth) = Coefficients;
        double[] lift = new double[modes[0].Shape.Length],
            change = new double[lift.Length];

        // The state is the modes of the motion, their rates, the modes of the wake, and their rates.
        void Rates(double[] y, double[] rates)
        {
            Array.Clear(lift);
            Array.Clear(change);
            for (var i = 0; i < n; i++)
            {
                for (var (x, shape) = (0, modes[i].Shape); x < lift.Length; x++)
                {
                    (lift[x], change[x]) = (
                        lift[x] + (shape[x] * y[(2 * n) + i]),
                        change[x] + (shape[x] * y[(3 * n) + i])
                    );
                }
            }

            for (var i = 0; i < n; i++)
            {
                var (w, shape) = modes[i];
                var limiting = 0.0;
                for (var x = 0; x < lift.Length; x++)
                {
                    limiting += shape[x] * lift[x] * lift[x] * change[x];
                }

                (rates[i], rates[(2 * n) + i]) = (y[n + i], y[(3 * n) + i]);
                rates[n + i] =
                    (w * w * ((MassParameter * (y[(2 * n) + i] - (2 * Stall * y[n + i] / shedding))) - y[i]))
                    - (2 * Damping * w * y[n + i]);
                rates[(3 * n) + i] =
                    shedding
                    * (
                        (forcing * y[n + i])
                        + (growth * ((Lift * Lift * y[(3 * n) + i]) - (4 * limiting / lift.Length)))
                        - (shedding * y[(2 * n) + i])
                    );
            }
        }

        // The steps resolve the fastest mode too, and the damping that the stall gives it.
        var fastest = modes[^1].Frequency * Math.Max(1, 4 * MassParameter * Stall * modes[^1].Frequency / shedding);
        var stride = Math.Min(Math.Tau / StepsInACycle / shedding / (n == 1 ? 4 : 2), 0.5 / fastest);
        var state = new double[4 * n];
        var tried = new double[4 * n];
        double[][] slopes = [new double[4 * n], new double[4 * n], new double[4 * n], new double[4 * n]];
        state.AsSpan(0, n).Fill(start);
        state.AsSpan(2 * n, n).Fill(Lift / 10);
        for (var time = stride; time * shedding <= Math.Tau * cycles; time += stride)
        {
            for (var stage = 0; stage < 4; stage++)
            {
                for (var j = 0; j < state.Length; j++)
                {
                    tried[j] = state[j] + (stage == 0 ? 0 : (stage == 3 ? stride : stride / 2) * slopes[stage - 1][j]);
                }

                Rates(tried, slopes[stage]);
            }

            for (var j = 0; j < state.Length; j++)
            {
                state[j] += stride / 6 * (slopes[0][j] + (2 * (slopes[1][j] + slopes[2][j])) + slopes[3][j]);
            }

            yield return (time, state);
        }
    }
}
