using Plimsoll.Domain.Figures;
using Plimsoll.Domain.Sea;
using Plimsoll.Domain.Status;
using Plimsoll.Models.Forecasts;
using Plimsoll.Reliability.Forecasts;
using Plimsoll.Reliability.Methods;
using Plimsoll.Reliability.Structures;
using Plimsoll.Statistics;
using Plimsoll.Statistics.Margins;
using Plimsoll.Statistics.Numerics;

namespace Plimsoll.Simulation.Forecasts;

/// <summary>
/// The predictive probability that a structure fails on the paths of one period. Its interval holds what the weather's
/// fit leaves uncertain, the sampling of the paths, the integration, and the error of any metamodel.
/// </summary>
internal sealed class PeriodRisk(Structure structure)
{
    // This weight at ±1.96 standard errors gives a three-point mean the variance of a normal law.
    private const double EndWeight = 0.13;

    private readonly PathFailure central = JudgeOf(structure);
    private readonly PathFailure[] ends =
        structure.Responses.Length == 0
            ? []
            : [JudgeOf(structure.Under(TailCase.Light)), JudgeOf(structure.Under(TailCase.Heavy))];

    // For one variable that is scaled to its own law, the sample of paths adds no error to speak of.
    private readonly bool isExactlyScaled =
        structure.PerStep.Length == 0
        && structure.Environment is [var slot]
        && !((SeaVariable)slot).IsDirection()
        && !((SeaVariable)slot).IsPeriod();

    /// <summary>A figure as it is published: one below the floor is raised to it, and is then a bound.</summary>
    public static Figure Resolved(Figure figure)
    {
        if (figure.Estimate is not { } estimate)
        {
            return figure;
        }

        var resolved = figure with { Estimate = estimate.ResolvedTo(FailureProbability.ForecastFloor) };
        return estimate.Value < FailureProbability.ForecastFloor ? resolved.With(Reason.UpperBound) : resolved;
    }

    /// <summary>
    /// What gives the share of some paths that fail between two stops, as they stand and at the medians.
    /// </summary>
    public Func<int, int, double> Glance(PathBundle paths)
    {
        var failures = central.FailuresAtMedians(paths);
        return (first, end) => paths.ShareWithAny(failures, first, end);
    }

    public Estimate FailureIn(PeriodOutlook outlook)
    {
        var estimate = EstimateOf(central, outlook);
        var value = estimate.Value;
        foreach (var end in ends)
        {
            var other = EstimateOf(end, outlook);
            value += EndWeight * (other.Value - estimate.Value);
            estimate = estimate.Spanning(other);
        }

        value = Math.Max(value, estimate.High / Predictive.MostHighOverValue);
        return new Estimate(value, Math.Min(value, estimate.Low), Math.Max(value, estimate.High));
    }

    private static PathFailure JudgeOf(Structure variant) =>
        new(variant, Array.FindAll(variant.Environment, slot => ((SeaVariable)slot).IsPeriod()));

    private static double IndexOf(double probability) =>
        -StandardNormal.Quantile(Math.Clamp(probability, 1e-30, 1 - 1e-12));

    private Estimate EstimateOf(PathFailure judge, PeriodOutlook outlook)
    {
        var profile = judge.Solve(outlook.Paths, outlook.Period);
        var value = profile.Probability;
        var index = IndexOf(value);
        var (fall, rise) = outlook.Law is null ? (0, 0) : WeatherWidths(profile, outlook, index);

        var density = Math.Exp(-index * index / 2) / Math.Sqrt(Math.Tau);
        var sampling = isExactlyScaled ? 0 : StandardNormal.Z95 * profile.SamplingError / density;
        var others = double.Hypot(sampling, judge.IndexError);
        var low = StandardNormal.Cdf(-index - double.Hypot(rise, others));
        var high = StandardNormal.Cdf(-index + double.Hypot(fall, others));
        return new Estimate(value, Math.Min(value, low), Math.Max(value, high));
    }

    // By how much the index falls and rises at the ends of the interval of the weather's law.
    private (double Fall, double Rise) WeatherWidths(FailureProfile profile, PeriodOutlook outlook, double index)
    {
        var slope = 1.0;
        foreach (var slot in structure.Environment)
        {
            slope = Math.Min(slope, outlook.Period.Scalings[slot]?.Slope ?? 1);
        }

        // The paths that are likeliest to reach a score have a size of about the slope times that score.
        var law = outlook.Law!;
        var ifLarger = IndexOf(profile.ProbabilityIfLarger(size => law.HighShiftAt(size / slope) / slope));
        var ifSmaller = IndexOf(profile.ProbabilityIfLarger(size => -law.LowShiftAt(size / slope) / slope));
        return (Math.Max(0, index - Math.Min(ifLarger, ifSmaller)), Math.Max(0, Math.Max(ifLarger, ifSmaller) - index));
    }
}
