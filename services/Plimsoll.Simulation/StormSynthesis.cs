using Plimsoll.Domain.Sea;
using Plimsoll.Models;
using Plimsoll.Offshore;
using Plimsoll.Reliability.Methods;
using Plimsoll.Reliability.Structures;
using Plimsoll.Statistics.Margins;
using Plimsoll.Statistics.Numerics;
using Plimsoll.Statistics.Sampling;

namespace Plimsoll.Simulation;

/// <summary>
/// Storms from the mildest to the unheard-of, each weighted by how often it comes. Each peak in turn runs through its
/// rarities, the others are drawn given it, and an observed episode with similar peaks is rescaled to them.
/// </summary>
internal sealed class StormSynthesis
{
    private const int SimilarHistories = 12;

    // Storms up to this many e-folds rarer than yearly decide most figures, and get this share of the sample.
    private const double CommonReach = 9;
    private const double CommonShare = 0.75;

    private readonly StormModel model;
    private readonly SeaVariable[] variables;
    private readonly double common;
    private readonly double rarest;
    private readonly List<(double Rate, double[] Scores, StormHistory History)> storms = [];

    public StormSynthesis(StormModel model, SeaVariable[] variables, int stormsPerPeak, RandomStream random)
    {
        this.model = model;
        this.variables = variables;
        common = Math.Log(model.Rate) + CommonReach;
        rarest = Math.Log(model.Rate / (0.1 * FailureProbability.ForecastFloor));
        var count = model.Peaks.Length;
        var observed = Array.ConvertAll(model.Histories, history =>
            history.Peaks.Select((peak, p) => model.Peaks[p].Margin.Central.ScoreOf(peak)).ToArray()
        );
        var highest = Enumerable.Range(0, count).Select(p => observed.Max(scores => scores[p])).ToArray();
        foreach (var peak in model.Peaks)
        {
            var sequence = new QuasiRandom(count, random);
            for (var i = 0; i < stormsPerPeak; i++)
            {
                var u = Enumerable
                    .Range(0, count)
                    .Select(p => p == 0 ? 1 - Math.Exp(-Rarity((i + 0.5) / stormsPerPeak)) : sequence.Uniform(i, p))
                    .ToArray();
                peak.Vine.Draw(u);
                var scores = new double[count];
                for (var p = 0; p < count; p++)
                {
                    scores[peak.Vine.Order[p]] = StandardNormal.Quantile(u[p]);
                }

                // Any of the peaks could have led to this storm, so its weight is shared out by the density of each.
                var rate = model.Rate / (stormsPerPeak * u.Sum(Density));
                var (_, nearest) = Ranks.Sort(Array.ConvertAll(observed, other => Distance(other, scores, highest)));
                storms.Add(
                    (
                        rate,
                        scores,
                        model.Histories[
                            nearest[(int)(sequence.Uniform(i, 0) * Math.Min(SimilarHistories, nearest.Length))]
                        ]
                    )
                );
            }
        }
    }

    public StormSet Under(TailCase tails)
    {
        var steps = storms.Sum(storm => storm.History.Repeats.Length);
        var environment = Array.ConvertAll(SeaVariables.All, variable =>
            variables.Contains(variable) ? new double[steps] : null
        );
        var ends = new List<int>();
        var start = 0;
        foreach (var (_, scores, history) in storms)
        {
            var peaks = model.Peaks.Select((peak, p) => peak.Margin.For(tails).At(scores[p])).ToArray();
            for (var v = 0; v < variables.Length; v++)
            {
                var column = environment[(int)variables[v]]!;
                var rescale = Rescaling(variables[v], history.Peaks, peaks);
                for (var step = 0; step < history.Repeats.Length; step++)
                {
                    column[start + step] = rescale(history.Values[v][step]);
                }
            }

            start += history.Repeats.Length;
            ends.Add(start);
        }

        return new StormSet(
            [.. storms.Select(storm => storm.Rate)],
            [.. ends],
            [.. storms.SelectMany(storm => storm.History.Repeats)],
            environment
        );
    }

    private static double Distance(double[] observed, double[] wanted, double[] highest)
    {
        var sum = 0.0;
        for (var p = 0; p < observed.Length; p++)
        {
            var off = observed[p] - Math.Min(wanted[p], highest[p]);
            sum += off * off;
        }

        return sum;
    }

    // Rarity is -ln of the chance that an episode's peak is higher.
    private double Rarity(double share) =>
        share < CommonShare
            ? share / CommonShare * common
            : common + ((share - CommonShare) / (1 - CommonShare) * (rarest - common));

    private double Density(double u) =>
        (-Math.Log(1 - u) < common ? CommonShare / common : (1 - CommonShare) / (rarest - common)) / (1 - u);

    private Func<double, double> Rescaling(SeaVariable variable, double[] observed, double[] wanted)
    {
        var own = Array.FindIndex(model.Peaks, peak => peak.Variable == variable);
        if (own < 0)
        {
            var height = Array.FindIndex(model.Peaks, peak => peak.Variable == SeaVariable.Hs);
            return variable.IsPeriod()
                ? period => Waves.PeriodAtEqualSteepness(period, wanted[height] / observed[height])
                : direction => direction;
        }

        // A level has a lowest value as well, which follows its highest and is negated. Anything else is scaled from
        // zero.
        var (from, to) = variable.IsLevel() ? (-observed[own + 1], -wanted[own + 1]) : (0, 0);
        return observed[own] > from
            ? value => to + ((value - from) / (observed[own] - from) * (wanted[own] - to))
            : _ => wanted[own];
    }
}
