namespace Plimsoll.Reliability.Resilience;

/// <summary>
/// The resilience index of Ramadhani (2023), after Yarveisy, Gao and Khan (2020), with its three capacities. It is a
/// planning score, not a probability.
/// </summary>
/// <param name="Absorptive">The reliability left when the structure is disrupted.</param>
/// <param name="Adaptive">The share of the cycle not spent waiting for the repair.</param>
/// <param name="Restorative">How steeply, and how soon, the repair restores the structure.</param>
/// <param name="YearsLeft">The years until the reliability falls to the acceptable one; 0 once it has.</param>
internal readonly record struct ResilienceIndex(
    double Absorptive,
    double Adaptive,
    double Restorative,
    double YearsLeft
)
{
    // A failure rate of 0 is the limit of a long wait, which this many years reach to every printed digit.
    private const double MostYearsLeft = 1e12;

    public double Index => Absorptive + (Adaptive * Restorative * (1 - Absorptive));

    /// <summary>
    /// The rolling index: the past of the curve is what was observed, and its future follows the failure rate.
    /// </summary>
    /// <param name="policy">The operator's inputs.</param>
    /// <param name="yearsToBudget">The years in which that rate uses up what is left of the policy's budget.</param>
    /// <param name="elapsed">Years since the last repair.</param>
    /// <param name="exposure">Λ = -ln P(no failure since then).</param>
    /// <param name="crossedAt">The elapsed years at which Λ first reached the policy's budget, if it has.</param>
    public static ResilienceIndex Rolling(
        RepairPolicy policy,
        double yearsToBudget,
        double elapsed,
        double exposure,
        double? crossedAt
    )
    {
        if (crossedAt is { } crossing)
        {
            return FromCurve(policy, decline: crossing, disrupted: Math.Exp(-exposure));
        }

        var yearsLeft = Math.Min(MostYearsLeft, yearsToBudget);
        var index = FromCurve(policy, decline: elapsed + yearsLeft, disrupted: policy.AcceptableReliability);
        return index with { YearsLeft = yearsLeft };
    }

    /// <summary>The index of a reliability that declines from 1, waits, and is repaired.</summary>
    /// <param name="policy">How long the wait and the repair are.</param>
    /// <param name="decline">The years of the decline.</param>
    /// <param name="disrupted">The reliability at the end of the decline.</param>
    /// <param name="aged">What the reliability would then have been by ageing alone.</param>
    /// <param name="recovered">The reliability after the repair.</param>
    public static ResilienceIndex FromCurve(
        RepairPolicy policy,
        double decline,
        double disrupted,
        double aged = 1,
        double recovered = 1
    )
    {
        var cycle = decline + policy.DelayYears + policy.RepairYears;

        // The angle of the repair's slope, as a share of a right angle. Ramadhani divides radians by 90, which all but
        // removes the restorative capacity.
        var steepness = Math.Atan((recovered - disrupted) * cycle / policy.RepairYears) / (Math.PI / 2);
        return new ResilienceIndex(
            Absorptive: disrupted * (2 - aged),
            Adaptive: 1 - (policy.DelayYears / cycle),
            Restorative: steepness * recovered * (decline + policy.DelayYears) / cycle,
            YearsLeft: 0
        );
    }
}
