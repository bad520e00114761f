namespace Plimsoll.Offshore;

/// <summary>The JONSWAP spectrum (Hasselmann and others 1973), one-sided, in m² s/rad.</summary>
public static class Jonswap
{
    internal const double UsualPeakedness = 3.3;

    // σ, the relative width of the peak on either side.
    internal const double WidthBelowPeak = 0.07;
    internal const double WidthAbovePeak = 0.09;

    // Below this share of the peak's frequency the density underflows, and at 0 its formula would give NaN.
    internal const double LeastFrequencyRatio = 0.2;

    /// <summary>The spectral density. The customary scaling gives the wave height back to about 0.1%.</summary>
    /// <param name="frequency">The angular frequency, rad/s.</param>
    /// <param name="hs">The significant wave height, m.</param>
    /// <param name="tp">The peak period, s.</param>
    /// <param name="peakedness">The peak enhancement factor γ.</param>
    public static double At(double frequency, double hs, double tp, double peakedness = UsualPeakedness)
    {
        var ratio = frequency * tp / Math.Tau;
        if (ratio is >= 0 and < LeastFrequencyRatio)
        {
            return 0;
        }

        // α g² / ω⁵ × exp(-1.25 (ωp / ω)⁴) × γ^r, with Phillips's α scaled to the wave height.
        var steepness = hs / (tp * tp);
        var alpha = 5.06 * steepness * steepness * (1 - (0.287 * Math.Log(peakedness)));
        var fifthPower = frequency * frequency * frequency * frequency * frequency;
        var offPeak = (ratio - 1) / (ratio <= 1 ? WidthBelowPeak : WidthAbovePeak);
        var logEnhancement = Math.Log(peakedness) * Math.Exp(-offPeak * offPeak / 2);
        var squaredRatio = ratio * ratio;
        var shape = Math.Exp(logEnhancement - (1.25 / (squaredRatio * squaredRatio)));
        return alpha * Waves.Gravity * Waves.Gravity / fifthPower * shape;
    }
}
