using Plimsoll.Statistics.Numerics;

namespace Plimsoll.Statistics.Forecasts;

/// <summary>The distribution of a coming peak.</summary>
/// <param name="Centre">Its mean.</param>
/// <param name="Spread">Its mean absolute error.</param>
/// <param name="Below">The law of the errors at a lower level.</param>
/// <param name="Above">That at a higher one.</param>
/// <param name="Share">How far it lies from the first to the second.</param>
/// <param name="Doubt">The standard error of its centre, in standard deviations of the peak.</param>
internal readonly record struct PeakForecast(double Centre, double Spread, ResidualLaw Below, ResidualLaw Above, double Share, double Doubt)
{
    // What the form of the model may miss however long the record, as a score.
    private const double FormDoubt = 0.06;

    /// <summary>The probability that the peak reaches a level, with the interval that the finite record leaves.</summary>
    public Estimate Reaching(double level)
    {
        var error = (level - Centre) / Spread;
        var score = double.Lerp(Below.ScoreOf(error), Above.ScoreOf(error), Share);
        var shape = double.Lerp(Below.DoubtAt(score), Above.DoubtAt(score), Share);
        var width = StandardNormal.Z95 * Math.Sqrt((shape * shape) + (((Doubt * Doubt) + (FormDoubt * FormDoubt)) * (1 + (score * score / 2))));

        // The interval of a score so far out says nothing more, and would turn back.
        return score - width > 8 ? default : new(StandardNormal.Cdf(-score), StandardNormal.Cdf(-score - width), StandardNormal.Cdf(width - score));
    }
}
