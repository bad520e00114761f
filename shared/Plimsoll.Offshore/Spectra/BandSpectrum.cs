namespace Plimsoll.Offshore.Spectra;

/// <summary>A measured spectrum, which is integrated by the trapezoid rule on its own bands.</summary>
internal sealed class BandSpectrum
{
    private readonly double[] frequencies;
    private readonly double[] densities;
    private readonly double[] variances;
    private readonly DirectionalMoments[]? directions;
    private readonly double[]?[] shares;

    /// <param name="hertz">The frequency of each band, rising.</param>
    /// <param name="densities">The density in each, in m²/Hz.</param>
    /// <param name="directions">The directions in each; null if none were measured.</param>
    public BandSpectrum(double[] hertz, double[] densities, DirectionalMoments[]? directions = null)
    {
        ArgumentNullException.ThrowIfNull(hertz);
        ArgumentNullException.ThrowIfNull(densities);
        Require.RisingAxis(hertz, nameof(hertz));
        var areDensities = Array.TrueForAll(densities, density => density is >= 0 and < double.PositiveInfinity);
        Require.That(areDensities && densities.Length == hertz.Length, nameof(densities), "0 or more in each band");
        Require.That((directions?.Length ?? hertz.Length) == hertz.Length, nameof(directions), "one for each band");

        frequencies = Array.ConvertAll(hertz, frequency => Math.Tau * frequency);
        this.densities = Array.ConvertAll(densities, density => density / Math.Tau);
        this.directions = directions?.ToArray();
        shares = new double[hertz.Length][];
        variances = new double[hertz.Length];
        for (var band = 0; band < hertz.Length; band++)
        {
            var span = hertz[Math.Min(band + 1, hertz.Length - 1)] - hertz[Math.Max(band - 1, 0)];
            variances[band] = densities[band] * span / 2;
        }

        Hs = 4 * Math.Sqrt(variances.Sum());
        Tp = 1 / hertz[Array.IndexOf(densities, densities.Max())];
    }

    /// <summary>The significant wave height, 4 √m0.</summary>
    public double Hs { get; }

    /// <summary>The period of the first highest band.</summary>
    public double Tp { get; }

    public bool HasDirections => directions is not null;

    /// <summary>The bands in rad/s.</summary>
    public ReadOnlySpan<double> Frequencies => frequencies;

    /// <summary>The variance of the surface in each band, in m².</summary>
    public ReadOnlySpan<double> Variances => variances;

    /// <summary>The density in m² s/rad: linear between the bands, and 0 beyond them.</summary>
    public double At(double frequency) =>
        frequency < frequencies[0] || frequency > frequencies[^1] ? 0 : Axis.Read(frequencies, densities, frequency);

    /// <summary>The mean direction of a band; NaN if it is not known.</summary>
    internal double DirectionOf(int band) => directions?[band].Alpha1 ?? double.NaN;

    /// <summary>The share of each degree of the compass in a band; null if it is not known.</summary>
    internal double[]? SharesOf(int band) =>
        directions?[band] is { HasSpread: true } moments ? shares[band] ??= moments.Shares() : null;
}
