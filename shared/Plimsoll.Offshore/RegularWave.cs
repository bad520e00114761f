namespace Plimsoll.Offshore;

/// <summary>One wave. Levels are in metres up from still water, and the phase is 0 under the crest and π/2 where the water speeds up most.</summary>
internal readonly record struct RegularWave(double Height, double Period, double Depth)
{
    public double Number { get; } = Waves.Number(Period, Depth);

    public double Frequency => Math.Tau / Period;

    /// <summary>The horizontal velocity (m/s), by Airy's theory or by Stokes's to second order.</summary>
    public double Velocity(double level, double phase, bool stokes) => (First(level) * Math.Cos(phase)) + (stokes ? Second(level) * Math.Cos(2 * phase) : 0);

    /// <summary>The horizontal acceleration (m/s²).</summary>
    public double Acceleration(double level, double phase, bool stokes) => Frequency * ((First(level) * Math.Sin(phase)) + (stokes ? 2 * Second(level) * Math.Sin(2 * phase) : 0));

    // The hyperbolic functions are written with decaying exponentials, which deep water cannot overflow.
    private double First(double level) => Frequency * Height / 2 * Profile(Number, level) / (1 - Math.Exp(-2 * Number * Depth));

    private double Second(double level) =>
        1.5 * Frequency * Number * Height * Height * Profile(2 * Number, level) * Math.Exp(-2 * Number * Depth) / Math.Pow(1 - Math.Exp(-2 * Number * Depth), 4);

    private double Profile(double k, double level) => level < -Depth ? double.NaN : Math.Exp(k * level) + Math.Exp(-k * (level + (2 * Depth)));
}
