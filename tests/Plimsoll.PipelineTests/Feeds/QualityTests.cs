using Plimsoll.TestHarness;

namespace Plimsoll.PipelineTests.Feeds;

/// <summary>Quality control and the merging of feeds, as a replay publishes them.</summary>
public sealed class QualityTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public async Task A_rising_storm_is_published_at_once_and_whole()
    {
        double[] rise = [3, 6.5, 11.46, 15.4, 19, 21, 17];

        var rows = (await Cli.ReplayAsync(SampleSites.Jacket, Table("hs", rise))).Table.Rows;

        Assert.Equal(rise, rows.Select(row => row["hs"].Value));
        Assert.Contains("hs:suspect(rate)", rows[1].Status);
        Assert.Contains("hs:suspect(range)", rows[5].Status);
        Assert.DoesNotContain("hs:", rows[3].Status);
    }

    [Fact]
    public async Task A_spike_raises_its_alert_at_once_and_is_taken_back_from_the_row_the_fits_and_the_exposure()
    {
        var hours = Weather.Days(400);
        var site =
            SampleSites.Jacket
            + """
                    resilience: {acceptable_reliability: 0.5, delay: 1y, repair: 1y, since: 1990-01-01}
                alerts:
                  - {name: high, when: pf_now, above: 0.9}

                """;
        async Task<RiskTable> ReplayAsync(double hs)
        {
            hours[9000] = hours[9000] with { Hs = hs };
            var (table, _) = await Weather.ReplayAsync(site, hours);
            return table;
        }

        var spiked = await ReplayAsync(19);
        var without = await ReplayAsync(double.NaN);

        Assert.Contains(spiked.Alerts, alert => alert.Contains("high"));
        Assert.Null(spiked.Rows[9000]["hs"]);
        Assert.Contains("hs:failed(spike)", spiked.Rows[9000].Status);
        Assert.All(["pf_window", "pf_year", "pf_next_6h", "exposure", "resilience"], figure =>
            Assert.Equal(without.Rows[^1][figure].Value, spiked.Rows[^1][figure].Value)
        );
    }

    [Fact]
    public async Task A_failed_value_gives_no_risk_and_the_site_can_move_the_limit()
    {
        var data = Table("hs", [22, 26, 23]);

        var (usual, _) = await Cli.ReplayAsync(SampleSites.Jacket, data);
        var (wider, _) = await Cli.ReplayAsync("quality: {hs: {range: [0, 30]}}\n" + SampleSites.Jacket, data);

        Assert.DoesNotContain(usual.Rows, row =>
            row.Time.Contains("T01") && (row["hs"] is not null || row["pf_now"] is not null)
        );
        Assert.Equal(26, wider.Rows[1]["hs"]);
    }

    [Fact]
    public async Task Each_variable_comes_from_the_first_feed_that_has_it_with_wind_brought_to_ten_metres()
    {
        const string Feeds = """
              - file: a.csv
                name: near
                use: [hs, wind_speed]
                anemometer: [{from: 1980-01-01, height: 10}, {from: 1990-01-01T02:00Z, height: 5}]
              - {file: b.csv, name: far}
              - {file: c.csv, name: meter, use: [current_speed], columns: {current_speed: {column: v, unit: cm/s}}}
            """;
        var site = SampleSites.Jacket.Replace("  - ndbc: 46035", Feeds).Replace("- hs", "- hs - current_speed");
        string[] files =
        [
            $"far={Table("hs", [5, 5.1, 5.2, 5.3])}",
            $"meter={Table("v", [50, 60, 70, 80])}",
            $"near={Table("hs,wind_speed", ["2,10", ",10", "97,10", "2.3,10"])}",
        ];

        var rows = (await Cli.ReplayAsync(site, files)).Table.Rows;

        Assert.Equal(
            [(2, 10, 0.5), (5.1, 10, 0.6), (5.2, 10.792, 0.7), (2.3, 10.792, 0.8)],
            rows.Select(row => (row["hs"].Value, row["wind_speed"].Value, row["current_speed"].Value))
        );
        Assert.Equal([false, true, true, false], rows.Select(row => row.Status.Contains("hs:from(far)")));
        Assert.Contains("hs:failed(range)", rows[2].Status);
    }

    [Fact]
    public async Task Rows_that_come_twice_or_revised_give_what_the_checked_file_gives_alone()
    {
        var first = TestData.Path("data/ndbc/revision/TPLM2.txt");
        var revised = TestData.Path("data/ndbc/revision/tplm272022.txt");
        async Task<string> ReplayAsync(params string[] files)
        {
            var (table, _) = await Cli.ReplayAsync(SampleSites.Jacket.Replace("- hs", "- wind_speed"), files);
            var july = table.Rows.Where(row => row.Time.StartsWith("2022-07") && row["wind_speed"] is not null);
            return string.Join(' ', july.Select(row => (row.Time, row["wind_speed"])));
        }

        var alone = await ReplayAsync(revised);

        Assert.Equal(alone, await ReplayAsync(revised, first, first));
        Assert.NotEqual(alone, await ReplayAsync(first));
    }

    private string Table<T>(string columns, T[] rows)
    {
        var lines = rows.Select((row, hour) => $"{Weather.Start.AddHours(hour):s}Z,{row}\n");
        return scratch.Write($"{Guid.NewGuid()}.csv", $"time,{columns}\n{string.Concat(lines)}");
    }
}
