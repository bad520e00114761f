namespace Plimsoll.Offshore.Risers;

/// <summary>
/// Integrates the coupled motion of a riser and its wake, mode by mode, by the classical Runge-Kutta method. The state
/// has four blocks, with one value for each mode: the riser's amplitudes, their rates, the wake's, and their rates.
/// </summary>
internal sealed class WakeMotion
{
    /// <summary>The fewest steps in a shedding cycle, for one mode alone.</summary>
    public const int StepsPerCycleOfOneMode = 96;

    // The fewest with several modes, each step of which costs far more.
    private const int StepsPerCycle = 48;

    // No step turns the fastest mode by more than this many radians.
    private const double MostRadiansPerStep = 0.5;

    // The wake starts small, at the lift coefficient over this.
    private const double StartLiftDivisor = 10;

    private readonly WakeOscillator wake;
    private readonly RiserMode[] modes;
    private readonly double shedding;
    private readonly double forcing;
    private readonly double growth;

    // Where the blocks after the first start in a state.
    private readonly int velocities;
    private readonly int lifts;
    private readonly int liftRates;

    // Working memory: the wake at each place along the riser, a trial state, and the slopes of the four stages.
    private readonly double[] liftByPlace;
    private readonly double[] liftRateByPlace;
    private readonly double[] trial;
    private readonly double[][] slopes;

    /// <param name="wake">The wake's constants.</param>
    /// <param name="modes">The riser's modes, by rising frequency.</param>
    /// <param name="shedding">The frequency at which vortices are shed, rad/s.</param>
    public WakeMotion(WakeOscillator wake, RiserMode[] modes, double shedding)
    {
        this.wake = wake;
        this.modes = modes;
        this.shedding = shedding;
        (forcing, growth) = wake.Coefficients;
        velocities = modes.Length;
        lifts = 2 * modes.Length;
        liftRates = 3 * modes.Length;
        liftByPlace = new double[modes[0].Shape.Length];
        liftRateByPlace = new double[liftByPlace.Length];
        trial = NewState();
        slopes = [NewState(), NewState(), NewState(), NewState()];
    }

    /// <summary>
    /// The state step by step. It begins with each mode's amplitude in diameters, and is overwritten by the next step.
    /// </summary>
    /// <param name="cycles">How many shedding cycles to follow.</param>
    /// <param name="startAmplitude">The amplitude that each mode starts with.</param>
    public IEnumerable<(double Time, double[] Amplitudes)> Run(int cycles, double startAmplitude)
    {
        var state = NewState();
        state.AsSpan(0, modes.Length).Fill(startAmplitude);
        state.AsSpan(lifts, modes.Length).Fill(wake.Lift / StartLiftDivisor);
        var step = TimeStep();
        for (var time = step; time * shedding <= Math.Tau * cycles; time += step)
        {
            Advance(state, step);
            yield return (time, state);
        }
    }

    private double[] NewState() => new double[4 * modes.Length];

    // The steps resolve the shedding, the fastest mode, and the damping that the stall gives that mode.
    private double TimeStep()
    {
        var frequency = modes[^1].Frequency;
        var fastest = frequency * Math.Max(1, 4 * wake.MassParameter * wake.Stall * frequency / shedding);
        var stepsPerCycle = modes.Length == 1 ? StepsPerCycleOfOneMode : StepsPerCycle;
        return Math.Min(Math.Tau / stepsPerCycle / shedding, MostRadiansPerStep / fastest);
    }

    private void Advance(double[] state, double step)
    {
        Differentiate(state, slopes[0]);
        Differentiate(Trial(state, slopes[0], step / 2), slopes[1]);
        Differentiate(Trial(state, slopes[1], step / 2), slopes[2]);
        Differentiate(Trial(state, slopes[2], step), slopes[3]);
        for (var i = 0; i < state.Length; i++)
        {
            state[i] += step / 6 * (slopes[0][i] + (2 * (slopes[1][i] + slopes[2][i])) + slopes[3][i]);
        }
    }

    private double[] Trial(double[] state, double[] slope, double step)
    {
        for (var i = 0; i < state.Length; i++)
        {
            trial[i] = state[i] + (step * slope[i]);
        }

        return trial;
    }

    /// <summary>The equations of motion.</summary>
    private void Differentiate(double[] state, double[] rates)
    {
        SumWakeModes(state);
        for (var mode = 0; mode < modes.Length; mode++)
        {
            var frequency = modes[mode].Frequency;
            var velocity = state[velocities + mode];
            var lift = state[lifts + mode];
            var liftRate = state[liftRates + mode];

            // The riser is a damped oscillator. The lift drives it, less what the stall takes away.
            var drive = wake.MassParameter * (lift - (2 * wake.Stall * velocity / shedding));
            var damping = 2 * wake.Damping * frequency * velocity;
            rates[mode] = velocity;
            rates[velocities + mode] = (frequency * frequency * (drive - state[mode])) - damping;

            // The wake is a van der Pol oscillator, which the riser's velocity drives.
            var selfExcitation = (wake.Lift * wake.Lift * liftRate) - Saturation(modes[mode].Shape);
            rates[lifts + mode] = liftRate;
            rates[liftRates + mode] = shedding * ((forcing * velocity) + (growth * selfExcitation) - (shedding * lift));
        }
    }

    private void SumWakeModes(double[] state)
    {
        Array.Clear(liftByPlace);
        Array.Clear(liftRateByPlace);
        for (var mode = 0; mode < modes.Length; mode++)
        {
            var shape = modes[mode].Shape;
            var lift = state[lifts + mode];
            var liftRate = state[liftRates + mode];
            for (var place = 0; place < shape.Length; place++)
            {
                liftByPlace[place] += shape[place] * lift;
                liftRateByPlace[place] += shape[place] * liftRate;
            }
        }
    }

    /// <summary>One mode's part of the term 4 Q² Q' that limits the wake's lift Q.</summary>
    private double Saturation(double[] shape)
    {
        var sum = 0.0;
        for (var place = 0; place < shape.Length; place++)
        {
            sum += shape[place] * liftByPlace[place] * liftByPlace[place] * liftRateByPlace[place];
        }

        return 4 * sum / shape.Length;
    }
}
