using MathNet.Numerics;
using MathNet.Numerics.Statistics;
using Plimsoll.Statistics.Numerics;

namespace Plimsoll.Statistics;

/// <summary>
/// A probability or a level with its 95% interval. Its time basis is that of the figure that holds it.
/// </summary>
/// <param name="Value">The best estimate, or an upper bound where nothing better is known.</param>
/// <param name="Low">The lower end of the interval; 0 for a bound, and NaN for an approximation that has none.</param>
/// <param name="High">The upper end; NaN likewise.</param>
public readonly record struct Estimate(double Value, double Low, double High)
{
    // The quantiles that bound a 95% interval.
    private const double LowQuantile = 0.025;
    private const double HighQuantile = 0.975;

    // With no event in n trials, 3 / n is a 95% upper bound.
    private const double RuleOfThree = 3;

    // When both its shapes pass this, a beta distribution is as good as normal.
    private const double NearlyNormalShape = 1e4;

    // The logarithm of a probability below any that a count can give.
    private const double LeastLogProbability = -60;

    internal static Estimate Exactly(double value) => new(value, value, value);

    /// <summary>All that is known is an upper bound, which then stands as the value: unknown is never safe.</summary>
    internal static Estimate AtMost(double bound) => new(bound, 0, bound);

    /// <summary>An interval that reaches a factor exp(<paramref name="halfWidth"/>) to either side.</summary>
    internal static Estimate Within(double value, double halfWidth)
    {
        var capped = Math.Min(1, value);
        return new Estimate(capped, capped * Math.Exp(-halfWidth), Math.Min(1, value * Math.Exp(halfWidth)));
    }

    /// <summary>
    /// A share of independent trials, with the exact interval of Clopper and Pearson (1934). With no event it is a
    /// bound, and not 0.
    /// </summary>
    internal static Estimate FromCount(long events, long trials)
    {
        if (events == 0)
        {
            return AtMost(Math.Min(1, RuleOfThree / trials));
        }

        var low = BetaQuantile(events, trials - events + 1, LowQuantile);
        var high = events == trials ? 1 : BetaQuantile(events + 1, trials - events, HighQuantile);
        return new Estimate((double)events / trials, low, high);
    }

    /// <summary>
    /// The mean of independent, unbiased estimates, with Student's interval on a log scale, widened by their relative
    /// resolution.
    /// </summary>
    internal static Estimate FromReplicates(double[] values, double resolution = 0)
    {
        var (mean, sd) = ArrayStatistics.MeanStandardDeviation(values);
        var t = StudentT.Quantile(HighQuantile, values.Length - 1);
        var relativeHalfWidth = t * sd / Math.Sqrt(values.Length) / mean;
        return Within(mean, relativeHalfWidth + resolution);
    }

    /// <summary>Whether it has the form of <see cref="AtMost"/>.</summary>
    internal bool IsOnlyBound() => Low == 0 && Value > 0 && Value == High;

    /// <summary>The same value, with an interval that also spans <paramref name="other"/>'s.</summary>
    internal Estimate Spanning(Estimate other) => new(Value, Math.Min(Low, other.Low), Math.Max(High, other.High));

    /// <summary>The larger of two estimates, taken separately for the value and for each end.</summary>
    internal Estimate AtLeast(Estimate other) =>
        new(Math.Max(Value, other.Value), Math.Max(Low, other.Low), Math.Max(High, other.High));

    internal Estimate Times(double factor) => new(Value * factor, Low * factor, High * factor);

    /// <summary>The sum, with the ends of the intervals added as if their errors went together.</summary>
    internal Estimate Plus(Estimate other) => new(Value + other.Value, Low + other.Low, High + other.High);

    /// <summary>The probability of this event or an independent one.</summary>
    internal Estimate Or(Estimate other) =>
        new(Value + (other.Value * (1 - Value)), Low + (other.Low * (1 - Low)), High + (other.High * (1 - High)));

    /// <summary>
    /// Allows for the smallest probability that a method resolves. A value or an upper end below that floor is raised
    /// to it, and a lower end below it becomes 0.
    /// </summary>
    internal Estimate ResolvedTo(double floor) =>
        new(Math.Max(Value, floor), Low < floor ? 0 : Low, Math.Max(High, floor));

    private static double BetaQuantile(double a, double b, double p)
    {
        if (a > NearlyNormalShape && b > NearlyNormalShape)
        {
            var sd = Math.Sqrt(a * b / Math.Pow(a + b, 3));
            return (a / (a + b)) + (StandardNormal.Quantile(p) * sd);
        }

        double Excess(double logX) => SpecialFunctions.BetaRegularized(a, b, Math.Exp(logX)) - p;
        return Math.Exp(Root.Bisect(Excess, LeastLogProbability, 0));
    }
}
