using Plimsoll.Domain.Sea;

namespace Plimsoll.Feeds.Ndbc;

internal static class Spectrum
{
    // The marker of a missing density, which fills a whole row.
    private const double Missing = 999;

    /// <summary>Sets Hs = 4 √m0, Tz = √(m0 / m2) by the trapezoid rule, and Tp from the first highest band. A spectrum with a gap, or with no energy, sets nothing.</summary>
    /// <param name="frequencies">In Hz.</param>
    /// <param name="densities">In m²/Hz.</param>
    /// <param name="values">A sea state.</param>
    public static void Reduce(ReadOnlySpan<double> frequencies, ReadOnlySpan<double> densities, double[] values)
    {
        var m0 = 0.0;
        var m2 = 0.0;
        var peak = 0;
        for (var i = 1; i < densities.Length; i++)
        {
            var halfWidth = (frequencies[i] - frequencies[i - 1]) / 2;
            m0 += halfWidth * (densities[i] + densities[i - 1]);
            m2 +=
                halfWidth
                * (
                    (densities[i] * frequencies[i] * frequencies[i])
                    + (densities[i - 1] * frequencies[i - 1] * frequencies[i - 1])
                );
            peak = densities[i] > densities[peak] ? i : peak;
        }

        if (m0 > 0 && m2 > 0 && frequencies[peak] > 0 && double.IsFinite(m0 + m2) && !densities.Contains(Missing))
        {
            (values[(int)SeaVariable.Hs], values[(int)SeaVariable.Tz], values[(int)SeaVariable.Tp]) = (
                Math.Round(4 * Math.Sqrt(m0), 6),
                Math.Round(Math.Sqrt(m0 / m2), 6),
                Math.Round(1 / frequencies[peak], 6)
            );
        }
    }
}
