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
    // Rises are counted at this many levels, evenly spaced up to the highest outcome.
    private const int LevelCount = 6;

    // The top level is itself an outcome, and rounding must not lose it.
    private const double LevelTolerance = 1e-12;

    // Forecasts are binned by their normal score. Beyond the last bin a rise has a probability below 1e-10.
    private const int BinsPerUnitScore = 20;
    private const int BinCount = 128;
    private const double LargestScore = (double)BinCount / BinsPerUnitScore;

    // The correction starts at the level that this share of the peaks stay below.
    private const double UncorrectedShare = 0.75;

    // The standard deviation of the extra scale before the data.
    private const double PriorSd = 0.15;

    // One storm is counted at about this many of the levels.
    private const double LevelsPerStorm = 2;

    // Added to an expected count, so that it has a logarithm.
    private const double LeastExpected = 1e-9;

    public static RiseCorrection Fit((TrainingCase Case, PeakForecast Forecast)[] past)
    {
        var (outcomes, order) = Ranks.Sort(Array.ConvertAll(past, pair => pair.Case.Outcome));
        var total = past.Sum(pair => pair.Case.Share);
        var from = outcomes[FirstCorrectedRank(past, order, total)];
        var flat = new RiseCorrection(from, outcomes[^1], ExtraScale: 0);
        var hasRange = flat.To > from;
        if (!hasRange)
        {
            return flat;
        }

        var counts = Enumerable
            .Range(1, LevelCount)
            .Select(k => CountRises(past, from + ((flat.To - from) * k / LevelCount)))
            .ToList();
        double LogPosterior(double extraScale)
        {
            var trial = flat with { ExtraScale = extraScale };
            return (-Math.Pow(extraScale / PriorSd, 2) / 2) + counts.Sum(count => trial.LogLikelihood(count));
        }

        var best = Peak.Climb(LogPosterior, start: 0, stride: 0.05, min: -0.25, max: 0.5, tolerance: 2e-3);
        return flat with { ExtraScale = best.At };
    }

    /// <summary>The normal score of a rise to a level, once corrected.</summary>
    public double Correct(double score, double level) =>
        score > 0 && level > From && ExtraScale != 0
            ? score * (1 + (ExtraScale * Math.Min(1, (level - From) / (To - From))))
            : score;

    private static int FirstCorrectedRank((TrainingCase Case, PeakForecast Forecast)[] past, int[] order, double total)
    {
        var below = 0.0;
        for (var rank = 0; rank < order.Length; rank++)
        {
            below += past[order[rank]].Case.Share;
            if (below >= UncorrectedShare * total)
            {
                return rank;
            }
        }

        return order.Length - 1;
    }

    private static RiseCounts CountRises((TrainingCase Case, PeakForecast Forecast)[] past, double level)
    {
        var observed = 0.0;
        var forecastsByScore = new double[BinCount];
        foreach (var (trainingCase, forecast) in past)
        {
            var score = forecast.ScoreOf(level);
            if (score is not (> 0 and < LargestScore))
            {
                continue;
            }

            forecastsByScore[(int)(BinsPerUnitScore * score)] += trainingCase.Share;
            if (trainingCase.Outcome >= level - LevelTolerance)
            {
                observed += trainingCase.Share;
            }
        }

        return new RiseCounts(level, observed, forecastsByScore);
    }

    /// <summary>Poisson's log likelihood of the rises to one level under this correction, up to a constant.</summary>
    private double LogLikelihood(RiseCounts counts)
    {
        var forecastRises = 0.0;
        for (var bin = 0; bin < BinCount; bin++)
        {
            var forecasts = counts.ForecastsByScore[bin];
            if (forecasts != 0)
            {
                var score = Correct((bin + 0.5) / BinsPerUnitScore, counts.Level);
                forecastRises += forecasts * StandardNormal.Cdf(-score);
            }
        }

        var expected = LeastExpected + forecastRises;
        return ((counts.Observed * Math.Log(expected)) - expected) / LevelsPerStorm;
    }

    /// <summary>The rises to a level that were observed, and the forecasts of them by normal score.</summary>
    private sealed record RiseCounts(double Level, double Observed, double[] ForecastsByScore);
}
