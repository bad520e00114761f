namespace Plimsoll.Statistics.Forecasts;

/// <summary>One past forecast to learn from.</summary>
/// <param name="Predictors">What was known.</param>
/// <param name="Outcome">What came.</param>
/// <param name="Weight">How much it matters.</param>
/// <param name="Share">How many independent forecasts it stands for.</param>
internal readonly record struct TrainingCase(
    CompletedPredictors Predictors,
    double Outcome,
    double Weight,
    double Share
);
