using Plimsoll.Statistics.Numerics;

namespace Plimsoll.Statistics.Forecasts;

/// <summary>The distribution of a coming peak.</summary>
/// <param name="Centre">Its mean.</param>
/// <param name="Spread">Its mean absolute error.</param>
/// <param name="Below">The law of the errors at a lower level.</param>
/// <param name="Above">That at a higher one.</param>
/// <param name="Share">How far it lies from the first to the second.</param>
/// <param name="Rises">The correction of rises to rare levels.</param>
/// <param name="CentreError">The standard error of its centre, in standard deviations of the peak.</param>
internal readonly record struct PeakForecast(
    double Centre,
    double Spread,
    ResidualLaw Below,
    ResidualLaw Above,
    double Share,
    RiseCorrection Rises,
    double CentreError
)
{
    // What the form of the model may miss however long the record, as a score.
    private const double ModelFormError = 0.06;

    /// <summary>The normal score of a level, before the correction of rises.</summary>
    public double ScoreOf(double level)
    {
        var error = (level - Centre) / Spread;
        return Share == 0 ? Below.ScoreOf(error) : double.Lerp(Below.ScoreOf(error), Above.ScoreOf(error), Share);
    }

    /// <summary>
    /// The probability that the peak reaches a level. Its interval is what the finite record leaves, with and without
    /// the correction.
    /// </summary>
    public Estimate Reaching(double level)
    {
        var plain = ScoreOf(level);
        var score = Rises.Correct(plain, level);
        var shape = double.Lerp(Below.ScoreErrorAt(score), Above.ScoreErrorAt(score), Share);
        var width =
            StandardNormal.Z95
            * Math.Sqrt(
                (shape * shape)
                    + (((CentreError * CentreError) + (ModelFormError * ModelFormError)) * (1 + (score * score / 2)))
            );

        // The uncertainty grows with the score. If it grew faster, the most unlikely levels would seem the likeliest.
        width = Math.Min(width, 1 + (0.6 * Math.Abs(plain)));
        return new(
            StandardNormal.Cdf(-score),
            StandardNormal.Cdf(-Math.Max(plain, score) - width),
            StandardNormal.Cdf(width - Math.Min(plain, score))
        );
    }
}
