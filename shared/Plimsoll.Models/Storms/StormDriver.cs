using Plimsoll.Domain.Sea;
using Plimsoll.Statistics.Extremes;
using Plimsoll.Statistics.Numerics;

namespace Plimsoll.Models.Storms;

/// <summary>
/// An extreme of one variable that gives an episode its size, and that is extrapolated. Its size is also told as a
/// normal score, by the share of all episodes that pass it.
/// </summary>
internal sealed class StormDriver
{
    private const double FarthestScore = 7;

    private readonly double episodeRate;

    // The observed peaks from the highest down, and the annual rate of passing each.
    private readonly double[] fallingPeaks;
    private readonly double[] passingRates;

    /// <param name="variable">The variable.</param>
    /// <param name="sign">1 for its maximum; -1 for its minimum, which is negated so that higher is rarer.</param>
    /// <param name="signed">Its values times the sign, in the rows of the episodes.</param>
    /// <param name="episodes">The episodes.</param>
    /// <param name="tail">The tail of its peaks, from all of its own record.</param>
    public StormDriver(SeaVariable variable, int sign, double[] signed, Episode[] episodes, PeakTail tail)
    {
        Variable = variable;
        Sign = sign;
        Tail = tail;
        PeakRows = Array.ConvertAll(episodes, episode => episode.PeakRow(signed));
        Peaks = Array.ConvertAll(PeakRows, row => signed[row]);
        Scores = new double[episodes.Length];
        episodeRate = episodes.Sum(episode => episode.Rate);
        fallingPeaks = new double[episodes.Length];
        passingRates = new double[episodes.Length];
        var above = 0.0;
        foreach (var (rank, episode) in Enumerable.Range(0, episodes.Length).OrderByDescending(e => Peaks[e]).Index())
        {
            var peak = Peaks[episode];
            fallingPeaks[rank] = peak;
            passingRates[rank] = above + (episodes[episode].Rate / 2);
            above += episodes[episode].Rate;
            var rate = peak > tail.Threshold ? tail.RateAbove(peak) : Math.Max(tail.ThresholdRate, passingRates[rank]);
            Scores[episode] = Math.Clamp(
                -StandardNormal.Quantile(Math.Min(1, rate / episodeRate)),
                -FarthestScore,
                FarthestScore
            );
        }
    }

    public SeaVariable Variable { get; }

    public int Sign { get; }

    public PeakTail Tail { get; }

    /// <summary>For each episode, the row of its peak.</summary>
    public int[] PeakRows { get; }

    /// <summary>For each episode, its signed peak.</summary>
    public double[] Peaks { get; }

    /// <summary>For each episode, the score of its peak.</summary>
    public double[] Scores { get; }

    /// <summary>The annual rate of the episodes that pass a score.</summary>
    public double RateAbove(double score) => episodeRate * StandardNormal.Cdf(-score);

    /// <summary>The signed peak that has a score.</summary>
    public double PeakAt(double score)
    {
        var rate = RateAbove(score);
        if (rate < Tail.ThresholdRate)
        {
            return Tail.LevelAt(rate);
        }

        return Math.Min(Tail.Threshold, Piecewise.Linear(passingRates, fallingPeaks, rate));
    }
}
