namespace Plimsoll.Offshore.Fatigue;

/// <summary>
/// An S-N curve. The cycles to failure at a stress range S are N = 10^LogA / S^Slope. Beyond a knee, if there is one,
/// they follow a second slope. A value outside its range, or NaN, throws an <see cref="ArgumentOutOfRangeException"/>.
/// </summary>
/// <param name="Slope">The exponent m, above 0.</param>
/// <param name="LogA">The base-10 logarithm of the constant, in the unit of the stresses: from -300 to 300.</param>
/// <param name="KneeCycles">The N at which the slope changes, above 0; infinite for a curve of one slope.</param>
/// <param name="SlopeBeyond">The exponent beyond the knee. It must be above 0 if there is a knee.</param>
public sealed record SnCurve(
    double Slope,
    double LogA,
    double KneeCycles = double.PositiveInfinity,
    double SlopeBeyond = 0
)
{
    // Beyond this the constant overflows, and every cycle would seem harmless. A caller has probably given A itself.
    private const double LargestLogA = 300;

    /// <summary>The exponent m, above 0.</summary>
    public double Slope
    {
        get;
        init => field = CheckSlope(value);
    } = CheckSlope(Slope);

    /// <summary>The base-10 logarithm of the constant, in the unit of the stresses: from -300 to 300.</summary>
    public double LogA
    {
        get;
        init => field = CheckLogA(value);
    } = CheckLogA(LogA);

    /// <summary>The N at which the slope changes, above 0; infinite for a curve of one slope.</summary>
    public double KneeCycles
    {
        get;
        init => field = CheckKnee(value);
    } = CheckKnee(KneeCycles);

    /// <summary>The exponent beyond the knee, from 0 up. It must be above 0 if there is a knee.</summary>
    public double SlopeBeyond
    {
        get;
        init => field = CheckSlopeBeyond(value);
    } = CheckSlopeBeyond(SlopeBeyond);

    /// <summary>Miner's damage of one cycle, 1 / N.</summary>
    /// <param name="range">The cycle's highest stress less its lowest, from 0 up.</param>
    /// <exception cref="ArgumentOutOfRangeException">The range is negative, or not finite.</exception>
    /// <exception cref="ArgumentException">The curve has a knee and no second slope.</exception>
    public double Damage(double range)
    {
        RequireSlopeBeyondKnee();
        return DamageOfCycle(Checked.NotNegative(range));
    }

    /// <summary>
    /// Miner's sum over a history of stress, whose cycles are those of <see cref="RainflowCycle.Find"/>.
    /// </summary>
    /// <exception cref="ArgumentException">
    /// A stress is not finite, or the curve has a knee and no second slope.
    /// </exception>
    public double Damage(IEnumerable<double> stresses)
    {
        ArgumentNullException.ThrowIfNull(stresses);
        RequireSlopeBeyondKnee();
        return RainflowCycle
            .Enumerate(stresses, nameof(stresses))
            .Sum(cycle => cycle.Count * DamageOfCycle(cycle.Range));
    }

    /// <summary>The damage of one cycle, with no checks: NaN gives NaN.</summary>
    internal double DamageOfCycle(double range)
    {
        var damage = Math.Pow(range, Slope) / Math.Pow(10, LogA);
        var ratioToKnee = damage * KneeCycles;
        var isBeyondKnee = ratioToKnee < 1;
        return isBeyondKnee ? Math.Pow(ratioToKnee, SlopeBeyond / Slope) / KneeCycles : damage;
    }

    private static double CheckSlope(double value) => Checked.Positive(value, nameof(Slope));

    private static double CheckLogA(double value) => Checked.Between(value, -LargestLogA, LargestLogA, nameof(LogA));

    private static double CheckKnee(double value) =>
        double.IsPositiveInfinity(value) ? value : Checked.Positive(value, nameof(KneeCycles));

    private static double CheckSlopeBeyond(double value) => Checked.NotNegative(value, nameof(SlopeBeyond));

    // With a second slope of 0, every small cycle would do the damage of one at the knee. This is checked when the
    // curve is used, because an initializer or a `with` can set the knee and its slope after the constructor has run.
    private void RequireSlopeBeyondKnee()
    {
        var hasKnee = KneeCycles < double.PositiveInfinity;
        if (hasKnee && SlopeBeyond == 0)
        {
            throw new ArgumentException(
                $"An S-N curve with a knee needs a second slope. {nameof(KneeCycles)} is {KneeCycles}, "
                    + $"so {nameof(SlopeBeyond)} must be above 0, but it is {SlopeBeyond}."
            );
        }
    }
}
