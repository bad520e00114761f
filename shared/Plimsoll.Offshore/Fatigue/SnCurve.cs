namespace Plimsoll.Offshore.Fatigue;

/// <summary>
/// An S-N curve. The cycles to failure at a stress range S are N = 10^LogA / S^Slope. Beyond a knee, if there is one,
/// they follow a second slope.
/// </summary>
/// <param name="Slope">The exponent m.</param>
/// <param name="LogA">The base-10 logarithm of the constant, in the unit of the stresses.</param>
/// <param name="KneeCycles">The N at which the slope changes; infinite for a curve of one slope.</param>
/// <param name="SlopeBeyond">The exponent beyond the knee. It must be above 0 if there is a knee.</param>
public sealed record SnCurve(
    double Slope,
    double LogA,
    double KneeCycles = double.PositiveInfinity,
    double SlopeBeyond = 0
)
{
    /// <summary>Miner's damage of one cycle, 1 / N.</summary>
    /// <param name="range">The cycle's stress range, from 0 up. NaN gives NaN.</param>
    /// <exception cref="ArgumentOutOfRangeException">The range is negative.</exception>
    /// <exception cref="ArgumentException">The curve has a knee and no second slope.</exception>
    public double Damage(double range)
    {
        RequireSlopeBeyondKnee();
        if (range < 0)
        {
            throw new ArgumentOutOfRangeException(
                nameof(range),
                range,
                "A stress range is a cycle's highest stress less its lowest, and must be 0 or more."
            );
        }

        var damage = Math.Pow(range, Slope) / Math.Pow(10, LogA);
        var ratioToKnee = damage * KneeCycles;
        var isBeyondKnee = ratioToKnee < 1;
        return isBeyondKnee ? Math.Pow(ratioToKnee, SlopeBeyond / Slope) / KneeCycles : damage;
    }

    /// <summary>
    /// Miner's sum over a history of stress, by rainflow counting with the residue as half cycles (ASTM E1049).
    /// </summary>
    /// <exception cref="ArgumentException">
    /// A stress is not finite, or the curve has a knee and no second slope.
    /// </exception>
    public double Damage(IEnumerable<double> stresses)
    {
        RequireSlopeBeyondKnee();
        var rainflow = new Rainflow([]);
        var ofFullCycles = 0.0;
        foreach (var stress in stresses)
        {
            if (!double.IsFinite(stress))
            {
                throw new ArgumentException("A stress is not finite.", nameof(stresses));
            }

            rainflow.Add(stress, range => ofFullCycles += Damage(range));
        }

        var ofHalfCycles = rainflow.HalfCycles().Sum(range => Damage(range)) / 2;
        return ofFullCycles + ofHalfCycles;
    }

    // With a second slope of 0, every small cycle would do the damage of one at the knee. The curve is checked when it
    // is used, because an initializer or a `with` can set the knee and its slope after the constructor has run.
    private void RequireSlopeBeyondKnee()
    {
        var hasKnee = KneeCycles < double.PositiveInfinity;
        var hasSecondSlope = SlopeBeyond > 0;
        if (hasKnee && !hasSecondSlope)
        {
            throw new ArgumentException(
                $"An S-N curve with a knee needs a second slope. {nameof(KneeCycles)} is {KneeCycles}, "
                    + $"so {nameof(SlopeBeyond)} must be above 0, but it is {SlopeBeyond}."
            );
        }
    }
}
