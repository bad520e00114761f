using System.Text.Json;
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
        foreach (var example in new[] { "semi-submersible", "pipeline", "riser", "moored-vessel" })
        {
            var text = File.ReadAllText(Path.Combine(TestData.Repository, "examples", $"{example}.yaml"))
                .Replace("data/", Path.Combine(TestData.Repository, "examples", "data/"))
                .Replace("2005-02-06", "1980-01-01");
            var samples = Signals
                .Csv(Signals.Waves(new Random(1), 9000), start: 662_600_000)
                .Replace("c0,c1", "line1,line2");
            await Cli.ReplayAsync(
                System
                    .Text.RegularExpressions.Regex.Replace(
                        text.Replace("site: illustrative-", "site: bering #"),
                        "(?m)^  - name: .*",
                        "  - name: jacket"
                    )
                    .Replace("min: 0", "min: -9")
                    .Replace("5000", "5"),
                [
                    Folder.Write("sea.csv", "time,hs,tp,tz,wind_speed,current_speed\n1990-12-31T23:30Z,5,12,9,20,0.4"),
                    .. example == "moored-vessel" ? (string[])[Folder.Write("lines.csv", samples)] : [],
                    "--influx",
                    influx.Url,
                ]
            );
        }

        // A live start adds what only it writes: its own sea states, and the pipeline's health.
        Flags.AddRange(["--influx", influx.Url]);
        await using (await StartOnAsync(Weather.Days(1), site))
        {
            await Check.EventuallyAsync(
                async () =>
                    AdvanceUnless(
                        (await influx.QueryAsync("SELECT last(steps) FROM pipeline GROUP BY stage")).Count == 5
                    ),
                () => "health reports"
            );
        }

        var points = await influx.QueryAsync("SELECT * FROM risk WHERE source = 'replay' AND asset = 'Amarre 3-é'");
        Assert.Equal(table.Of("Amarre 3-é").Count, points.Count);
        Assert.All(table.Of("Amarre 3-é").Zip(points), pair =>
            Assert.All(new[] { "pf_now", "pf_window", "pf_year", "gaidai_pf", "resilience" }, figure =>
            {
                Assert.Equal(
                    (pair.First[figure] is not null, pair.First.Status),
                    (pair.Second[$"{figure}_valid"].GetBoolean(), pair.Second["status"].GetString())
                );
                Check.Near(
                    pair.First[figure] ?? 0,
                    pair.First[figure] is null ? 0 : pair.Second[figure].GetDouble(),
                    1e-5
                );
            })
        );

        var dashboards = Directory
            .GetFiles(Path.Combine(TestData.Repository, "grafana", "dashboards"))
            .Select(path => JsonSerializer.Deserialize<JsonElement>(File.ReadAllText(path)))
            .ToList();
        var panels = dashboards.SelectMany(dashboard => dashboard.GetProperty("panels").EnumerateArray()).ToList();
        var variables = dashboards
            .SelectMany(dashboard => dashboard.GetProperty("templating").GetProperty("list").EnumerateArray())
            .Where(variable => variable.At("type") == "query");
        Assert.Equal(4, dashboards.Count);
        Assert.All(panels, panel =>
            Assert.Contains(
                $"{panel.At("type")} {panel.At("datasource.uid")}",
                new[] { "timeseries plimsoll", "table plimsoll" }
            )
        );
        foreach (
            var query in panels
                .SelectMany(panel => panel.GetProperty("targets").EnumerateArray())
                .Concat(variables)
                .Select(target => target.At("query"))
        )
        {
            var rows = await influx.QueryAsync(
                query
                    .Replace("$timeFilter", "time >= '1990-01-01T00:00:00Z' AND time < '1991-01-01T00:00:00Z'")
                    .Replace("$__interval", "1d")
                    .Replace("$source", "replay")
                    .Replace("$site", "bering")
                    .Replace("$asset", "jacket")
            );

            // A misspelt field among good ones gives rows too, with a column of nulls.
            Assert.True(
                rows.Count > 0
                    && rows[0].Keys.All(column => rows.Exists(row => row[column].ValueKind != JsonValueKind.Null)),
                query
            );
        }
    }

    [Fact]
    public async Task A_figure_that_a_revision_makes_unknown_is_marked_invalid_though_its_old_value_stays()
    {
        using var influx = new InfluxDb();
        await influx.StartAsync();
        (
            await Cli.RunAsync(
                "replay",
                WriteSite(SampleSites.Jacket),
                Folder.Write("a.txt", Weather.Ndbc([new(Weather.Start, 12, 10)])),
                "--out",
                Folder["out"],
                "--influx",
                influx.Url
            )
        ).Succeeded();

        await Weather.ReplayAsync(SampleSites.Jacket, [new(Weather.Start, double.NaN, 10)], "--influx", influx.Url);

        Assert.Equal(
            (1, 0),
            (
                await influx.CountAsync("risk", "pf_now", "site = 'bering'"),
                await influx.CountAsync("risk", "pf_now", "pf_now_valid = true")
            )
        );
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
        Assert.Equal(
            hours.Select(hour => hour.Hs),
            JsonSerializer
                .Deserialize<JsonElement>(exported)
                .GetProperty("values")
                .EnumerateArray()
                .Select(value => value.GetDouble())
        );
    }

    [Fact]
    public async Task A_token_a_bucket_and_an_organisation_are_sent_as_version_2_expects_and_a_partial_write_is_not_retried()
    {
        var queries = new List<string>();
        var answers = new Queue<int?>([401, 503, 400]);
        Hook.Answer = context =>
        {
            queries.Add(
                $"{context.Request.Path} {context.Request.Query["org"]} {context.Request.Query["bucket"]} {context.Request.Query["precision"]}"
            );
            return Task.FromResult(answers.Dequeue());
        };

        var outcome = await Cli.RunAsync(
            new() { ["PLIMSOLL_INFLUX_TOKEN"] = "hidden==" },
            [
                "replay",
                WriteSite(SampleSites.Jacket),
                Folder.Write("a.txt", Weather.Ndbc(Weather.Days(1))),
                "--out",
                Folder["out"],
                "--influx",
                $"{Hook.Url}/proxy?bucket=my%20bucket&org=us",
            ]
        );

        Assert.Equal(Enumerable.Repeat("/proxy/api/v2/write us my bucket s", 3), queries);
        Assert.All(Hook.Requests, request => Assert.Equal("Token hidden==", request.Headers["Authorization"]));
        Assert.Equal(1, outcome.Exit);
        Assert.DoesNotContain("hidden", outcome.Error);
    }
}
