using System.Text.Json.Serialization;
using Plimsoll.Common;
using Plimsoll.Contracts;
using Plimsoll.Reliability.Resilience;
using Plimsoll.Statistics.Numerics;

namespace Plimsoll.Risk;

/// <summary>
/// The exposure Λ that an asset has used up: that of its observed steps, and the climate's rate for the time that
/// nobody saw.
/// </summary>
/// <param name="Since">The start of this service life.</param>
/// <param name="Elapsed">Its length in years when the exposure was last complete.</param>
/// <param name="Exposure">Λ at that time.</param>
/// <param name="UnobservedYears">The unobserved time that has been charged.</param>
/// <param name="UnobservedExposure">What that time was charged.</param>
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
    /// <summary>Certain failure is held just short of 1, so that the sums stay finite.</summary>
    public const double LargestProbability = 1 - 1e-15;

    /// <summary>The ledger after one more step.</summary>
    /// <param name="last">The ledger after the step before.</param>
    /// <param name="service">The observed steps, this one included.</param>
    /// <param name="elapsedSeconds">The service life at the end of this step.</param>
    /// <param name="rate">While it is unknown, unobserved time waits to be charged.</param>
    /// <param name="policy">The repair policy.</param>
    public static ResilienceLedger After(
        ResilienceLedger? last,
        ServiceRecord service,
        long elapsedSeconds,
        ChargedRate? rate,
        RepairPolicy policy
    )
    {
        var before = last?.Since == service.Since ? last : new ResilienceLedger(service.Since);
        var elapsed = (double)elapsedSeconds / Duration.Year;
        var unobservedYears = (double)(elapsedSeconds - service.ObservedSeconds) / Duration.Year;
        var unobservedExposure = before.ChargeFor(unobservedYears, rate);

        // A young climate has seldom seen its storms, so what it charged must not stand against a higher rate of today.
        // An ageing asset is held to the rate of its youngest years, since the time was lost no earlier than those.
        var charge = Math.Max(unobservedExposure, rate?.OfYearsFrom(yearsAgo: elapsed, unobservedYears) ?? 0);
        var exposure = (service.Exposure ?? Hazard(service.Failure)) + charge;

        // A budget that was raised in the site file undoes an earlier crossing.
        var isWithinBudget = exposure < policy.Budget;
        if (rate is null)
        {
            return before with { CrossedAt = isWithinBudget ? null : before.CrossedAt ?? elapsed };
        }

        double? crossedAt = isWithinBudget
            ? null
            : before.CrossedAt ?? before.CrossingOnTheWayTo(elapsed, exposure, policy.Budget);
        return new ResilienceLedger(service.Since, elapsed, exposure, unobservedYears, unobservedExposure, crossedAt);
    }

    public ResilienceIndex Index(double yearsLeft, RepairPolicy policy) =>
        ResilienceIndex.Rolling(policy, yearsLeft, Elapsed, Exposure, CrossedAt);

    /// <summary>-ln(1 - p), which adds up over time.</summary>
    public static double Hazard(double probability) => -NearZero.Log1p(-Math.Min(probability, LargestProbability));

    // Time that late data has filled in is given back at the mean rate at which it was charged.
    private double ChargeFor(double unobservedYears, ChargedRate? rate)
    {
        var further = unobservedYears - UnobservedYears;
        if (further < 0)
        {
            return UnobservedExposure * unobservedYears / UnobservedYears;
        }

        return UnobservedExposure + (rate?.OfYearsFrom(yearsAgo: further, further) ?? 0);
    }

    /// <summary>
    /// When Λ reached the budget, on a straight line to a later time, which may lie beyond a long gap.
    /// </summary>
    private double CrossingOnTheWayTo(double laterElapsed, double laterExposure, double budget)
    {
        if (Exposure >= budget)
        {
            return laterElapsed;
        }

        return Elapsed + ((laterElapsed - Elapsed) * (budget - Exposure) / (laterExposure - Exposure));
    }
}
