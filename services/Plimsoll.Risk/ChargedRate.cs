using Plimsoll.Reliability.Resilience;

namespace Plimsoll.Risk;

/// <summary>The rate of failure at which an asset's unobserved time and its future are charged.</summary>
internal sealed class ChargedRate
{
    private readonly double presentRate;
    private readonly RateByAge? byAge;
    private readonly double age;

    /// <param name="pfYear">Its present annual probability.</param>
    /// <param name="byAge">Its rate through its life; null if that is constant, and pf_year's.</param>
    /// <param name="age">Its present age.</param>
    public ChargedRate(double pfYear, RateByAge? byAge, double age)
    {
        presentRate = ResilienceLedger.Hazard(pfYear);
        this.byAge = byAge?.AtLeast(presentRate);
        this.age = age;
    }

    /// <summary>The hazard of some years that began some years ago.</summary>
    public double OfYearsFrom(double yearsAgo, double years) =>
        byAge?.HazardBetween(age - yearsAgo, age - yearsAgo + years) ?? presentRate * years;

    /// <summary>The years until a further hazard has been met, and whether that may be later still.</summary>
    public (double Years, bool IsLowerBound) YearsUntil(double hazard) =>
        byAge?.YearsUntil(age, hazard) ?? (hazard / presentRate, false);
}
