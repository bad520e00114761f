using Plimsoll.Statistics.Numerics;

namespace Plimsoll.Statistics;

/// <summary>A probability with its 95% interval. Its time basis is that of the figure that holds it.</summary>
/// <param name="Value">The best estimate, or an upper bound where nothing better is known.</param>
/// <param name="Low">The lower end of the interval; 0 for a bound, and NaN for an approximation that has none.</param>
/// <param name="High">The upper end; NaN likewise.</param>
public readonly record struct Estimate(double Value, double Low, double High)
{
    internal static Estimate Exactly(double value) => new(value, value, value);

    /// <summary>All that is known is an upper bound, which then stands as the value: unknown is never safe.</summary>
    internal static Estimate AtMost(double bound) => new(bound, 0, bound);

    /// <summary>An interval that reaches a factor exp(<paramref name="halfWidth"/>) to either side.</summary>
    internal static Estimate Within(double value, double halfWidth) =>
        new(Math.Min(1, value), Math.Min(1, value) * Math.Exp(-halfWidth), Math.Min(1, value * Math.Exp(halfWidth)));

    /// <summary>A share of independent trials, with the exact interval of Clopper and Pearson (1934). With no event it is a bound, and not 0.</summary>
    internal static Estimate OfCount(long events, long trials)
    {
        double Quantile(double a, double b, double p) =>
            a > 1e4 && b > 1e4
                ? (a / (a + b)) + (StandardNormal.Quantile(p) * Math.Sqrt(a * b / Math.Pow(a + b, 3)))
                : Math.Exp(
                    Root.OfRising(t => MathNet.Numerics.SpecialFunctions.BetaRegularized(a, b, Math.Exp(t)) - p, -60, 0)
                );

        return events == 0
            ? AtMost(Math.Min(1, 3.0 / trials))
            : new(
                (double)events / trials,
                Quantile(events, trials - events + 1, 0.025),
                events == trials ? 1 : Quantile(events + 1, trials - events, 0.975)
            );
    }

    /// <summary>The mean of independent, unbiased estimates, with Student's interval on a log scale, widened by their relative resolution.</summary>
    internal static Estimate OfReplicates(double[] values, double resolution = 0)
    {
        var (mean, sd) = MathNet.Numerics.Statistics.ArrayStatistics.MeanStandardDeviation(values);
        return Within(
            mean,
            (StudentT.Quantile(0.975, values.Length - 1) * sd / Math.Sqrt(values.Length) / mean) + resolution
        );
    }

    /// <summary>The same value, with an interval that also spans <paramref name="other"/>'s.</summary>
    internal Estimate Spanning(Estimate other) => new(Value, Math.Min(Low, other.Low), Math.Max(High, other.High));

    internal Estimate AtLeast(Estimate other) =>
        new(Math.Max(Value, other.Value), Math.Max(Low, other.Low), Math.Max(High, other.High));

    internal Estimate Times(double factor) => new(Value * factor, Low * factor, High * factor);

    /// <summary>The sum, with the ends of the intervals added as if their errors went together.</summary>
    internal Estimate Plus(Estimate other) => new(Value + other.Value, Low + other.Low, High + other.High);

    /// <summary>The probability of this event or an independent one.</summary>
    internal Estimate Or(Estimate other) =>
        new(Value + (other.Value * (1 - Value)), Low + (other.Low * (1 - Low)), High + (other.High * (1 - High)));

    /// <summary>Raises what lies below the smallest probability that a method resolves to that bound.</summary>
    internal Estimate ResolvedTo(double floor) =>
        new(Math.Max(Value, floor), Low < floor ? 0 : Low, Math.Max(High, floor));
}
