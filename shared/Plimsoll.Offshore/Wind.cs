namespace Plimsoll.Offshore;

/// <summary>Wind that grows with height by a power law, from its speed at 10 m.</summary>
internal static class Wind
{
    /// <summary>The density of air, kg/m³.</summary>
    public const double Density = 1.226;

    public static double At(double speed, double height, double exponent) => speed * Math.Pow(height / 10, exponent);

    /// <summary>The mean of ½ ρ U² (Pa) between two heights, which may be equal.</summary>
    public static double Pressure(double speed, double bottom, double top, double exponent)
    {
        var power = 1 + (2 * exponent);
        var profile =
            top == bottom
                ? Math.Pow(top / 10, power - 1)
                : 10 * (Math.Pow(top / 10, power) - Math.Pow(bottom / 10, power)) / (power * (top - bottom));
        return 0.5 * Density * speed * speed * profile;
    }
}
