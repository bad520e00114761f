namespace Plimsoll.Offshore.Spectra;

/// <summary>A sea with a second peak at a fixed period, which holds a fixed share of the energy.</summary>
internal sealed record SwellForm : SpectralForm
{
    /// <param name="main">The form of the part at the sea's own peak period.</param>
    /// <param name="second">The form of the other part.</param>
    /// <param name="period">The other part's peak period in s.</param>
    /// <param name="share">The other part's share of the variance, above 0 and below 1.</param>
    public SwellForm(SpectralForm main, SpectralForm second, double period, double share)
    {
        ArgumentNullException.ThrowIfNull(main);
        ArgumentNullException.ThrowIfNull(second);
        Require.That(period > 0 && double.IsFinite(period), nameof(period), "above 0");
        Require.That(share is > 0 and < 1, nameof(share), "above 0 and below 1");
        Main = main;
        Second = second;
        Period = period;
        Share = share;
    }

    public SpectralForm Main { get; }

    public SpectralForm Second { get; }

    public double Period { get; }

    public double Share { get; }

    public override bool IsSameAtAllHeights => Main.IsSameAtAllHeights && Second.IsSameAtAllHeights;

    private protected override Func<double, double> Create(double hs, double tp)
    {
        var main = Main.Spectrum(hs * Math.Sqrt(1 - Share), tp);
        var second = Second.Spectrum(hs * Math.Sqrt(Share), Period);
        return frequency => main(frequency) + second(frequency);
    }
}
