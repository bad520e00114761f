namespace Plimsoll.Offshore;

/// <summary>The JONSWAP spectrum (Hasselmann and others 1973), one-sided, in m² s/rad.</summary>
public static class Jonswap
{
    internal const double UsualPeakedness = 3.3;

    /// <summary>At a frequency in rad/s. The customary scaling gives the wave height back to about 0.1%.</summary>
    public static double At(double frequency, double hs, double tp, double peakedness = UsualPeakedness)
    {
        var ratio = frequency * tp / Math.Tau;
        var squared = ratio * ratio;
        var steepness = hs / (tp * tp);
        var offPeak = (ratio - 1) / (ratio <= 1 ? 0.07 : 0.09);
        var scale = 5.06 * steepness * steepness * (1 - (0.287 * Math.Log(peakedness)));
        return ratio is >= 0 and < 0.2
            ? 0
            : scale
                * Waves.Gravity
                * Waves.Gravity
                / (frequency * frequency * frequency * frequency * frequency)
                * Math.Exp((Math.Log(peakedness) * Math.Exp(-offPeak * offPeak / 2)) - (1.25 / (squared * squared)));
    }
}
