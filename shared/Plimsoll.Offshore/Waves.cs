namespace Plimsoll.Offshore;

/// <summary>Relations between the heights, periods and lengths of waves, in metres and seconds. A period or a depth that is not above 0 gives NaN.</summary>
public static class Waves
{
    /// <summary>The acceleration of gravity, m/s².</summary>
    internal const double Gravity = 9.81;

    /// <summary>The density of sea water, kg/m³.</summary>
    internal const double Density = 1025;

    /// <summary>The wave number (1/m) of a period (s) at a depth (m), from ω² = g k tanh(k d).</summary>
    public static double Number(double period, double depth)
    {
        var deep = Math.Tau * Math.Tau * depth / (Gravity * period * period);
        if (!(period > 0 && depth > 0) || deep > 18)
        {
            return period > 0 && depth > 0 ? deep / depth : double.NaN;
        }

        // Newton's method, from a start that is within 1% (after Hunt 1979).
        var kd = Math.Sqrt(
            deep
                * (
                    deep
                    + (1 / (1 + (deep * (0.6522 + (deep * (0.4622 + (deep * deep * (0.0864 + (0.0675 * deep)))))))))
                )
        );
        for (var i = 0; i < 2; i++)
        {
            var tanh = 1 - (2 / (Math.Exp(2 * kd) + 1));
            kd -= ((kd * tanh) - deep) / (tanh + (kd * (1 - (tanh * tanh))));
        }

        return kd / depth;
    }

    /// <summary>Whether a regular wave is steeper than can stand (Miche 1944).</summary>
    public static bool Breaks(double height, double period, double depth) =>
        Number(period, depth) is var k && height * k / Math.Tau > 0.142 * Math.Tanh(k * depth);

    /// <summary>The height of the wave that a share exp(-rarity) of a sea's waves exceed, by Rayleigh's law.</summary>
    public static double Height(double hs, double rarity) => hs * Math.Sqrt(rarity / 2);

    /// <summary>The same for its crests above still water, to second order in a short-crested sea (Forristall 2000).</summary>
    public static double Crest(double hs, double tz, double depth, double rarity)
    {
        // The mean period of a JONSWAP sea. The fit ends at about these steepnesses and Ursell numbers.
        var mean = 1.073 * tz;
        var steepness = Math.Min(0.1, Math.Tau * hs / (Gravity * mean * mean));
        var ursell = Math.Min(1, Ursell(hs, mean, depth));
        return hs
            * (0.3536 + (0.2568 * steepness) + (0.08 * ursell))
            * Math.Pow(rarity, 1 / (2 - (1.7912 * steepness) - (0.5302 * ursell) + (0.284 * ursell * ursell)));
    }

    /// <summary>H / (k² d³), which grows as waves feel the bottom.</summary>
    internal static double Ursell(double height, double period, double depth) =>
        height / (Math.Pow(Number(period, depth), 2) * depth * depth * depth);

    /// <summary>The period (s) of a sea of this height (m) and steepness, s = 2π H / (g T²).</summary>
    internal static double Period(double height, double steepness) =>
        Math.Sqrt(2 * Math.PI * height / (Gravity * steepness));

    /// <summary>The period that keeps a sea as steep when its height is multiplied by <paramref name="heightRatio"/>.</summary>
    internal static double PeriodAtEqualSteepness(double period, double heightRatio) => period * Math.Sqrt(heightRatio);
}
