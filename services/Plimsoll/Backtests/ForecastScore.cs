namespace Plimsoll.Backtests;

/// <summary>How one forecaster did. For both scores, lower is better.</summary>
/// <param name="Brier">The mean squared error.</param>
/// <param name="LogScore">The mean of minus the log of the probability given to what happened.</param>
/// <param name="BrierSkill">1 less the Brier score over climatology's: 1 is perfect, and 0 no better. Null when climatology made no error.</param>
/// <param name="MeanForecast">The mean of the forecasts.</param>
internal sealed record Score(double Brier, double LogScore, double? BrierSkill, double MeanForecast);

/// <summary>The forecasts in one range of probability, and how often the event followed.</summary>
internal sealed record ReliabilityBin(double From, double To, int Rows, double MeanForecast, double ObservedFrequency);

/// <summary>The scores of one figure of one asset, over the rows for which the outcome and all three forecasts are known.</summary>
internal sealed record ForecastScore(
    string Asset,
    string Figure,
    int Rows,
    double ObservedFrequency,
    Score Forecast,
    Score Climatology,
    Score HsAlone,
    ReliabilityBin[] Reliability
)
{
    // A forecast of 0 for what then happens would make the log score infinite.
    private const double LeastProbability = 1e-6;

    private static readonly double[] Edges =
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

    /// <returns>Null if there is no row.</returns>
    public static ForecastScore? Of(
        string asset,
        string figure,
        List<(double Outcome, double Forecast, double Climatology, double HsAlone)> rows
    )
    {
        rows = rows.FindAll(row => !double.IsNaN(row.Outcome + row.Forecast + row.Climatology + row.HsAlone));
        var reference = rows.Sum(row => Math.Pow(row.Climatology - row.Outcome, 2));
        Score ScoreOf(IEnumerable<double> forecasts)
        {
            var pairs = forecasts
                .Zip(rows, (p, row) => (P: p, Held: Math.Clamp(p, LeastProbability, 1 - LeastProbability), row.Outcome))
                .ToList();
            var errors = pairs.Sum(pair => Math.Pow(pair.P - pair.Outcome, 2));
            return new(
                errors / rows.Count,
                -pairs.Average(pair =>
                    (pair.Outcome * Math.Log(pair.Held)) + ((1 - pair.Outcome) * Math.Log(1 - pair.Held))
                ),
                reference > 0 ? 1 - (errors / reference) : null,
                pairs.Average(pair => pair.P)
            );
        }

        var bins = rows.GroupBy(row =>
                Math.Clamp(Array.FindLastIndex(Edges, edge => edge <= row.Forecast), 0, Edges.Length - 2)
            )
            .OrderBy(bin => bin.Key);
        return rows.Count == 0
            ? null
            : new(
                asset,
                figure,
                rows.Count,
                rows.Average(row => row.Outcome),
                ScoreOf(rows.Select(row => row.Forecast)),
                ScoreOf(rows.Select(row => row.Climatology)),
                ScoreOf(rows.Select(row => row.HsAlone)),
                [
                    .. bins.Select(bin => new ReliabilityBin(
                        Edges[bin.Key],
                        Edges[bin.Key + 1],
                        bin.Count(),
                        bin.Average(row => row.Forecast),
                        bin.Average(row => row.Outcome)
                    )),
                ]
            );
    }
}
