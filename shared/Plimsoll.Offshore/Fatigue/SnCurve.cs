namespace Plimsoll.Offshore.Fatigue;

/// <summary>The cycles to failure at a stress range S: N = 10^LogA / S^Slope, and beyond a knee, along a second slope.</summary>
internal sealed record SnCurve(double Slope, double LogA, double KneeCycles = double.PositiveInfinity, double SlopeBeyond = 0)
{
    /// <summary>Miner's damage of one cycle, 1 / N.</summary>
    public double Damage(double range) => Math.Pow(range, Slope) / Math.Pow(10, LogA) is var damage && damage * KneeCycles < 1
        ? Math.Pow(damage * KneeCycles, SlopeBeyond / Slope) / KneeCycles
        : damage;
}
