namespace Plimsoll.Studies.Backtests;

/// <summary>
/// The forecasts of one figure within one decade, and how often failure followed them. Its properties are the JSON of
/// the backtest command.
/// </summary>
/// <param name="Asset">The asset's name.</param>
/// <param name="Figure">The figure's column.</param>
/// <param name="From">The least forecast of the decade; 0 for the lowest, which holds all below its top.</param>
/// <param name="To">Its forecasts are below this.</param>
/// <param name="Rows">The rows with such a forecast and a known outcome.</param>
/// <param name="Storms">How many equal storms the failures that followed are worth.</param>
/// <param name="MeanForecast">The mean of the forecasts.</param>
/// <param name="ObservedFrequency">The mean of the outcomes.</param>
/// <param name="ObservedLow">The lower end of its 95% interval, from resampled storms.</param>
/// <param name="ObservedHigh">The upper end.</param>
internal sealed record SmallForecastScore(
    string Asset,
    string Figure,
    double From,
    double To,
    int Rows,
    double Storms,
    double MeanForecast,
    double ObservedFrequency,
    double ObservedLow,
    double ObservedHigh
)
{
    public const string TooLow = "too_low";

    /// <summary>Whether the mean forecast lies below, above or within the interval of what followed.</summary>
    public string Verdict
    {
        get
        {
            if (MeanForecast < ObservedLow)
            {
                return TooLow;
            }

            return MeanForecast > ObservedHigh ? "too_high" : "consistent";
        }
    }

    /// <summary>The decade in words.</summary>
    public string Describe() => From > 0 ? $"{From:0e0} to {To:0e0}" : $"below {To:0e0}";
}
