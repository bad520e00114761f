using System.Text.Json.Serialization;
using Plimsoll.Common;
using Plimsoll.Contracts;
using Plimsoll.Reliability.Resilience;
using Plimsoll.Statistics.Numerics;

namespace Plimsoll.Risk;

/// <summary>The exposure Λ that an asset has used up: that of its observed steps, and the climate's rate for the time that nobody saw.</summary>
/// <param name="Since">The start of this service life.</param>
/// <param name="Elapsed">Its length in years when the exposure was last complete.</param>
/// <param name="Exposure">Λ at that time.</param>
/// <param name="UnobservedYears">The unobserved time that has been charged.</param>
/// <param name="UnobservedExposure">What it was charged.</param>
/// <param name="CrossedAt">The elapsed years at which Λ first reached the budget.</param>
internal sealed record ResilienceLedger(
    [property: JsonPropertyName("since")] long Since,
    [property: JsonPropertyName("elapsed")] double Elapsed = 0,
    [property: JsonPropertyName("exposure")] double Exposure = 0,
    [property: JsonPropertyName("unobserved_years")] double UnobservedYears = 0,
    [property: JsonPropertyName("unobserved_exposure")] double UnobservedExposure = 0,
    [property: JsonPropertyName("crossed_at")] double? CrossedAt = null
)
{
    /// <param name="last">The ledger after the step before.</param>
    /// <param name="service">The observed steps, this one included.</param>
    /// <param name="elapsedSeconds">The service life at the end of this step.</param>
    /// <param name="annual">pf_year. While it is unknown, unobserved time waits to be charged.</param>
    /// <param name="policy">The repair policy.</param>
    public static ResilienceLedger After(
        ResilienceLedger? last,
        ServiceRecord service,
        long elapsedSeconds,
        double? annual,
        RepairPolicy policy
    )
    {
        var before = last?.Since == service.Since ? last : new ResilienceLedger(service.Since);
        var elapsed = (double)elapsedSeconds / Duration.Year;
        var unobserved = (double)(elapsedSeconds - service.ObservedSeconds) / Duration.Year;
        var charged =
            before.UnobservedExposure + (Hazard(annual ?? 0) * Math.Max(0, unobserved - before.UnobservedYears));
        var exposure = Hazard(service.Failure) + charged;

        // Across a gap the crossing is interpolated. A budget that was raised in the site file undoes it.
        var crossing =
            annual is null || before.Exposure >= policy.Budget
                ? elapsed
                : before.Elapsed
                    + ((elapsed - before.Elapsed) * (policy.Budget - before.Exposure) / (exposure - before.Exposure));
        double? crossedAt = exposure < policy.Budget ? null : before.CrossedAt ?? crossing;
        return annual is null
            ? before with
            {
                CrossedAt = crossedAt,
            }
            : new ResilienceLedger(service.Since, elapsed, exposure, unobserved, charged, crossedAt);
    }

    public ResilienceIndex Index(double annual, RepairPolicy policy) =>
        ResilienceIndex.Rolling(policy, Hazard(annual), Elapsed, Exposure, CrossedAt);

    // Certain failure is held just short of 1, so that the sums stay finite.
    private static double Hazard(double probability) => -NearZero.Log1p(-Math.Min(probability, 1 - 1e-15));
}
