namespace Plimsoll.Offshore.Spectra;

/// <summary>How a sea's energy is shared among the directions about its mean one.</summary>
public sealed class WaveSpreading
{
    private WaveSpreading(Spreading law) => Law = law;

    /// <summary>A long-crested sea. It gives no roll in a head sea, which no real sea does.</summary>
    public static WaveSpreading None { get; } = new(Spreading.None);

    internal Spreading Law { get; }

    /// <summary>cos^n of the angle, within 90° to either side.</summary>
    /// <param name="n">Above 0, up to 200. A wind sea has 2 to 4, and a swell 6 or more.</param>
    /// <exception cref="ArgumentException">The exponent is outside that range.</exception>
    public static WaveSpreading CosN(double n) => new(Spreading.CosN(n));

    /// <summary>cos^2s of half the angle, all round. It is about as wide as cos^n with s = 2n + 1.</summary>
    /// <param name="s">Above 0, up to 200.</param>
    /// <exception cref="ArgumentException">The exponent is outside that range.</exception>
    public static WaveSpreading Cos2S(double s) => new(Spreading.Cos2S(s));
}
