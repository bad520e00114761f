namespace Plimsoll.Studies.Backtests;

/// <summary>What followed one row, and what Plimsoll and the two baselines had forecast. NaN is unknown.</summary>
internal readonly record struct ForecastCase(
    long Start,
    double Outcome,
    double Forecast,
    double Climatology,
    double HsAlone
)
{
    public bool IsComplete => !double.IsNaN(Outcome + Forecast + Climatology + HsAlone);
}

/// <summary>Scores probability forecasts against their outcomes.</summary>
internal static class ForecastScoring
{
    // A forecast of 0 for what then happens would make the log score infinite.
    private const double LeastProbability = 1e-6;

    // The bins are finest among the small probabilities, by which most alerts go.
    private static readonly double[] BinEdges =
    [
        0,
        1e-5,
        1e-4,
        1e-3,
        3e-3,
        0.01,
        0.03,
        0.1,
        0.2,
        0.3,
        0.4,
        0.5,
        0.6,
        0.7,
        0.8,
        0.9,
        1,
    ];

    /// <returns>Null if no case is complete.</returns>
    public static ForecastScore? Score(string asset, string figure, IEnumerable<ForecastCase> allCases)
    {
        var cases = allCases.Where(each => each.IsComplete).ToList();
        if (cases.Count == 0)
        {
            return null;
        }

        return new ForecastScore(
            asset,
            figure,
            cases.Count,
            ObservedFrequency: cases.Average(each => each.Outcome),
            Forecast: ScoreForecaster(cases, each => each.Forecast),
            Climatology: ScoreForecaster(cases, each => each.Climatology),
            HsAlone: ScoreForecaster(cases, each => each.HsAlone),
            Reliability: ReliabilityBins(cases)
        );
    }

    private static ForecasterScore ScoreForecaster(List<ForecastCase> cases, Func<ForecastCase, double> forecast)
    {
        var error = SquaredError(cases, forecast);
        var climatologyError = SquaredError(cases, each => each.Climatology);
        return new ForecasterScore(
            Brier: error / cases.Count,
            LogScore: -cases.Average(each => LogLikelihood(forecast(each), each.Outcome)),
            BrierSkill: climatologyError > 0 ? 1 - (error / climatologyError) : null,
            MeanForecast: cases.Average(forecast)
        );
    }

    private static double SquaredError(List<ForecastCase> cases, Func<ForecastCase, double> forecast) =>
        cases.Sum(each => Math.Pow(forecast(each) - each.Outcome, 2));

    private static double LogLikelihood(double forecast, double outcome)
    {
        var p = Math.Clamp(forecast, LeastProbability, 1 - LeastProbability);
        return (outcome * Math.Log(p)) + ((1 - outcome) * Math.Log(1 - p));
    }

    private static ReliabilityBin[] ReliabilityBins(List<ForecastCase> cases) =>
        cases
            .GroupBy(each => BinOf(each.Forecast))
            .OrderBy(bin => bin.Key)
            .Select(bin => new ReliabilityBin(
                From: BinEdges[bin.Key],
                To: BinEdges[bin.Key + 1],
                Rows: bin.Count(),
                MeanForecast: bin.Average(each => each.Forecast),
                ObservedFrequency: bin.Average(each => each.Outcome)
            ))
            .ToArray();

    // The last bin includes its upper edge.
    private static int BinOf(double forecast) =>
        Math.Clamp(Array.FindLastIndex(BinEdges, edge => edge <= forecast), 0, BinEdges.Length - 2);
}
