using System.Collections.Concurrent;
using Plimsoll.Offshore.Fatigue;

namespace Plimsoll.Offshore.Risers;

/// <summary>
/// The fatigue that vortices give a riser in a uniform current. Its surrogate is the logarithm of the damage rate, simulated at currents 3% apart
/// as they are needed: lock-in makes the curve too jagged for a polynomial.
/// </summary>
internal sealed class RiserFatigue
{
    private const int Settling = 100,
        Counted = 100,
        PlacesInAMode = 5;
    private const double PerLog = 33;

    // Below this share of the first mode's frequency, and above this of the last's, nothing is simulated.
    private const double Slowest = 0.4,
        Fastest = 1.1;

    private readonly Riser riser;
    private readonly SnCurve curve;
    private readonly double strouhal,
        concentration;
    private readonly (double Frequency, double[] Shape, double[] Curvature)[] modes;
    private readonly ConcurrentDictionary<int, double> nodes = new();
    private bool? calibrated;

    /// <param name="riser">The riser.</param>
    /// <param name="wake">Its wake.</param>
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
        modes = riser.Modes(modeCount, PlacesInAMode * modeCount);
    }

    public WakeOscillator Wake { get; }

    /// <summary>The current (m/s) above which a mode beyond the last would lock in.</summary>
    public double FastestCurrent => Fastest * CurrentOf(modes[^1].Frequency);

    /// <summary>Whether a rigid cylinder with these constants comes within a tenth of the amplitude that the wake is calibrated to.</summary>
    public bool IsCalibrated => calibrated ??= Math.Abs(Wake.SelfCheck() - 1) <= 0.1;

    /// <summary>μ.</summary>
    public static double MassParameter(Riser riser, double strouhal) =>
        Waves.Density * riser.Diameter * riser.Diameter / (8 * Math.PI * Math.PI * strouhal * strouhal * riser.Mass);

    /// <summary>Miner's damage in a second at the worst place, by the surrogate. Beyond its ends, the stress goes as the square of the current, and the cycles as the current.</summary>
    public double Rate(double current)
    {
        var within = Math.Clamp(Math.Abs(current), Slowest * CurrentOf(modes[0].Frequency), FastestCurrent);
        var place = PerLog * Math.Log(within);
        double Node(double at) =>
            nodes.GetOrAdd((int)at, node => Math.Log(Math.Max(1e-300, Simulate(Math.Exp(node / PerLog)))));
        return Math.Exp(double.Lerp(Node(Math.Floor(place)), Node(Math.Floor(place) + 1), place - Math.Floor(place)))
            * Math.Pow(Math.Abs(current) / within, (2 * curve.Slope) + 1);
    }

    /// <summary>The same from the model itself.</summary>
    public double Simulate(double current)
    {
        var shedding = current / CurrentOf(1);
        var scale = concentration * riser.Modulus * riser.Diameter * riser.Diameter / 2e6;
        var counts = Array.ConvertAll(modes[0].Shape, _ => new CycleCount());
        foreach (
            var (_, amplitudes) in Wake.Motion(
                    Array.ConvertAll(modes, mode => (mode.Frequency, mode.Shape)),
                    shedding,
                    Settling + Counted,
                    start: 0.01
                )
                .SkipWhile(step => step.Time * shedding < Math.Tau * Settling)
        )
        {
            for (var place = 0; place < counts.Length; place++)
            {
                var curvature = 0.0;
                for (var i = 0; i < modes.Length; i++)
                {
                    curvature += amplitudes[i] * modes[i].Curvature[place];
                }

                counts[place].Add(curvature);
            }

            if (!double.IsFinite(amplitudes[0]))
            {
                return double.NaN;
            }
        }

        return counts.Max(count => count.Damage(curve, scale)) * shedding / (Math.Tau * Counted);
    }

    private double CurrentOf(double shedding) => shedding * riser.Diameter / (Math.Tau * strouhal);
}
