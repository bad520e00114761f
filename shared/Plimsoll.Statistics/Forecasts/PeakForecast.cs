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

    /// <summary>The level that has a normal score, before the correction of rises.</summary>
    public double LevelAt(double score) => Centre + (Spread * double.Lerp(Below.At(score), Above.At(score), Share));

    /// <summary>The standard error that the finite record and the form of the model leave in a score.</summary>
    public double ErrorOf(double score)
    {
        var shape = double.Lerp(Below.ScoreErrorAt(score), Above.ScoreErrorAt(score), Share);
        var position = (CentreError * CentreError) + (ModelFormError * ModelFormError);
        return Math.Sqrt((shape * shape) + (position * (1 + (score * score / 2))));
    }
}
