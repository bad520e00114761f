namespace Plimsoll.Offshore;

/// <summary>
/// Relations between the heights, periods and lengths of waves, in metres and seconds. A period or a depth that is not
/// above 0 gives NaN.
/// </summary>
public static class Waves
{
    /// <summary>The acceleration of gravity, m/s².</summary>
    internal const double Gravity = 9.81;

    /// <summary>The density of sea water, kg/m³.</summary>
    internal const double Density = 1025;

    // From this k d up, tanh(k d) is 1 to within rounding.
    private const double DeepWaterKd = 18;

    private const int NewtonSteps = 2;

    // Miche's limit on height over length, in deep water.
    private const double BreakingSteepness = 0.142;

    // The mean period of a JONSWAP sea over its zero-crossing period.
    private const double MeanPeriodPerTz = 1.073;

    // Forristall's fit ends at about this steepness and Ursell number.
    private const double MostFittedSteepness = 0.1;
    private const double MostFittedUrsell = 1;

    /// <summary>The wave number (1/m) of a period (s) at a depth (m), from ω² = g k tanh(k d).</summary>
    public static double Number(double period, double depth)
    {
        var isDefined = period > 0 && depth > 0;
        if (!isDefined)
        {
            return double.NaN;
        }

        // y is ω² d / g, which is k d in deep water.
        var y = Math.Tau * Math.Tau * depth / (Gravity * period * period);
        if (y > DeepWaterKd)
        {
            return y / depth;
        }

        // Newton's method, from a start that is within 1% (after Hunt 1979).
        var polynomial = 1 + (y * (0.6522 + (y * (0.4622 + (y * y * (0.0864 + (0.0675 * y)))))));
        var kd = Math.Sqrt(y * (y + (1 / polynomial)));
        for (var step = 0; step < NewtonSteps; step++)
        {
            var tanh = 1 - (2 / (Math.Exp(2 * kd) + 1));
            kd -= ((kd * tanh) - y) / (tanh + (kd * (1 - (tanh * tanh))));
        }

        return kd / depth;
    }

    /// <summary>Whether a regular wave is steeper than can stand (Miche 1944).</summary>
    public static bool Breaks(double height, double period, double depth)
    {
        var k = Number(period, depth);
        return height * k / Math.Tau > BreakingSteepness * Math.Tanh(k * depth);
    }

    /// <summary>The height of the wave that a share exp(-rarity) of a sea's waves exceed, by Rayleigh's law.</summary>
    public static double Height(double hs, double rarity) => hs * Math.Sqrt(rarity / 2);

    /// <summary>
    /// The height above still water that a share exp(-rarity) of a sea's crests exceed, by the Weibull distribution
    /// that Forristall (2000) fitted to second-order, short-crested seas.
    /// </summary>
    public static double Crest(double hs, double tz, double depth, double rarity)
    {
        var meanPeriod = MeanPeriodPerTz * tz;
        var steepness = Math.Min(MostFittedSteepness, Math.Tau * hs / (Gravity * meanPeriod * meanPeriod));
        var ursell = Math.Min(MostFittedUrsell, Ursell(hs, meanPeriod, depth));
        var scale = 0.3536 + (0.2568 * steepness) + (0.08 * ursell);
        var shape = 2 - (1.7912 * steepness) - (0.5302 * ursell) + (0.284 * ursell * ursell);
        return hs * scale * Math.Pow(rarity, 1 / shape);
    }

    /// <summary>The Ursell number H / (k² d³), which grows as waves feel the bottom.</summary>
    internal static double Ursell(double height, double period, double depth) =>
        height / (Math.Pow(Number(period, depth), 2) * depth * depth * depth);

    /// <summary>The period (s) of a sea of this height (m) and steepness, s = 2π H / (g T²).</summary>
    internal static double Period(double height, double steepness) =>
        Math.Sqrt(2 * Math.PI * height / (Gravity * steepness));

    /// <summary>
    /// The period that keeps a sea as steep when its height is multiplied by <paramref name="heightRatio"/>.
    /// </summary>
    internal static double PeriodAtEqualSteepness(double period, double heightRatio) => period * Math.Sqrt(heightRatio);
}
