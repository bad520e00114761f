using Plimsoll.Reliability.Annual;
using Plimsoll.Reliability.Methods;
using Plimsoll.Statistics;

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

    // Storms that depart from the observed ones fill in the corners of the weather that the record left empty, which
    // mostly raises the figure. So its lower end is lowered by this factor, though not below that of the count.
    private const double MostSmoothing = 2.5;

    /// <summary>
    /// Whether it depends on how several variables go together, and not on one variable's peaks alone.
    /// </summary>
    public bool RestsOnShapes { get; init; }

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
            RecordCount.WithRateTimes(Math.Min(mean, byClimate[beyond - 1]), 1 - Resolution),
            RecordCount.WithRateTimes(Math.Max(mean, byClimate[^beyond]), 1 + Resolution)
        );
        if (judgement.ObservedRates is not { } observed)
        {
            return new AnnualEstimate(Published(predicted), Counted: null);
        }

        var counted = RecordCount.WithInterval(ByClimate(inRecord, observed, shareOf)[0], judgement.Climate!.Years);
        if (RestsOnShapes)
        {
            predicted = predicted with { Low = RecordCount.WithRateTimes(predicted.Low, 1 / MostSmoothing) };
        }

        return new AnnualEstimate(Published(RecordCount.Floored(predicted, counted)), counted);
    }

    /// <summary>The probability in the mean climate, from only some storms. It is for comparing causes.</summary>
    public double FromOnly(Func<int, bool> counts) =>
        ByClimate(inStorms, judgement.Rates.Averaged(), storm => counts(storm) ? 1 : 0)[0];

    /// <summary>An estimate whose value is a mean over all that its interval spans, raised to the floor.</summary>
    public static Estimate Published(Estimate estimate)
    {
        var leastMean = TailShare * estimate.High;
        var raised = estimate with { Value = Math.Max(estimate.Value, leastMean) };
        return raised.ResolvedTo(FailureProbability.ForecastFloor);
    }

    private static double[] ByClimate(IAnnualFailure[] ways, StormRates rates, Func<int, double>? shareOf)
    {
        var shares = shareOf is null ? null : Enumerable.Range(rates.First, rates.Count).Select(shareOf).ToArray();
        return ways.Select(way => way.ByClimate(rates, shares))
            .Aggregate((some, others) => [.. some.Zip(others, (a, b) => a + (b * (1 - a)))]);
    }
}
