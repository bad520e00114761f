using Plimsoll.Models.Storms;
using Plimsoll.Reliability.Annual;
using Plimsoll.Reliability.Expressions;
using Plimsoll.Reliability.Kernels;
using Plimsoll.Statistics;
using Plimsoll.Statistics.Numerics;
using Plimsoll.Studies.Inputs;

namespace Plimsoll.Studies.Extremes;

/// <summary>
/// The return levels of a response under the storms of pf_year. A structure that fails at the level of T years has an
/// annual probability of 1 - exp(-1 / T).
/// </summary>
internal sealed class StormLevels
{
    private const int MostWidenings = 14;
    private const int MostTrials = 48;

    // Levels are interpolated between trials whose annual rates differ by no more than e to this power.
    private const double WidestGap = 1;

    // The first trials are this share of the way from the record's highest response down to its median.
    private const double FirstStride = 0.15;

    // Two trials that are closer than this share of the range of all of them get none between them.
    private const double FinestShare = 1e-4;

    // A probability of exactly 0 or 1 would have an infinite rarity.
    private const double LeastProbability = 1e-12;

    private readonly StudySubject subject;
    private readonly StormClimate climate;
    private readonly Expression formula;
    private readonly long seed;
    private readonly SortedList<double, Estimate> trials = [];

    /// <param name="request">What to find.</param>
    /// <param name="climate">The storms of the variables that the asset reads.</param>
    /// <param name="shortestYears">The shortest return period that will be asked for.</param>
    /// <param name="progress">Called with the share of the work that is done.</param>
    public StormLevels(ExtremesRequest request, StormClimate climate, double shortestYears, Action<double> progress)
    {
        this.climate = climate;
        subject = request.Subject;
        seed = request.Seed;
        formula = subject.ParseFormula("--of", request.Response.Formula);
        var commonest = RarityOf(shortestYears);
        var rarest = RarityOf(request.Years.Max());
        Bracket(commonest, rarest);
        while (trials.Count < MostTrials && FindGap(commonest, rarest) is { } level)
        {
            Try(level);
            progress((double)trials.Count / MostTrials);
        }

        progress(1);
    }

    /// <summary>How many levels were tried.</summary>
    public int Trials => trials.Count;

    /// <summary>The level of a return period; null if the trials do not reach it.</summary>
    public LevelEstimate? At(double years)
    {
        var rarity = RarityOf(years);
        double? LevelBy(Func<Estimate, double> probability)
        {
            // Sampling can leave a higher level a little commoner than a lower one.
            var rarities = new double[trials.Count];
            for (var i = 0; i < rarities.Length; i++)
            {
                var ofLevelBelow = i == 0 ? double.NegativeInfinity : rarities[i - 1];
                rarities[i] = Math.Max(ofLevelBelow, Rarity(probability(trials.Values[i])));
            }

            return rarity < rarities[0] || rarity > rarities[^1]
                ? null
                : Piecewise.Linear(rarities, [.. trials.Keys], rarity);
        }

        if (LevelBy(each => each.Value) is not { } level || LevelBy(each => each.High) is not { } high)
        {
            return null;
        }

        return new LevelEstimate(level, LevelBy(each => each.Low) ?? trials.Keys[0], high);
    }

    private static double RarityOf(double years) => Math.Log(years);

    // The logarithm of the return period that goes with an annual probability.
    private static double Rarity(double probability) =>
        -Math.Log(-NearZero.Log1p(-Math.Clamp(probability, LeastProbability, 1 - LeastProbability)));

    // Tries levels further and further from the record's highest response, until they span all that is asked for.
    private void Bracket(double commonest, double rarest)
    {
        var mode = WayToFail.Of(subject.Structure, formula);
        var responses = mode.Margins(new StormScaling(climate).Observed(), new double[mode.Dimension])
            .Where(response => Math.Abs(response) < -ModeMargin.Undefined)
            .Order()
            .DefaultIfEmpty()
            .ToArray();
        var highest = responses[^1];
        var range = highest - responses[responses.Length / 2];
        var stride = FirstStride * (range > 0 ? range : Math.Max(1, Math.Abs(highest)));
        Try(highest);
        for (var i = 0; i < MostWidenings && Rarity(trials.Values[^1].High) < rarest; i++)
        {
            Try(highest + (stride * Math.Pow(2, i)));
        }

        for (var i = 0; i < MostWidenings && Rarity(trials.Values[0].Low) > commonest; i++)
        {
            Try(highest - (stride * Math.Pow(2, i)));
        }
    }

    // The middle of the widest gap in rarity between neighbouring trials, of those that a wanted level lies in.
    private double? FindGap(double commonest, double rarest)
    {
        double? middle = null;
        var widest = WidestGap;
        var finest = FinestShare * (trials.Keys[^1] - trials.Keys[0]);
        Func<Estimate, double>[] curves = [each => each.Value, each => each.Low, each => each.High];
        for (var i = 1; i < trials.Count; i++)
        {
            foreach (var curve in curves)
            {
                var lower = Rarity(curve(trials.Values[i - 1]));
                var upper = Rarity(curve(trials.Values[i]));
                var isWanted = upper > commonest && lower < rarest && trials.Keys[i] - trials.Keys[i - 1] > finest;
                var gap = Math.Min(upper, rarest + WidestGap) - Math.Max(lower, commonest - WidestGap);
                if (isWanted && gap > widest)
                {
                    widest = gap;
                    middle = (trials.Keys[i - 1] + trials.Keys[i]) / 2;
                }
            }
        }

        return middle;
    }

    private void Try(double level)
    {
        var margin = new Expression([
            new Instruction(Operation.Number, level),
            .. formula.Program,
            new Instruction(Operation.Subtract),
        ]);
        var risk = new YearRisk(
            subject.Structure.WithLimitStates(margin),
            climate,
            subject.Step,
            new StormSampling { Seed = seed }
        );
        trials[level] = risk.EstimateOf(judgement => judgement.Whole.Estimate()).Predicted;
    }
}
