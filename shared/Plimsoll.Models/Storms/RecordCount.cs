using MathNet.Numerics.Distributions;
using Plimsoll.Reliability.Methods;
using Plimsoll.Statistics;
using Plimsoll.Statistics.Numerics;

namespace Plimsoll.Models.Storms;

/// <summary>
/// The annual probability that a record's own failures give, and the floor that it sets under a model's.
/// </summary>
internal static class RecordCount
{
    private const double TailShare = 0.025;

    // The lower end of a smaller count is 0 to every digit.
    private const double SmallestCount = 0.05;

    /// <summary>The annual rate of the events that have this probability of coming within a year.</summary>
    public static double RateOf(double probability) => -NearZero.Log1p(-Math.Min(probability, Math.BitDecrement(1)));

    public static double ProbabilityOf(double rate) => -NearZero.Expm1(-rate);

    public static double WithRateTimes(double probability, double factor) =>
        probability >= 1 ? 1 : ProbabilityOf(factor * RateOf(probability));

    /// <summary>
    /// A counted probability with the exact interval of a Poisson rate (Garwood 1936). With a random capacity the count
    /// is no whole number, and the interval errs wide.
    /// </summary>
    public static Estimate WithInterval(double probability, double years)
    {
        if (probability is > 0 and < FailureProbability.ForecastFloor)
        {
            return WithInterval(0, years);
        }

        var count = RateOf(probability) * years;
        var fewest = count < SmallestCount ? 0 : Gamma.InvCDF(count, 1, TailShare);
        var most = Gamma.InvCDF(count + 1, 1, 1 - TailShare);
        var low = Math.Min(probability, ProbabilityOf(fewest / years));
        return new Estimate(probability, low, Math.Max(probability, ProbabilityOf(most / years)));
    }

    /// <summary>
    /// A prediction raised to the count. Where the record has failed more often than predicted, the upper end rises
    /// with the value, as far as the count's own.
    /// </summary>
    public static Estimate Floored(Estimate predicted, Estimate counted)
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
