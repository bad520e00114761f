using System.Text.Json;
using System.Text.RegularExpressions;
using Plimsoll.SystemTests.Dashboard;
using Plimsoll.TestHarness;
using Plimsoll.TestHarness.Servers;

namespace Plimsoll.SystemTests.Production;

public class InfluxTests : LiveFixture
{
    [Fact]
    public async Task A_real_buoy_year_arrives_as_in_its_csv_and_every_Grafana_query_returns_rows_of_it()
    {
        using var influx = new InfluxDb();
        await influx.StartAsync();
        var site =
            SampleSites.Everything.Replace("name: mooring", "name: Amarre 3-é")
            + "alerts: [{name: storm, when: pf_now, above: 1e-4}]\n";
        var (table, _) = await Cli.ReplayAsync(site, [.. TestData.Bering(1990), "--influx", influx.Url]);

        // The examples add the figures that this site lacks, under its names and in its year.
        foreach (var example in new[] { "semi-submersible", "pipeline", "riser", "moored-vessel", "ageing-jacket" })
        {
            await ReplayExampleAsync(example, influx);
        }

        await ReplayOutlookAsync(influx);

        // A live start adds what only it writes: its own sea states, and the pipeline's health.
        Flags.AddRange(["--influx", influx.Url]);
        await using (await StartOnAsync(Weather.Days(1), site))
        {
            const string Health = "SELECT last(steps) FROM pipeline GROUP BY stage";
            await Check.EventuallyAsync(
                async () => AdvanceUnless((await influx.QueryAsync(Health)).Count == 5),
                () => "health reports"
            );
        }

        var rows = table.Of("Amarre 3-é");
        var points = await influx.QueryAsync("SELECT * FROM risk WHERE source = 'replay' AND asset = 'Amarre 3-é'");
        Assert.Equal(rows.Count, points.Count);
        Assert.All(rows.Zip(points), pair => AssertSameFigures(pair.First, pair.Second));
        foreach (var query in GrafanaQueries())
        {
            await AssertFillsEveryColumnAsync(influx, query);
        }
    }

    [Fact]
    public async Task A_figure_that_a_revision_makes_unknown_is_marked_invalid_though_its_old_value_stays()
    {
        using var influx = new InfluxDb();
        await influx.StartAsync();
        var site = WriteSite(SampleSites.Jacket);
        var file = Folder.Write("a.txt", Weather.Ndbc([new(Weather.Start, 12, 10)]));
        (await Cli.RunAsync("replay", site, file, "--out", Folder["out"], "--influx", influx.Url)).Succeeded();

        await Weather.ReplayAsync(SampleSites.Jacket, [new(Weather.Start, double.NaN, 10)], "--influx", influx.Url);

        Assert.Equal(1, await influx.CountAsync("risk", "pf_now", "site = 'bering'"));
        Assert.Equal(0, await influx.CountAsync("risk", "pf_now", "pf_now_valid = true"));
    }

    [Fact]
    public async Task A_server_without_a_limit_keeps_every_component_in_the_one_point_of_its_asset()
    {
        using var influx = new InfluxDb();
        await influx.StartAsync();

        await Weather.ReplayAsync(WideSites.WithComponents(70), [new(Weather.Start, 4, 10)], "--influx", influx.Url);

        var point = Assert.Single(
            await influx.QueryAsync("SELECT pf_now, pf_of_part69 FROM risk WHERE pf_of_part69_valid = true")
        );
        Assert.Equal(JsonValueKind.Number, point["pf_now"].ValueKind);
        Check.Near(0.02, point["pf_of_part69"].GetDouble(), 1e-6);
        Assert.Equal(70, await influx.CountAsync("component", "pf", "pf_valid = true"));
    }

    [Fact]
    public async Task The_write_path_of_version_2_reaches_a_server_that_has_it()
    {
        using var server = new VictoriaMetrics();
        await server.StartAsync();
        var hours = Weather.Days(2);

        await Weather.ReplayAsync(SampleSites.Jacket, hours, "--influx", server.Url);

        var exported = "";
        await Check.EventuallyAsync(
            async () => (exported = await server.ExportAsync("sea_hs{source='replay'}")).Length > 0,
            () => "the points"
        );
        var values = JsonSerializer.Deserialize<JsonElement>(exported).GetProperty("values").EnumerateArray();
        Assert.Equal(hours.Select(hour => hour.Hs), values.Select(value => value.GetDouble()));
    }

    private static void AssertSameFigures(CsvRow row, Dictionary<string, JsonElement> point)
    {
        Assert.Equal(row.Status, point["status"].GetString());
        foreach (var figure in new[] { "pf_now", "pf_window", "pf_year", "gaidai_pf", "resilience" })
        {
            Assert.Equal(row[figure] is not null, point[$"{figure}_valid"].GetBoolean());
            if (row[figure] is { } expected)
            {
                Check.Near(expected, point[figure].GetDouble(), 1e-5);
            }
        }
    }

    /// <summary>The queries of every panel and variable. Each panel must read the provisioned data source.</summary>
    private static List<string> GrafanaQueries()
    {
        var files = Directory.GetFiles(Path.Combine(TestData.Repository, "grafana", "dashboards"));
        Assert.Equal(5, files.Length);

        string[] panelKinds = ["timeseries plimsoll", "table plimsoll", "state-timeline plimsoll"];
        var targets = new List<JsonElement>();
        foreach (var file in files)
        {
            var dashboard = JsonSerializer.Deserialize<JsonElement>(File.ReadAllText(file));
            foreach (var panel in dashboard.GetProperty("panels").EnumerateArray())
            {
                Assert.Contains($"{panel.At("type")} {panel.At("datasource.uid")}", panelKinds);
                targets.AddRange(panel.GetProperty("targets").EnumerateArray());
            }

            var variables = dashboard.GetProperty("templating").GetProperty("list").EnumerateArray();
            targets.AddRange(variables.Where(variable => variable.At("type") == "query"));
        }

        return targets.ConvertAll(target => target.At("query"));
    }

    private static async Task AssertFillsEveryColumnAsync(InfluxDb influx, string query)
    {
        var filledIn = query
            .Replace("$timeFilter", "time >= '1990-01-01T00:00:00Z' AND time < '1991-01-01T00:00:00Z'")
            .Replace("${__from:date:seconds}", "631152000")
            .Replace("$__interval", "1d")
            .Replace("$source", "replay")
            .Replace("$site", "bering")
            .Replace("$asset", "jacket");

        var rows = await influx.QueryAsync(filledIn);

        // A misspelt field among good ones gives rows too, with a column of nulls.
        bool HasAValue(string column) => rows.Exists(row => row[column].ValueKind != JsonValueKind.Null);
        Assert.True(rows.Count > 0 && rows[0].Keys.All(HasAValue), query);
    }

    /// <summary>Replays a calm hour with its outlook and an operation, as the site bering.</summary>
    private async Task ReplayOutlookAsync(InfluxDb influx)
    {
        var calm = ForeseenStorm.Hours[..1];
        var forecasts = Folder.Write("forecasts.csv", ForeseenStorm.Forecasts(calm));
        var site = ForeseenStorm.Site.Replace("forecasts.csv", forecasts);
        await Weather.ReplayAsync(site, calm, "--outlook", "--influx", influx.Url);
    }

    /// <summary>Replays an example as the asset jacket of the site bering, at the end of 1990.</summary>
    private async Task ReplayExampleAsync(string example, InfluxDb influx)
    {
        var examples = Path.Combine(TestData.Repository, "examples");
        var site = File.ReadAllText(Path.Combine(examples, $"{example}.yaml"))
            .Replace("data/", Path.Combine(examples, "data/"))
            .Replace("2005-06-01", "1980-01-01")
            .Replace("2019-07-10", "1989-07-10")
            .Replace("2005-02-06", "1980-01-01")
            .Replace("site: illustrative-", "site: bering #");
        site = Regex.Replace(site, "(?m)^  - name: .*", "  - name: jacket");
        site = site.Replace("min: 0", "min: -9").Replace("5000", "5");

        const string Sea = "time,hs,tp,tz,wind_speed,current_speed\n1990-12-31T23:30Z,5,12,9,20,0.4";
        List<string> files = [Folder.Write("sea.csv", Sea)];
        if (example == "moored-vessel")
        {
            var samples = Signals.Csv(Signals.Waves(new Random(1), 9000), start: 662_600_000);
            files.Add(Folder.Write("lines.csv", samples.Replace("c0,c1", "line1,line2")));
        }

        await Cli.ReplayAsync(site, [.. files, "--influx", influx.Url]);
    }
}
