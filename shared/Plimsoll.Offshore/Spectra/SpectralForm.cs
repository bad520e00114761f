namespace Plimsoll.Offshore.Spectra;

/// <summary>
/// An assumed shape of the spectrum, for a sea of which only the height and the peak period are known.
/// </summary>
internal abstract record SpectralForm
{
    /// <summary>Whether seas of one period have the same shape at every height.</summary>
    public virtual bool IsSameAtAllHeights => true;

    /// <summary>The density in m² s/rad as a function of the frequency in rad/s.</summary>
    /// <param name="hs">The significant wave height in m, above 0.</param>
    /// <param name="tp">The peak period in s, above 0.</param>
    public Func<double, double> Spectrum(double hs, double tp)
    {
        Require.That(hs > 0 && double.IsFinite(hs), nameof(hs), "above 0");
        Require.That(tp > 0 && double.IsFinite(tp), nameof(tp), "above 0");
        return Create(hs, tp);
    }

    private protected abstract Func<double, double> Create(double hs, double tp);
}
