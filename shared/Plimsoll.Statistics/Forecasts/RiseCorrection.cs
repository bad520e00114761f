using System.Text.Json.Serialization;
using Plimsoll.Statistics.Numerics;

namespace Plimsoll.Statistics.Forecasts;

/// <summary>
/// Errors learned from common storms foresee too many rises to rare levels, since seas stop growing, or on a hurricane
/// coast too few. This stretches the score of a rise by a factor that grows with the level, so that past forecasts add
/// up to the storms that came. A sea that is at a level already is left alone.
/// </summary>
/// <param name="From">The level at which it starts.</param>
/// <param name="To">The level from which it is constant.</param>
/// <param name="ExtraScale">The factor there, less 1.</param>
internal sealed record RiseCorrection(
    [property: JsonPropertyName("from")] double From,
    [property: JsonPropertyName("to")] double To,
    [property: JsonPropertyName("stretch")] double ExtraScale
)
{
    private const int Levels = 6;

    // The correction starts at the level that this share of the peaks stay below.
    private const double UncorrectedShare = 0.75;

    // The prior's standard deviation, and how many of the levels one storm is counted at.
    private const double Usual = 0.15;
    private const double Overlap = 2;

    public static RiseCorrection Fit((TrainingCase Case, PeakForecast Forecast)[] past)
    {
        var (outcomes, order) = Ranks.Sort(Array.ConvertAll(past, pair => pair.Case.Outcome));
        var total = past.Sum(pair => pair.Case.Share);
        var below = 0.0;
        var from = outcomes[Array.FindIndex(order, row => (below += past[row].Case.Share) >= UncorrectedShare * total)];
        var flat = new RiseCorrection(from, outcomes[^1], 0);
        if (!(flat.To > from))
        {
            return flat;
        }

        // At each level: the rises that came, and the forecasts of them, gathered by their scores.
        var counts = Enumerable
            .Range(1, Levels)
            .Select(k =>
            {
                var level = from + ((flat.To - from) * k / Levels);
                var seen = 0.0;
                var shares = new double[128];
                foreach (var (trainingCase, forecast) in past)
                {
                    if (forecast.ScoreOf(level) is > 0 and < 6.4 and var score)
                    {
                        seen += trainingCase.Outcome >= level - 1e-12 ? trainingCase.Share : 0;
                        shares[(int)(20 * score)] += trainingCase.Share;
                    }
                }

                return (Level: level, Seen: seen, Shares: shares);
            })
            .ToList();
        double LogPosterior(double extraScale) =>
            (-Math.Pow(extraScale / Usual, 2) / 2)
            + counts.Sum(count =>
            {
                var expected =
                    1e-9
                    + count
                        .Shares.Select(
                            (share, bin) =>
                                share == 0
                                    ? 0
                                    : share
                                        * StandardNormal.Cdf(
                                            -(flat with { ExtraScale = extraScale }).Correct(
                                                (bin + 0.5) / 20,
                                                count.Level
                                            )
                                        )
                        )
                        .Sum();
                return ((count.Seen * Math.Log(expected)) - expected) / Overlap;
            });
        return flat with { ExtraScale = Peak.Climb(LogPosterior, 0, 0.05, -0.25, 0.5, 2e-3).At };
    }

    public double Correct(double score, double level) =>
        score > 0 && level > From && ExtraScale != 0
            ? score * (1 + (ExtraScale * Math.Min(1, (level - From) / (To - From))))
            : score;
}
