using Plimsoll.Domain.Sea;
using Plimsoll.Studies.Backtests;
using Plimsoll.TestHarness;

namespace Plimsoll.UnitTests.Studies;

public class NetworkOutcomeTests
{
    private const int Hour = 3600;

    [Theory]
    [InlineData("1")]
    [InlineData("{distribution: lognormal, mean: 1, sd: 0.001, per: step}")]
    public void Components_that_break_in_different_hours_fail_their_gate_together(string factor)
    {
        var site = SampleSites.Parse(
            $$"""
            site: test
            horizons: [3h]
            assets:
              - name: a
                variables: {factor: {{factor}} }
                network:
                  fails_with: top
                  components:
                    window: {load: factor*hs, median: 10, cov: 0.1}
                    mast: {load: wind_speed, median: 30, cov: 0.1}
                    top: {all: [window, mast]}
            """
        );
        List<BacktestRow> rows = [Row(0, 1, 1), Row(1, 10, 1), Row(2, 1, 30), Row(3, 1, 1), Row(4, 1, 1)];
        var asset = site.Assets[0];
        var structure = asset.Bind([], new Dictionary<string, bool>());

        var outcomes = Outcomes.Compute(site, new ReplayedAsset(asset, structure, rows) { Watch = _ => [] })[0];

        // Each component meets its median load once. After the second row, only the wind is still to come.
        Check.Near(0.5 * 0.5, outcomes[0], 0.01);
        Assert.InRange(outcomes[1], 0, 1e-10);
    }

    private static BacktestRow Row(int hour, double hs, double wind)
    {
        var sea = SeaVariables.Unknown();
        sea[(int)SeaVariable.Hs] = hs;
        sea[(int)SeaVariable.WindSpeed] = wind;
        return new BacktestRow(hour * Hour, hour * Hour, Status: default, sea, PfNow: 0, Forecasts: []);
    }
}
