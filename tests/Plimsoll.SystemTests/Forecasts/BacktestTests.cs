using Plimsoll.TestHarness;

namespace Plimsoll.SystemTests.Forecasts;

public class BacktestTests(ITestOutputHelper output)
{
    // The floors of skill are those of a plain regression on the same predictors at 6 m, and of one on Hs alone at 8 m.
    [Fact]
    public async Task On_the_Bering_Sea_the_forecasts_beat_the_plain_regressions_and_the_backtest_says_what_a_separate_count_does()
    {
        using var scratch = new Scratch();
        var site = scratch.Write(
            "s.yaml",
            "site: bering\nassets: [{name: '6', limit_states: {g: 6 - hs}}, {name: '8', limit_states: {g: 8 - hs}}]"
        );

        var scores = (
            await Cli.RunAsync([
                "backtest",
                site,
                .. TestData.Bering().Where(file => !file.Contains("2017")),
                "--from",
                "2003-01-01",
                "--out",
                scratch["out"],
                "--json",
            ])
        )
            .Succeeded()
            .Json;

        var table = new RiskTable(File.ReadAllText(scratch["out/risk.csv"]));
        Assert.All(
            new[]
            {
                (6, 6, 0.70, 0.8, 1.25),
                (6, 24, 0.41, 0.8, 1.25),
                (8, 6, 0.555, 0.7, 1.4),
                (8, 24, 0.255, 0.7, 1.4),
            }.Index(),
            each =>
            {
                var (limit, horizon, floor, least, most) = each.Item;
                var rows = table
                    .Of($"{limit}")
                    .Where(row => row["hs"] is not null)
                    .Select(row =>
                        (
                            Hour: DateTime.Parse(row.Time[..13] + ":00", null),
                            Hs: row["hs"],
                            P: row[$"pf_next_{horizon}h"]
                        )
                    )
                    .ToList();
                var cases = rows.Select(
                        (row, i) =>
                            (
                                row.Hour,
                                row.P,
                                Later: rows.Skip(i + 1)
                                    .TakeWhile(later => later.Hour <= row.Hour.AddHours(horizon))
                                    .ToList()
                            )
                    )
                    .Where(one => one.Later.Count > 0)
                    .Select(one => (one.Hour, one.P, Failed: one.Later.Exists(later => later.Hs >= limit) ? 1.0 : 0))
                    .ToList();
                var usual = cases
                    .Where(one => one.Hour.Year < 2003)
                    .GroupBy(one => one.Hour.Month)
                    .ToDictionary(month => month.Key, month => month.Average(one => one.Failed));
                var scored = cases.FindAll(one => one.Hour.Year >= 2003);
                var skill =
                    1
                    - (
                        scored.Sum(one => Math.Pow(one.P.Value - one.Failed, 2))
                        / scored.Sum(one => Math.Pow(usual[one.Hour.Month] - one.Failed, 2))
                    );
                var ratio = scored.Sum(one => one.P.Value) / scored.Sum(one => one.Failed);
                output.WriteLine(
                    $"{limit} m, {horizon} h: skill {skill:F3}, ratio {ratio:F2}, in {scored.Count} hours"
                );
                Assert.InRange(skill, floor, 1);
                Assert.InRange(ratio, least, most);
                Assert.Equal(skill, scores.Number($"forecasts.{each.Index}.forecast.brier_skill"), 0.01);
                Assert.InRange(scores.Number($"forecasts.{each.Index}.hs_alone.brier_skill"), 0.2, skill - 0.05);
            }
        );
    }

    [Fact]
    public async Task Each_storm_is_a_hit_or_a_miss_and_an_alert_without_one_is_a_false_alarm()
    {
        using var scratch = new Scratch();
        var hours = Weather
            .Days(12)
            .Select(
                (hour, i) =>
                    hour with
                    {
                        Hs = i is (>= 30 and <= 32) or 40 or 41 or 150 or 151 or (>= 200 and <= 205)
                            ? 7
                            : 2 + (0.01 * (i % 7)),
                        Wind = i is (>= 25 and < 35) or (>= 90 and < 95) or (>= 202 and < 210)
                            ? 25
                            : 5 + (0.1 * (i % 5)),
                    }
            );
        var site = scratch.Write(
            "s.yaml",
            SampleSites.With("", "6 - hs") + "alerts: [{name: gale, when: wind_speed, above: 20}]"
        );

        var outcome = (
            await Cli.RunAsync(
                "backtest",
                site,
                scratch.Write("h.txt", Weather.Ndbc(hours)),
                "--out",
                scratch["out"],
                "--json"
            )
        ).Succeeded();

        Assert.Equal(
            ["1990-01-02T06 hit 5", "1990-01-04T18 false_alarm ", "1990-01-07T06 miss ", "1990-01-09T08 miss -2"],
            File.ReadLines(scratch["out/storms.csv"])
                .Skip(1)
                .Select(line => line.Split(','))
                .Select(cells => $"{cells[2][..13]} {cells[4]} {cells[5]}")
        );
        Assert.Equal(
            ["1", "2", "1", "5"],
            new[] { "hits", "misses", "false_alarms", "median_warning_hours" }.Select(key =>
                outcome.Json.At($"alerts.0.{key}")
            )
        );
        Assert.Contains("has no row to score", outcome.Error);
    }

    [Fact]
    public async Task With_a_random_capacity_the_outcome_is_the_chance_that_the_worst_sea_failed_it_and_the_page_draws()
    {
        using var scratch = new Scratch();
        var hours = Weather.Days(150).ConvertAll(hour => hour with { Hs = Math.Round(2 * hour.Hs, 2) });
        var site = scratch.Write(
            "s.yaml",
            SampleSites.Jacket + "alerts: [{name: storm, when: pf_next_24h, above: 0.05}]"
        );

        var score = (
            await Cli.RunAsync(
                "backtest",
                site,
                scratch.Write("h.txt", Weather.Ndbc(hours)),
                "--from",
                "1990-03-01",
                "--to",
                "1990-05-01",
                "--out",
                scratch["out"],
                "--json"
            )
        )
            .Succeeded()
            .Json;

        Check.Near(
            Enumerable
                .Range(24 * 59, 24 * 61)
                .Average(hour => SampleSites.JacketFailure(hours[(hour + 1)..(hour + 25)].Max(later => later.Hs))),
            score.Number("forecasts.1.observed_frequency"),
            0.02
        );
        Assert.Equal(
            24 * 61,
            score.GetProperty("forecasts")[1].GetProperty("reliability").EnumerateArray().Sum(bin => bin.Number("rows"))
        );
        Assert.Contains(
            "storm for jacket, storm by storm",
            await Browser.RenderAsync(new Uri(scratch["out/backtest.html"]))
        );
    }

    [Fact]
    public async Task A_period_without_data_is_refused_before_the_replay()
    {
        using var scratch = new Scratch();

        (
            await Cli.RunAsync(
                "backtest",
                scratch.Write("s.yaml", SampleSites.Jacket),
                scratch.Write("h.txt", Weather.Ndbc(Weather.Days(2))),
                "--from",
                "2003-01-01",
                "--out",
                scratch["out"]
            )
        ).Refused("1990-01-02T23");
    }
}
