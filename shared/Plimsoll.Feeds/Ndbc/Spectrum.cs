using Plimsoll.Domain.Sea;

namespace Plimsoll.Feeds.Ndbc;

/// <summary>Reduces a wave spectrum to a height and two periods.</summary>
internal static class Spectrum
{
    // The mark of a missing density, which fills a whole row.
    private const double Missing = 999;

    private const int Decimals = 6;

    /// <summary>
    /// Sets Hs = 4 √m0 and Tz = √(m0 / m2) from the spectral moments by the trapezoid rule, and Tp from the first
    /// highest band. A spectrum with a gap, or with no energy, sets nothing.
    /// </summary>
    /// <param name="frequencies">The bands, in Hz.</param>
    /// <param name="densities">The density in each band, in m²/Hz.</param>
    /// <param name="values">The sea state to set them in.</param>
    public static void Reduce(ReadOnlySpan<double> frequencies, ReadOnlySpan<double> densities, double[] values)
    {
        var m0 = 0.0;
        var m2 = 0.0;
        var peak = 0;
        for (var i = 1; i < densities.Length; i++)
        {
            var upper = frequencies[i];
            var lower = frequencies[i - 1];
            var halfWidth = (upper - lower) / 2;
            m0 += halfWidth * (densities[i] + densities[i - 1]);
            m2 += halfWidth * ((densities[i] * upper * upper) + (densities[i - 1] * lower * lower));
            if (densities[i] > densities[peak])
            {
                peak = i;
            }
        }

        var hasEnergy = m0 > 0 && m2 > 0 && double.IsFinite(m0 + m2);
        if (hasEnergy && frequencies[peak] > 0 && !densities.Contains(Missing))
        {
            values[(int)SeaVariable.Hs] = Math.Round(4 * Math.Sqrt(m0), Decimals);
            values[(int)SeaVariable.Tz] = Math.Round(Math.Sqrt(m0 / m2), Decimals);
            values[(int)SeaVariable.Tp] = Math.Round(1 / frequencies[peak], Decimals);
        }
    }
}
