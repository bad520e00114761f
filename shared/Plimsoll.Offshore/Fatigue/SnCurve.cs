namespace Plimsoll.Offshore.Fatigue;

/// <summary>The cycles to failure at a stress range S: N = 10^LogA / S^Slope, and beyond a knee, along a second slope.</summary>
/// <param name="Slope">The exponent m.</param>
/// <param name="LogA">The base-10 logarithm of the constant, in the unit of the stresses.</param>
/// <param name="KneeCycles">The N at which the slope changes.</param>
/// <param name="SlopeBeyond">The exponent beyond that.</param>
public sealed record SnCurve(
    double Slope,
    double LogA,
    double KneeCycles = double.PositiveInfinity,
    double SlopeBeyond = 0
)
{
    /// <summary>Miner's damage of one cycle, 1 / N.</summary>
    public double Damage(double range) =>
        Math.Pow(range, Slope) / Math.Pow(10, LogA) is var damage && damage * KneeCycles < 1
            ? Math.Pow(damage * KneeCycles, SlopeBeyond / Slope) / KneeCycles
            : damage;

    /// <summary>Miner's sum over a history of stress, by rainflow counting with the residue as half cycles (ASTM E1049). Its values must be finite.</summary>
    public double Damage(IEnumerable<double> stresses)
    {
        var count = new Rainflow([]);
        var damage = 0.0;
        foreach (var stress in stresses)
        {
            count.Add(
                double.IsFinite(stress)
                    ? stress
                    : throw new ArgumentException("A stress is not finite.", nameof(stresses)),
                range => damage += Damage(range)
            );
        }

        return damage + (count.HalfCycles().Sum(range => Damage(range)) / 2);
    }
}
