namespace Plimsoll.Offshore;

/// <summary>Wind that grows with height by a power law, from its speed at 10 m.</summary>
internal static class Wind
{
    /// <summary>The density of air, kg/m³.</summary>
    public const double Density = 1.226;

    private const double ReferenceHeight = 10;

    /// <summary>The speed at a height (m).</summary>
    public static double At(double speed, double height, double exponent) =>
        speed * Math.Pow(height / ReferenceHeight, exponent);

    /// <summary>The mean of ½ ρ U² (Pa) between two heights, which may be equal.</summary>
    public static double Pressure(double speed, double bottom, double top, double exponent) =>
        0.5 * Density * speed * speed * MeanSquaredProfile(bottom, top, exponent);

    private static double MeanSquaredProfile(double bottom, double top, double exponent)
    {
        var power = 1 + (2 * exponent);
        if (top == bottom)
        {
            return Math.Pow(top / ReferenceHeight, power - 1);
        }

        var difference = Math.Pow(top / ReferenceHeight, power) - Math.Pow(bottom / ReferenceHeight, power);
        return ReferenceHeight * difference / (power * (top - bottom));
    }
}
