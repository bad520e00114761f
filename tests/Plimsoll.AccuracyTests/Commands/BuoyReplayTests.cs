using Plimsoll.TestHarness;

namespace Plimsoll.AccuracyTests.Commands;

/// <summary>Twenty years of NDBC buoy 46035.</summary>
public class BuoyReplayTests
{
    [Fact]
    public async Task Every_era_in_any_order_gives_the_closed_form_the_peak_of_1996_and_an_annual_risk_of_storms()
    {
        var files = TestData.Bering();
        new Random(1).Shuffle(files);
        var site =
            SampleSites.Jacket
            + "  - name: twelve\n    limit_states: {overload: 12 - hs}\n    gaidai: {limits: {hs: 12}}\n";

        var (table, _) = await Cli.ReplayAsync(site, files);

        var jacket = table.Of("jacket");
        var risky = jacket.Where(row => row["hs"] is { } hs && SampleSites.JacketFailure(hs) > 1e-9).ToList();
        Assert.True(risky.Count > 1000);
        Assert.All(risky, row => Check.Near(SampleSites.JacketFailure(row["hs"].Value), row["pf_now"].Value, 0.001));
        Assert.Equal("1996-11-03T20:00:00Z", jacket.MaxBy(row => row["pf_now"]).Time);
        Assert.All(jacket.Zip(jacket.Skip(1)), pair =>
            Assert.True(string.CompareOrdinal(pair.First.Time[..13], pair.Second.Time[..13]) < 0)
        );
        Assert.All(jacket, row =>
        {
            AssertBoundedOrExplained(row, "pf_now");
            AssertBoundedOrExplained(row, "pf_window");
            AssertBoundedOrExplained(row, "pf_year");
        });

        // Four storms passed 12 m in 16 observed years. Taking hours as independent would give 0.73.
        var endOf2009 = table.Of("twelve").Last(row => row.Time.StartsWith("2009", StringComparison.Ordinal));
        Assert.InRange(endOf2009["pf_year"].Value, 0.12, 0.45);
        Assert.InRange(endOf2009["gaidai_pf"].Value, 0.12, 0.45);
    }

    [Fact]
    public async Task A_station_with_no_wind_gets_its_wave_risk_and_an_unknown_wind_risk()
    {
        var site =
            SampleSites.Jacket
            + """
                    gaidai: {limits: {hs: 9, wind_speed: 38}}
                  - name: crane
                    limit_states: {wind: 20 - wind_speed}

                """;

        var (table, outcome) = await Cli.ReplayAsync(site, TestData.Path("data/ndbc/stdmet/44095h2014.txt.gz"));

        Assert.Contains("crane needs wind_speed, but the files have none", outcome.Error);
        Assert.All(table.Of("crane"), row =>
        {
            Assert.Null(row["pf_now"]);
            Assert.Null(row["pf_window"]);
            Assert.Null(row["pf_year"]);
            Assert.Contains("pf_now:missing(wind_speed)", row.Status);
        });
        Assert.Equal(
            "pf_year:short_record;pf_next_6h:short_record;pf_next_24h:short_record;gaidai_pf:missing(wind_speed)",
            table.Of("jacket")[^1].Status
        );
        Assert.True(table.Of("jacket")[^1]["pf_year"] > 0);
    }

    private static void AssertBoundedOrExplained(CsvRow row, string figure)
    {
        if (row[figure] is not { } probability)
        {
            Assert.Contains($"{figure}:", row.Status);
            return;
        }

        Assert.True(probability > 0);
        Assert.True(row[$"{figure}_low"] <= probability);
        Assert.True(probability <= row[$"{figure}_high"]);
        Assert.True(row[$"{figure}_high"] <= 1);
    }
}
