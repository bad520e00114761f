namespace Plimsoll.Offshore.Spectra;

/// <summary>The <see cref="Jonswap"/> spectrum. A peakedness of 1 gives that of Pierson and Moskowitz.</summary>
internal sealed record JonswapForm : SpectralForm
{
    /// <summary>Beyond this the customary scaling no longer gives the wave height back.</summary>
    public const double MostPeakedness = 7;

    /// <param name="peakedness">γ, from 1 to 7.</param>
    public JonswapForm(double peakedness = Jonswap.UsualPeakedness)
    {
        Require.That(peakedness is >= 1 and <= MostPeakedness, nameof(peakedness), "from 1 to 7");
        Peakedness = peakedness;
    }

    public double Peakedness { get; }

    private protected override Func<double, double> Create(double hs, double tp) =>
        frequency => Jonswap.At(frequency, hs, tp, Peakedness);
}
