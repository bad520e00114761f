using Plimsoll.Domain.Figures;
using Plimsoll.Statistics;
using Plimsoll.Statistics.Numerics;

namespace Plimsoll.Simulation;

/// <summary>Makes a figure that rests on a fit carry that fit's uncertainty.</summary>
internal static class Predictive
{
    /// <summary>
    /// A mean is never below a fortieth of the value that 2.5% of cases pass (Markov's inequality), so a central value
    /// that is lower than that is not the mean over what is uncertain.
    /// </summary>
    public const double MostHighOverValue = 40;

    // Between these a probability has a finite normal score.
    private const double LeastProbability = 1e-300;
    private const double MostProbability = 1 - 1e-12;

    public static Figure Raise(Figure figure)
    {
        if (figure.Estimate is not { } estimate)
        {
            return figure;
        }

        var value = Math.Max(estimate.Value, estimate.High / MostHighOverValue);
        return figure with { Estimate = estimate with { Value = value } };
    }

    /// <summary>
    /// The figure with an interval that reaches at least so far to each side, as a reliability index.
    /// </summary>
    public static Figure Widen(Figure figure, double halfWidth)
    {
        if (figure.Estimate is not { } estimate)
        {
            return figure;
        }

        var score = StandardNormal.Quantile(Math.Clamp(estimate.Value, LeastProbability, MostProbability));
        var widened = new Estimate(
            estimate.Value,
            StandardNormal.Cdf(score - halfWidth),
            StandardNormal.Cdf(score + halfWidth)
        );
        var isAtFloor = estimate.Low == 0 && estimate.High == estimate.Value;
        return isAtFloor ? figure : figure with { Estimate = estimate.Spanning(widened) };
    }
}
