using Plimsoll.Domain.Status;

namespace Plimsoll.Domain.Motions;

/// <summary>A motion in one of the seas of a step.</summary>
/// <param name="Level">Its level: in the measured spectrum, or else in the assumed form before any error.</param>
/// <param name="Share">The share of the step that the sea stands for.</param>
/// <param name="Error">The error of the level; null if it was measured, or is stated to have none.</param>
/// <param name="Remarks">What the figures that rest on it should say.</param>
internal sealed record MotionInSea(MotionLevel Level, double Share, ErrorLaw? Error, IReadOnlyList<Reason> Remarks)
{
    // A mean over the error is summed at this spacing of its score, this far to either side.
    private const double ScoreSpacing = 0.25;
    private const double ScoreReach = 6;

    public bool IsMeasured { get; init; }

    /// <summary>By what factor a measured level may be higher, for what the spectrum's bands miss.</summary>
    public double Unresolved { get; init; } = 1;

    /// <summary>The size at a normal score of its error.</summary>
    public double SizeAt(double score) => Level.Size * Math.Exp(Error?.At(score) ?? 0);

    /// <summary>The mean of a power of the size over its error, as fatigue needs.</summary>
    public double MeanPower(double exponent)
    {
        if (Error is null)
        {
            return Math.Pow(Level.Size, exponent);
        }

        var mean = 0.0;
        for (var score = -ScoreReach; score <= ScoreReach; score += ScoreSpacing)
        {
            mean += ScoreSpacing * Math.Exp((exponent * Error.At(score)) - (score * score / 2)) / Math.Sqrt(Math.Tau);
        }

        return mean * Math.Pow(Level.Size, exponent);
    }
}
