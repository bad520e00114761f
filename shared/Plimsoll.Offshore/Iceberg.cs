namespace Plimsoll.Offshore;

/// <summary>An iceberg that wind, waves and current drive straight at a structure (Ramadhani 2023).</summary>
/// <param name="Length">Its length at the waterline, m.</param>
/// <param name="WindSpeed">The wind's speed, m/s.</param>
/// <param name="Current">The current's speed, m/s.</param>
/// <param name="WaveHeight">The waves' height, m.</param>
/// <param name="WaveDrift">The coefficient of the waves' drift force.</param>
internal readonly record struct Iceberg(
    double Length,
    double WindSpeed,
    double Current,
    double WaveHeight,
    double WaveDrift
)
{
    // The areas above and below water, over the square of the length.
    private const double SailArea = 0.115;
    private const double KeelArea = 0.612;

    /// <summary>The wind's force on the sail, N.</summary>
    public double WindForce => 0.5 * Wind.Density * SailArea * Length * Length * WindSpeed * WindSpeed;

    /// <summary>The waves' mean drift force, N.</summary>
    public double WaveForce => 0.5 * WaveDrift * Waves.Density * Waves.Gravity * Length * WaveHeight * WaveHeight;

    /// <summary>The speed (m/s) at which the water's drag balances the forces of wind and waves.</summary>
    public double Speed
    {
        get
        {
            if (Length == 0)
            {
                return Current;
            }

            var dragPerSquaredSpeed = 0.5 * Waves.Density * KeelArea * Length * Length;
            return Current + Math.Sqrt((WindForce + WaveForce) / dragPerSquaredSpeed);
        }
    }

    /// <summary>
    /// How far (m) the iceberg crushes before it stops, and how long (s) that takes. It moves as a mass on a spring,
    /// so the peak force is the stiffness times the penetration.
    /// </summary>
    /// <param name="mass">Its mass with the added mass, kg.</param>
    /// <param name="stiffness">The stiffness of the crushing, N/m.</param>
    public (double Penetration, double Seconds) Impact(double mass, double stiffness)
    {
        var secondsPerRadian = Math.Sqrt(mass / stiffness);
        var atRest = (WindForce + WaveForce) / stiffness;
        var freeSwing = Speed * secondsPerRadian;
        var penetration = atRest + Math.Sqrt((atRest * atRest) + (freeSwing * freeSwing));
        var phaseAtStop = (Math.PI / 2) + Math.Atan2(atRest, freeSwing);
        return (penetration, phaseAtStop * secondsPerRadian);
    }
}
