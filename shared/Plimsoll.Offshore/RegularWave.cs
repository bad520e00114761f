namespace Plimsoll.Offshore;

/// <summary>
/// One wave. Levels are in metres up from still water. The phase is 0 under the crest, and π/2 where the water speeds
/// up most.
/// </summary>
public readonly record struct RegularWave(double Height, double Period, double Depth)
{
    /// <summary>The height from trough to crest, in metres.</summary>
    public double Height { get; } = Height;

    /// <summary>The period, in seconds.</summary>
    public double Period { get; } = Period;

    /// <summary>The depth of the water, in metres.</summary>
    public double Depth { get; } = Depth;

    /// <summary>The wave number, in 1/m.</summary>
    public double Number { get; } = Waves.Number(Period, Depth);

    /// <summary>The angular frequency, in rad/s.</summary>
    internal double Frequency => Math.Tau / Period;

    // The hyperbolic functions are written with decaying exponentials, which deep water cannot overflow.
    private double DepthDecay => Math.Exp(-2 * Number * Depth);

    /// <summary>The horizontal velocity (m/s), by Airy's theory or by Stokes's to second order.</summary>
    public double Velocity(double level, double phase, bool stokes)
    {
        var firstOrder = FirstOrderSpeed(level) * Math.Cos(phase);
        var secondOrder = stokes ? SecondOrderSpeed(level) * Math.Cos(2 * phase) : 0;
        return firstOrder + secondOrder;
    }

    /// <summary>The horizontal acceleration (m/s²), by Airy's theory or by Stokes's to second order.</summary>
    public double Acceleration(double level, double phase, bool stokes)
    {
        var firstOrder = FirstOrderSpeed(level) * Math.Sin(phase);
        var secondOrder = stokes ? 2 * SecondOrderSpeed(level) * Math.Sin(2 * phase) : 0;
        return Frequency * (firstOrder + secondOrder);
    }

    /// <summary>
    /// Morison's largest base shear (N) on an upright cylinder from the sea bed to still water, by Airy's theory. It
    /// holds for a cylinder under a fifth of a wavelength wide.
    /// </summary>
    /// <param name="diameter">The cylinder's diameter, in metres.</param>
    /// <param name="drag">The drag coefficient.</param>
    /// <param name="inertia">The inertia coefficient.</param>
    /// <param name="current">A uniform current along the wave, in m/s.</param>
    public double BaseShear(double diameter, double drag, double inertia, double current = 0) =>
        Morison.ForCylinder(this, current, diameter, drag, inertia, moment: false).Peak(rise: 0, moment: false);

    private double FirstOrderSpeed(double level) => Frequency * Height / 2 * Profile(Number, level) / (1 - DepthDecay);

    private double SecondOrderSpeed(double level)
    {
        var scale = 1.5 * Frequency * Number * Height * Height;
        return scale * Profile(2 * Number, level) * DepthDecay / Math.Pow(1 - DepthDecay, 4);
    }

    /// <summary>2 exp(-k d) cosh(k (level + d)); NaN below the sea bed.</summary>
    private double Profile(double k, double level) =>
        level < -Depth ? double.NaN : Math.Exp(k * level) + Math.Exp(-k * (level + (2 * Depth)));
}
