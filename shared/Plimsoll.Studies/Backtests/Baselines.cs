namespace Plimsoll.Studies.Backtests;

/// <summary>The simple forecasts that Plimsoll's must beat, for each row; NaN until the first month ends.</summary>
/// <param name="Climatology">
/// The frequency of failure in this month of earlier years or, failing that, in all earlier rows.
/// </param>
/// <param name="HsAlone">A regression on the present wave height.</param>
internal sealed record Baselines(double[] Climatology, double[] HsAlone)
{
    /// <summary>Both are refitted at the start of every month, to the outcomes that were known by then.</summary>
    /// <param name="rows">One asset's rows, in time order.</param>
    /// <param name="outcomes">The outcome of each row; NaN where it is unknown.</param>
    /// <param name="horizon">How many seconds after a row its outcome becomes known.</param>
    public static Baselines Forecast(List<BacktestRow> rows, double[] outcomes, long horizon)
    {
        var baselines = new Baselines(new double[rows.Count], new double[rows.Count]);
        var dates = rows.ConvertAll(row => DateTimeOffset.FromUnixTimeSeconds(row.Start));
        var climatology = new MonthlyFrequency();
        var regression = new WaveHeightRegression();
        var learned = 0;
        foreach (var month in Enumerable.Range(0, rows.Count).GroupBy(i => (dates[i].Year, dates[i].Month)))
        {
            var monthStart = rows[month.First()].Start;
            for (; rows[learned].Start + horizon < monthStart; learned++)
            {
                if (!double.IsNaN(outcomes[learned]))
                {
                    climatology.Add(dates[learned].Month, outcomes[learned]);
                    regression.Add(rows[learned].Hs, outcomes[learned]);
                }
            }

            var frequency = climatology.In(month.Key.Month);
            regression.Refit();
            foreach (var i in month)
            {
                baselines.Climatology[i] = frequency;
                baselines.HsAlone[i] = regression.Predict(rows[i].Hs) ?? frequency;
            }
        }

        return baselines;
    }

    private sealed class MonthlyFrequency
    {
        private readonly Dictionary<int, EventCount> byMonth = [];
        private EventCount overall;

        public void Add(int month, double outcome)
        {
            overall = overall.Plus(outcome);
            byMonth[month] = byMonth.GetValueOrDefault(month).Plus(outcome);
        }

        public double In(int month) => byMonth.GetValueOrDefault(month, overall).Frequency;
    }
}
