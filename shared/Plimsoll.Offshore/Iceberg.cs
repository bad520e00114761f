namespace Plimsoll.Offshore;

/// <summary>An iceberg that wind, waves and current drive straight at a structure (Ramadhani 2023).</summary>
/// <param name="Length">At the waterline, m.</param>
/// <param name="WindSpeed">m/s.</param>
/// <param name="Current">m/s.</param>
/// <param name="WaveHeight">m.</param>
/// <param name="WaveDrift">The coefficient of the waves' drift force.</param>
internal readonly record struct Iceberg(
    double Length,
    double WindSpeed,
    double Current,
    double WaveHeight,
    double WaveDrift
)
{
    // Its areas above and below water, over the square of its length.
    private const double Sail = 0.115,
        Keel = 0.612;

    public double WindForce => 0.5 * Wind.Density * Sail * Length * Length * WindSpeed * WindSpeed;

    public double WaveForce => 0.5 * WaveDrift * Waves.Density * Waves.Gravity * Length * WaveHeight * WaveHeight;

    /// <summary>The speed (m/s) at which the water's drag balances them.</summary>
    public double Speed =>
        Length == 0
            ? Current
            : Current + Math.Sqrt((WindForce + WaveForce) / (0.5 * Waves.Density * Keel * Length * Length));

    /// <summary>How far (m) it crushes before it stops, and how long (s) that takes. The force is the stiffness times the first.</summary>
    /// <param name="mass">With its added mass, kg.</param>
    /// <param name="stiffness">Of the crushing, N/m.</param>
    public (double Penetration, double Seconds) Impact(double mass, double stiffness)
    {
        var rest = (WindForce + WaveForce) / stiffness;
        var swing = Speed * Math.Sqrt(mass / stiffness);
        return (
            rest + Math.Sqrt((rest * rest) + (swing * swing)),
            ((Math.PI / 2) + Math.Atan2(rest, swing)) * Math.Sqrt(mass / stiffness)
        );
    }
}
