namespace Plimsoll.Offshore;

/// <summary>Relations between the height and the period of deep-water waves.</summary>
internal static class Waves
{
    /// <summary>The acceleration of gravity, m/s².</summary>
    public const double Gravity = 9.81;

    /// <summary>The period (s) of a sea of this height (m) and steepness, s = 2π H / (g T²).</summary>
    public static double Period(double height, double steepness) => Math.Sqrt(2 * Math.PI * height / (Gravity * steepness));

    /// <summary>The period that keeps a sea as steep when its height is multiplied by <paramref name="heightRatio"/>.</summary>
    public static double PeriodAtEqualSteepness(double period, double heightRatio) => period * Math.Sqrt(heightRatio);
}
