using Plimsoll.Studies.Backtests;

namespace Plimsoll.UnitTests.Forecasts;

public class SmallForecastTests
{
    private const long Hour = 3600;
    private const int Horizon = 24;
    private const int Rows = 20_000;

    // The exact 95% interval of a Poisson mean, from tables.
    [Theory]
    [InlineData(0, 0, 3.69, "consistent")]
    [InlineData(1, 0.0253, 5.57, "consistent")]
    [InlineData(10, 4.80, 18.39, "too_low")]
    public void The_rows_before_one_storm_count_as_one_event(int storms, double low, double high, string verdict)
    {
        bool PrecedesAStorm(int row) => row / 1000 < storms && row % 1000 is >= 500 and < 500 + Horizon;

        var score = Assert.Single(Score(row => (5e-4, PrecedesAStorm(row) ? 1 : 0)));

        const double StormsPerFrequency = (double)Rows / Horizon;
        Assert.Equal((1e-4, 1e-3, verdict), (score.From, score.To, score.Verdict));
        Assert.Equal(storms, score.Storms, 1e-9);
        Assert.Equal(storms, score.ObservedFrequency * StormsPerFrequency, 1e-9);
        Assert.Equal(low, score.ObservedLow * StormsPerFrequency, 0.02 + (0.1 * low));
        Assert.Equal(high, score.ObservedHigh * StormsPerFrequency, 0.1 * high);
    }

    [Fact]
    public void Each_decade_has_its_lower_edge_and_the_lowest_has_all_below()
    {
        double[] forecasts = [0, 1e-9, 1e-4, 1e-3, 0.05, 0.1, double.NaN, 0.5];

        var scores = Score(row => (forecasts[row % forecasts.Length], 0));

        Assert.Equal(
            [(0, 5000), (1e-4, 2500), (1e-3, 2500), (1e-2, 2500)],
            scores.Select(score => (score.From, score.Rows))
        );
    }

    private static IEnumerable<SmallForecastScore> Score(Func<int, (double Forecast, double Outcome)> rowAt)
    {
        var cases = Enumerable
            .Range(0, Rows)
            .Select(row => new ForecastCase(
                row * Hour,
                rowAt(row).Outcome,
                rowAt(row).Forecast,
                double.NaN,
                double.NaN
            ));
        return new SmallForecastScoring(cases, Horizon * Hour).Score("a", "pf_next_24h");
    }
}
