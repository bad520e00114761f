using System.Numerics;

namespace Plimsoll.Offshore;

/// <summary>A moored body's slow surge or sway, as one oscillator.</summary>
/// <param name="Mass">The mass with the added mass, kg.</param>
/// <param name="Stiffness">The mooring's stiffness, N/m.</param>
/// <param name="Damping">The damping, as a share of the critical.</param>
internal sealed record Oscillator(double Mass, double Stiffness, double Damping)
{
    /// <summary>The natural frequency, rad/s.</summary>
    public double Frequency => Math.Sqrt(Stiffness / Mass);

    /// <summary>The motion for a unit force at a frequency.</summary>
    public Complex Transfer(double frequency) =>
        1 / new Complex(Stiffness - (Mass * frequency * frequency), 2 * Damping * Mass * Frequency * frequency);
}
