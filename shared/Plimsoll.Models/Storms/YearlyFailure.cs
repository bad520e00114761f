using MathNet.Numerics.Distributions;
using Plimsoll.Reliability.Annual;
using Plimsoll.Reliability.Methods;
using Plimsoll.Statistics;
using Plimsoll.Statistics.Numerics;

namespace Plimsoll.Models.Storms;

/// <summary>An annual probability, and the one that was counted in the record; null if there is no record.</summary>
internal sealed record AnnualEstimate(Estimate Predicted, Estimate? Counted);

/// <summary>The failure of a structure, or of a part of it, within a year.</summary>
/// <param name="judgement">The storms and the observed episodes.</param>
/// <param name="inStorms">The ways to fail, prepared for the storms. Taking them as independent errs high.</param>
/// <param name="inRecord">The same, prepared for the observed episodes.</param>
internal sealed class YearlyFailure(StormJudgement judgement, IAnnualFailure[] inStorms, IAnnualFailure[] inRecord)
{
    private const double TailShare = 0.025;

    // The relative error of the tables and the quadrature, which no climate shows.
    private const double Resolution = 0.04;

    /// <summary>
    /// The mean over the climates, with the interval that holds 95% of them. It is never below what was counted.
    /// </summary>
    /// <param name="shareOf">The share of a storm's arrivals that count, by its index; null if all do.</param>
    public AnnualEstimate Estimate(Func<int, double>? shareOf = null)
    {
        var byClimate = ByClimate(inStorms, judgement.Rates, shareOf);
        Array.Sort(byClimate);
        var mean = byClimate.Average();
        var beyond = Math.Max(1, (int)(TailShare * byClimate.Length));
        var predicted = new Estimate(
            mean,
            WithRateTimes(Math.Min(mean, byClimate[beyond - 1]), 1 - Resolution),
            WithRateTimes(Math.Max(mean, byClimate[^beyond]), 1 + Resolution)
        );
        if (judgement.ObservedRates is not { } observed)
        {
            return new AnnualEstimate(Published(predicted), Counted: null);
        }

        var counted = WithPoissonInterval(ByClimate(inRecord, observed, shareOf)[0], judgement.Climate!.Years);
        return new AnnualEstimate(Published(NoLowerThan(counted, predicted)), counted);
    }

    /// <summary>The probability in the mean climate, from only some storms. It is for comparing causes.</summary>
    public double FromOnly(Func<int, bool> counts) =>
        ByClimate(inStorms, judgement.Rates.Averaged(), storm => counts(storm) ? 1 : 0)[0];

    /// <summary>An estimate whose value is a mean over all that its interval spans, raised to the floor.</summary>
    public static Estimate Published(Estimate estimate)
    {
        var leastMean = TailShare * estimate.High;
        return (estimate with { Value = Math.Max(estimate.Value, leastMean) }).ResolvedTo(
            FailureProbability.ForecastFloor
        );
    }

    private static double[] ByClimate(IAnnualFailure[] ways, StormRates rates, Func<int, double>? shareOf)
    {
        var shares = shareOf is null ? null : Enumerable.Range(rates.First, rates.Count).Select(shareOf).ToArray();
        return ways.Select(way => way.ByClimate(rates, shares))
            .Aggregate((some, others) => [.. some.Zip(others, (a, b) => a + (b * (1 - a)))]);
    }

    private static double RateOf(double probability) => -NearZero.Log1p(-Math.Min(probability, Math.BitDecrement(1)));

    private static double ProbabilityOf(double rate) => -NearZero.Expm1(-rate);

    private static double WithRateTimes(double probability, double factor) =>
        probability >= 1 ? 1 : ProbabilityOf(factor * RateOf(probability));

    // The exact interval of a Poisson rate (Garwood 1936). With a random capacity the count is no whole number, and
    // the interval errs wide.
    private static Estimate WithPoissonInterval(double probability, double years)
    {
        var count = RateOf(probability) * years;
        var fewest = count < 0.05 ? 0 : Gamma.InvCDF(count, 1, TailShare);
        var most = Gamma.InvCDF(count + 1, 1, 1 - TailShare);
        var low = Math.Min(probability, ProbabilityOf(fewest / years));
        return new Estimate(probability, low, Math.Max(probability, ProbabilityOf(most / years)));
    }

    // Where the record has failed more often than the storms do, the upper end rises with the value, as far as the
    // count's own.
    private static Estimate NoLowerThan(Estimate counted, Estimate predicted)
    {
        var high = predicted.High;
        if (counted.Value > predicted.Value)
        {
            var shortfall = RateOf(counted.Value) / RateOf(predicted.Value);
            var raised = double.IsFinite(shortfall) ? WithRateTimes(high, shortfall) : 1;
            high = Math.Max(high, Math.Min(raised, counted.High));
        }

        return predicted.AtLeast(counted with { High = Math.Max(high, counted.Value) });
    }
}
