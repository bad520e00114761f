using Plimsoll.Statistics.Numerics;

namespace Plimsoll.Domain.Motions;

/// <summary>
/// The distribution of a sum of two independent logarithms, each a rising function of a normal score.
/// </summary>
internal sealed class LogSum
{
    /// <summary>The distribution is resolved between these scores.</summary>
    public const double LowestScore = -5;
    public const double HighestScore = 10;

    private const double FinestBin = 0.015;
    private const int MostBins = 400;

    // Each function is read at this spacing of its score, a little beyond what is resolved.
    private const double ScoreSpacing = 0.25;
    private static readonly double[] Scores =
    [
        .. Enumerable
            .Range(-2, (int)((HighestScore - LowestScore) / ScoreSpacing) + 5)
            .Select(node => LowestScore + (node * ScoreSpacing)),
    ];

    private readonly double width;
    private readonly double firstEdge;

    // The negative of the probability above each edge, which rises and so can be searched.
    private readonly double[] lessTails;

    public LogSum(Func<double, double> one, Func<double, double> other)
    {
        var first = Array.ConvertAll(Scores, score => one(score));
        var second = Array.ConvertAll(Scores, score => other(score));
        width = Math.Max(FinestBin, Math.Max(first[^1] - first[0], second[^1] - second[0]) / MostBins);
        var firstMasses = Masses(first);
        var secondMasses = Masses(second);
        var masses = new double[firstMasses.Length + secondMasses.Length];
        for (var bin = 0; bin < firstMasses.Length; bin++)
        {
            Simd.AddScaled(masses.AsSpan(bin), firstMasses[bin], secondMasses);
        }

        firstEdge = first[0] + second[0] - (width / 2);
        lessTails = new double[masses.Length];
        for (var edge = masses.Length - 2; edge >= 0; edge--)
        {
            lessTails[edge] = lessTails[edge + 1] - masses[edge];
        }
    }

    /// <summary>The sum's quantile at a normal score.</summary>
    public double At(double score)
    {
        var held = Math.Clamp(score, LowestScore, HighestScore);
        var above = Math.Clamp(Piecewise.CountBelow(lessTails, -StandardNormal.Cdf(-held)), 1, lessTails.Length - 1);
        var lower = ScoreAt(above - 1);
        var share = (held - lower) / Math.Max(ScoreAt(above) - lower, 1e-9);
        return firstEdge + ((above - 1 + Math.Clamp(share, 0, 1)) * width);
    }

    private double ScoreAt(int edge) => -StandardNormal.Quantile(Math.Clamp(-lessTails[edge], 1e-30, 1 - 1e-12));

    // The probability of each bin. The first is centred on the lowest value.
    private double[] Masses(double[] values)
    {
        var masses = new double[(int)((values[^1] - values[0]) / width) + 2];
        var tailBelow = 1.0;
        for (var bin = 0; bin < masses.Length; bin++)
        {
            var edge = values[0] + ((bin + 0.5) * width);
            var tail = edge < values[^1] ? StandardNormal.Cdf(-Piecewise.Linear(values, Scores, edge)) : 0;
            masses[bin] = tailBelow - tail;
            tailBelow = tail;
        }

        return masses;
    }
}
