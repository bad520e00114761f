namespace Plimsoll.Offshore;

/// <summary>One wave. Levels are in metres up from still water, and the phase is 0 under the crest and π/2 where the water speeds up most.</summary>
public readonly record struct RegularWave(double Height, double Period, double Depth)
{
    /// <summary>From trough to crest, in metres.</summary>
    public double Height { get; } = Height;

    /// <summary>In seconds.</summary>
    public double Period { get; } = Period;

    /// <summary>That of the water, in metres.</summary>
    public double Depth { get; } = Depth;

    /// <summary>The wave number, in 1/m.</summary>
    public double Number { get; } = Waves.Number(Period, Depth);

    internal double Frequency => Math.Tau / Period;

    /// <summary>The horizontal velocity (m/s), by Airy's theory or by Stokes's to second order.</summary>
    public double Velocity(double level, double phase, bool stokes) =>
        (First(level) * Math.Cos(phase)) + (stokes ? Second(level) * Math.Cos(2 * phase) : 0);

    /// <summary>The horizontal acceleration (m/s²).</summary>
    public double Acceleration(double level, double phase, bool stokes) =>
        Frequency * ((First(level) * Math.Sin(phase)) + (stokes ? 2 * Second(level) * Math.Sin(2 * phase) : 0));

    /// <summary>Morison's largest base shear (N) on an upright cylinder from the sea bed to still water, by Airy's theory. It holds for a cylinder under a fifth of a wavelength wide.</summary>
    /// <param name="diameter">In metres.</param>
    /// <param name="drag">The drag coefficient.</param>
    /// <param name="inertia">The inertia coefficient.</param>
    /// <param name="current">A uniform current along the wave, in m/s.</param>
    public double BaseShear(double diameter, double drag, double inertia, double current = 0) =>
        Morison.Of(this, current, diameter, drag, inertia, moment: false).Peak(0, moment: false);

    // The hyperbolic functions are written with decaying exponentials, which deep water cannot overflow.
    private double First(double level) =>
        Frequency * Height / 2 * Profile(Number, level) / (1 - Math.Exp(-2 * Number * Depth));

    private double Second(double level) =>
        1.5
        * Frequency
        * Number
        * Height
        * Height
        * Profile(2 * Number, level)
        * Math.Exp(-2 * Number * Depth)
        / Math.Pow(1 - Math.Exp(-2 * Number * Depth), 4);

    private double Profile(double k, double level) =>
        level < -Depth ? double.NaN : Math.Exp(k * level) + Math.Exp(-k * (level + (2 * Depth)));
}
