using System.Collections.Concurrent;
using Plimsoll.Offshore.Fatigue;

namespace Plimsoll.Offshore.Risers;

/// <summary>
/// The fatigue that vortices give a riser in a uniform current. The surrogate is a table of the logarithm of the damage
/// rate, whose nodes are simulated as they are needed: lock-in makes the curve too jagged for a polynomial.
/// </summary>
internal sealed class RiserFatigue
{
    // A simulation starts at this amplitude, in diameters. It settles for some shedding cycles, and then counts some.
    private const double StartAmplitude = 0.01;
    private const int SettlingCycles = 100;
    private const int CountedCycles = 100;

    private const int PlacesPerMode = 5;
    private const double PascalsPerMegapascal = 1e6;

    // The table's currents are 3% apart.
    private const double NodesPerLog = 33;

    // The table holds logarithms, and a rate of 0 has none.
    private const double LeastRate = 1e-300;

    // The table runs from shedding at this share of the first mode's frequency to this share of the last mode's.
    private const double SlowestSheddingRatio = 0.4;
    private const double FastestSheddingRatio = 1.1;

    private const double CalibrationTolerance = 0.1;

    private readonly Riser riser;
    private readonly SnCurve curve;
    private readonly double strouhal;
    private readonly double concentration;
    private readonly RiserMode[] modes;
    private readonly ConcurrentDictionary<int, double> logRateByNode = new();
    private bool? isCalibrated;

    /// <param name="riser">The riser whose modes are excited.</param>
    /// <param name="wake">The model of its wake.</param>
    /// <param name="strouhal">The Strouhal number.</param>
    /// <param name="modeCount">How many modes can be excited.</param>
    /// <param name="curve">The S-N curve, for MPa.</param>
    /// <param name="concentration">The stress concentration factor.</param>
    public RiserFatigue(
        Riser riser,
        WakeOscillator wake,
        double strouhal,
        int modeCount,
        SnCurve curve,
        double concentration
    )
    {
        this.riser = riser;
        Wake = wake;
        this.strouhal = strouhal;
        this.curve = curve;
        this.concentration = concentration;
        modes = riser.Modes(modeCount, PlacesPerMode * modeCount);
    }

    public WakeOscillator Wake { get; }

    /// <summary>The current (m/s) above which a mode beyond the last would lock in.</summary>
    public double FastestCurrent => FastestSheddingRatio * CurrentSheddingAt(modes[^1].Frequency);

    /// <summary>
    /// Whether a rigid cylinder with these constants comes near the amplitude to which the wake is calibrated.
    /// </summary>
    public bool IsCalibrated => isCalibrated ??= Math.Abs(Wake.SelfCheck() - 1) <= CalibrationTolerance;

    private double SlowestCurrent => SlowestSheddingRatio * CurrentSheddingAt(modes[0].Frequency);

    /// <summary>The wake's mass parameter, μ = ρ D² / (8 π² St² m).</summary>
    public static double MassParameter(Riser riser, double strouhal) =>
        Waves.Density * riser.Diameter * riser.Diameter / (8 * Math.PI * Math.PI * strouhal * strouhal * riser.Mass);

    /// <summary>Miner's damage in a second at the worst place, by the surrogate.</summary>
    public double DamageRate(double current)
    {
        var speed = Math.Abs(current);
        var tabulatedSpeed = Math.Clamp(speed, SlowestCurrent, FastestCurrent);
        var position = NodesPerLog * Math.Log(tabulatedSpeed);
        var node = Math.Floor(position);
        var logRate = double.Lerp(LogRateAt((int)node), LogRateAt((int)(node + 1)), position - node);

        // Beyond the table's ends, the stress goes as the square of the current, and the cycles as the current.
        return Math.Exp(logRate) * Math.Pow(speed / tabulatedSpeed, (2 * curve.Slope) + 1);
    }

    /// <summary>
    /// Miner's damage in a second at the worst place, by the model itself; NaN if the motion diverges.
    /// </summary>
    public double Simulate(double current)
    {
        var shedding = current / CurrentSheddingAt(1);
        var counts = Array.ConvertAll(modes[0].Shape, _ => new CycleCount());
        var motion = new WakeMotion(Wake, modes, shedding);
        foreach (var (time, amplitudes) in motion.Run(SettlingCycles + CountedCycles, StartAmplitude))
        {
            if (time * shedding < Math.Tau * SettlingCycles)
            {
                continue;
            }

            CountCurvatures(amplitudes, counts);
            if (!double.IsFinite(amplitudes[0]))
            {
                return double.NaN;
            }
        }

        // The bending stress is E D / 2 times the curvature, and the amplitudes are in diameters.
        var stressPerCurvature =
            concentration * riser.Modulus * riser.Diameter * riser.Diameter / (2 * PascalsPerMegapascal);
        var worstDamage = counts.Max(count => count.Damage(curve, stressPerCurvature));
        return worstDamage * shedding / (Math.Tau * CountedCycles);
    }

    private void CountCurvatures(double[] amplitudes, CycleCount[] counts)
    {
        for (var place = 0; place < counts.Length; place++)
        {
            var curvature = 0.0;
            for (var mode = 0; mode < modes.Length; mode++)
            {
                curvature += amplitudes[mode] * modes[mode].Curvature[place];
            }

            counts[place].Add(curvature);
        }
    }

    private double LogRateAt(int node) => logRateByNode.GetOrAdd(node, SimulateNode);

    private double SimulateNode(int node) => Math.Log(Math.Max(LeastRate, Simulate(Math.Exp(node / NodesPerLog))));

    /// <summary>The current (m/s) that sheds vortices at a frequency (rad/s).</summary>
    private double CurrentSheddingAt(double frequency) => frequency * riser.Diameter / (Math.Tau * strouhal);
}
