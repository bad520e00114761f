using Plimsoll.Statistics.Numerics;

namespace Plimsoll.Statistics.Forecasts;

/// <summary>
/// The predictive distribution of a coming peak, tabulated by its normal score: the mean over what the fit leaves
/// uncertain, so that its tails are heavier than the fit's own.
/// </summary>
/// <param name="Levels">The level at each score of the table.</param>
/// <param name="HighShifts">How much lower each score may truly be, at the upper end of a 95% interval.</param>
/// <param name="LowShifts">How much higher, at the lower end.</param>
internal sealed record PeakLaw(double[] Levels, double[] HighShifts, double[] LowShifts)
{
    private const double Reach = 6.5;
    private const double Spacing = 0.5;
    private const int Nodes = 27;

    // However uncertain a score is, a higher level stays rarer by at least this share of the difference in scores.
    private const double LeastSlope = 0.35;
    private const double LeastHeavySlope = 0.2;

    // The law of the errors was widened for new cases when it was fitted, which leaves this share of the centre's
    // error.
    private const double UncountedShare = 0.75;

    // The scores of the fit at which it is read.
    private static readonly double[] FitScores =
    [
        -16,
        -10,
        -7,
        -5,
        .. Enumerable.Range(0, 25).Select(i => -4 + (i / 3.0)),
        4.5,
        5,
        6,
        7,
        8.5,
        10,
        13,
        17,
    ];

    // The probability above each score of the table.
    private static readonly double[] Tails =
    [
        .. Enumerable.Range(0, Nodes).Select(node => StandardNormal.Cdf(-ScoreOf(node))),
    ];

    public static PeakLaw From(PeakForecast fit)
    {
        Span<double> scores = stackalloc double[FitScores.Length];
        Span<double> levels = stackalloc double[FitScores.Length];
        Span<double> highShifts = stackalloc double[FitScores.Length];
        Span<double> lowShifts = stackalloc double[FitScores.Length];
        for (var i = 0; i < FitScores.Length; i++)
        {
            var plain = FitScores[i];
            levels[i] = fit.LevelAt(plain);
            var corrected = fit.Rises.Correct(plain, levels[i]);
            var error = fit.ErrorOf(corrected);

            // The mean of Φ(-z) over a normal z is Φ(-mean / √(1 + variance)).
            var uncounted = (fit with { CentreError = UncountedShare * fit.CentreError }).ErrorOf(corrected);
            scores[i] = corrected / Math.Sqrt(1 + (uncounted * uncounted));
            var width = StandardNormal.Z95 * error;
            highShifts[i] = Math.Max(error / 2, scores[i] - (Math.Min(plain, corrected) - width));
            lowShifts[i] = Math.Max(error / 2, Math.Max(plain, corrected) + width - scores[i]);
        }

        KeepRising(scores);
        KeepHeavyEndRising(scores, highShifts);
        return new PeakLaw(Resample(scores, levels), Resample(scores, highShifts), Resample(scores, lowShifts));
    }

    /// <summary>A law that is assumed and not learned, and whose every score is as uncertain as stated.</summary>
    public static PeakLaw Assumed(Func<double, double> levelAt, double scoreError)
    {
        double[] shifts = [.. Enumerable.Repeat(StandardNormal.Z95 * scoreError, Nodes)];
        return new PeakLaw([.. Enumerable.Range(0, Nodes).Select(node => levelAt(ScoreOf(node)))], shifts, shifts);
    }

    public double LevelAt(double score) => Read(Levels, score);

    public double HighShiftAt(double score) => Read(HighShifts, score);

    public double LowShiftAt(double score) => Read(LowShifts, score);

    /// <summary>The law whose levels lie a share of the way to those of another.</summary>
    public PeakLaw Towards(PeakLaw other, double share) =>
        this with
        {
            Levels = [.. Levels.Zip(other.Levels, (from, to) => double.Lerp(from, to, share))],
        };

    /// <summary>
    /// The same law with an upper tail no lighter than that of its surprises, given a share of their weight.
    /// </summary>
    public PeakLaw With(Surprises surprises, double share)
    {
        var levels = new double[Nodes];
        for (var node = 0; node < Nodes; node++)
        {
            levels[node] = Math.Max(Levels[node], surprises.LevelPassedWith(Tails[node] / share));
        }

        return this with
        {
            Levels = levels,
        };
    }

    /// <summary>The same law with its levels further from the median by a factor.</summary>
    public PeakLaw Widened(double factor)
    {
        var median = LevelAt(0);
        return this with { Levels = Array.ConvertAll(Levels, level => median + (factor * (level - median))) };
    }

    private static double ScoreOf(int node) => (node * Spacing) - Reach;

    private static void KeepRising(Span<double> scores)
    {
        var middle = Array.IndexOf(FitScores, 0);
        for (var i = middle + 1; i < scores.Length; i++)
        {
            scores[i] = Math.Max(scores[i], scores[i - 1] + (LeastSlope * (FitScores[i] - FitScores[i - 1])));
        }

        for (var i = middle - 1; i >= 0; i--)
        {
            scores[i] = Math.Min(scores[i], scores[i + 1] - (LeastSlope * (FitScores[i + 1] - FitScores[i])));
        }
    }

    // At the upper end of the interval too, a higher level is rarer. Otherwise a stronger asset could get a higher end.
    private static void KeepHeavyEndRising(ReadOnlySpan<double> scores, Span<double> highShifts)
    {
        for (var i = Array.IndexOf(FitScores, 0) + 1; i < scores.Length; i++)
        {
            var leastScore = scores[i - 1] - highShifts[i - 1] + (LeastHeavySlope * (FitScores[i] - FitScores[i - 1]));
            highShifts[i] = Math.Min(highShifts[i], scores[i] - leastScore);
        }
    }

    private static double[] Resample(ReadOnlySpan<double> scores, ReadOnlySpan<double> values)
    {
        var table = new double[Nodes];
        for (var node = 0; node < Nodes; node++)
        {
            table[node] = Piecewise.Linear(scores, values, ScoreOf(node));
        }

        return table;
    }

    private static double Read(double[] table, double score)
    {
        var place = Math.Clamp((score + Reach) / Spacing, 0, Nodes - 1);
        var node = Math.Min((int)place, Nodes - 2);
        return double.Lerp(table[node], table[node + 1], place - node);
    }
}
