namespace Plimsoll.Studies.Backtests;

/// <summary>
/// The scores of one figure of one asset, over the rows for which the outcome and all three forecasts are known. Its
/// properties are the JSON of the backtest command.
/// </summary>
internal sealed record ForecastScore(
    string Asset,
    string Figure,
    int Rows,
    double ObservedFrequency,
    ForecasterScore Forecast,
    ForecasterScore Climatology,
    ForecasterScore HsAlone,
    ReliabilityBin[] Reliability
)
{
    /// <summary>The three forecasters, under their names in tables.</summary>
    public (string Name, ForecasterScore Score)[] Forecasters() =>
        [("plimsoll", Forecast), ("hs_alone", HsAlone), ("climatology", Climatology)];
}

/// <summary>How one forecaster did. For the Brier score and the log score, lower is better.</summary>
/// <param name="Brier">The mean squared error.</param>
/// <param name="LogScore">The mean of minus the log of the probability given to what happened.</param>
/// <param name="BrierSkill">
/// 1 less the Brier score over climatology's: 1 is perfect, and 0 no better. Null when climatology made no error.
/// </param>
/// <param name="MeanForecast">The mean of the forecasts.</param>
internal sealed record ForecasterScore(double Brier, double LogScore, double? BrierSkill, double MeanForecast);

/// <summary>The forecasts in one range of probability, and how often the event followed.</summary>
internal sealed record ReliabilityBin(double From, double To, int Rows, double MeanForecast, double ObservedFrequency);
