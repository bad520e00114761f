using Plimsoll.Domain.Sea;
using Plimsoll.Models.Storms;
using Plimsoll.Statistics.Extremes;
using Plimsoll.Statistics.Numerics;
using Plimsoll.Studies.Fits;

namespace Plimsoll.Studies.Assessments;

/// <summary>
/// The return levels of one extreme of a variable, under the tails that an annual probability rests on.
/// </summary>
/// <param name="Variable">The variable.</param>
/// <param name="IsMaximum">False for its minima.</param>
/// <param name="Observed">Its most extreme value in the record.</param>
/// <param name="Levels">By rising period.</param>
internal sealed record StormLevel(SeaVariable Variable, bool IsMaximum, double Observed, ReturnLevel[] Levels)
{
    // The logarithm of the least annual rate to which a tail is tabulated.
    private const double RarestLogRate = -27;

    private static readonly double[] Periods = [1, 10, 100, 1000, 10_000];

    public static StormLevel Of(StormDriver driver)
    {
        ReturnLevel At(double years)
        {
            double LevelOf(double share) => driver.Sign * LevelIn(driver.Tail, years, share);

            var ends = (double[])[LevelOf(0.025), LevelOf(0.975)];
            return new ReturnLevel(years, LevelOf(0.5), ends.Min(), ends.Max());
        }

        return new StormLevel(
            driver.Variable,
            driver.Sign > 0,
            driver.Sign * driver.Peaks.Max(),
            Array.ConvertAll(Periods, At)
        );
    }

    /// <summary>The level of a period that a share of the tails stay below.</summary>
    private static double LevelIn(PeakTail tail, double years, double share)
    {
        double ExcessRate(double logRate) =>
            tail.RatesByDraw(Math.Exp(logRate)).Order().ElementAt((int)(share * PeakTail.Draws)) - (1 / years);

        return tail.LevelAt(Math.Exp(Root.Bisect(ExcessRate, RarestLogRate, Math.Log(tail.ThresholdRate))));
    }
}
