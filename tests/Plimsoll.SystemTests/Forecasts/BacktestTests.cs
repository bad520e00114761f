using Plimsoll.TestHarness;

namespace Plimsoll.SystemTests.Forecasts;

public sealed class BacktestTests(ITestOutputHelper output) : IDisposable
{
    private const int FirstScoredYear = 2003;

    // In the order of the backtest's scores. The least skill is that of a plain regression on the same predictors at
    // 6 m, and of one on Hs alone at 8 m.
    private static readonly SkillGate[] BeringGates =
    [
        new(LimitHs: 6, Hours: 6, LeastSkill: 0.70, LeastRatio: 0.8, MostRatio: 1.25),
        new(LimitHs: 6, Hours: 24, LeastSkill: 0.41, LeastRatio: 0.8, MostRatio: 1.25),
        new(LimitHs: 8, Hours: 6, LeastSkill: 0.555, LeastRatio: 0.7, MostRatio: 1.4),
        new(LimitHs: 8, Hours: 24, LeastSkill: 0.255, LeastRatio: 0.7, MostRatio: 1.4),
    ];

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public async Task On_the_Bering_Sea_the_forecasts_beat_plain_regressions_and_score_as_in_a_separate_count()
    {
        const string site =
            "site: bering\nassets: [{name: '6', limit_states: {g: 6 - hs}}, {name: '8', limit_states: {g: 8 - hs}}]";
        var files = TestData.Bering().Where(file => !file.Contains("2017"));

        var outcome = await BacktestAsync(site, files, "--from", $"{FirstScoredYear}-01-01", "--json");

        var scores = outcome.Succeeded().Json;
        var table = new RiskTable(File.ReadAllText(scratch["out/risk.csv"]));
        Assert.All(BeringGates, (gate, index) =>
        {
            var cases = CountOutcomes(table, gate.LimitHs, gate.Hours);
            var scored = cases.FindAll(each => each.Hour.Year >= FirstScoredYear);
            var skill = BrierSkill(scored, earlier: cases.Where(each => each.Hour.Year < FirstScoredYear));
            var ratio = scored.Sum(each => each.Forecast.Value) / scored.Sum(each => each.Failed);
            output.WriteLine(
                $"{gate.LimitHs} m, {gate.Hours} h: skill {skill:F3}, ratio {ratio:F2}, in {scored.Count} hours"
            );
            Assert.InRange(skill, gate.LeastSkill, 1);
            Assert.InRange(ratio, gate.LeastRatio, gate.MostRatio);
            Assert.Equal(skill, scores.Number($"forecasts.{index}.forecast.brier_skill"), 0.01);
            Assert.InRange(scores.Number($"forecasts.{index}.hs_alone.brier_skill"), 0.2, skill - 0.05);
        });
    }

    [Fact]
    public async Task A_random_capacity_is_scored_by_the_chance_that_the_worst_sea_failed_it_and_the_page_draws()
    {
        var hours = Weather.Days(150).ConvertAll(hour => hour with { Hs = Math.Round(2 * hour.Hs, 2) });
        var site = SampleSites.Jacket + "alerts: [{name: storm, when: pf_next_24h, above: 0.05}]";
        var marchAndApril = Enumerable.Range(24 * 59, 24 * 61).ToList();
        double WorstOfNextDay(int hour) => hours[(hour + 1)..(hour + 25)].Max(later => later.Hs);

        var outcome = await BacktestAsync(
            site,
            [WriteWeather(hours)],
            "--from",
            "1990-03-01",
            "--to",
            "1990-05-01",
            "--json"
        );

        var nextDay = outcome.Succeeded().Json.GetProperty("forecasts")[1];
        var expected = marchAndApril.Average(hour => SampleSites.JacketFailure(WorstOfNextDay(hour)));
        Check.Near(expected, nextDay.Number("observed_frequency"), 0.02);
        Assert.Equal(
            marchAndApril.Count,
            nextDay.GetProperty("reliability").EnumerateArray().Sum(bin => bin.Number("rows"))
        );
        var page = await Browser.RenderAsync(new Uri(scratch["out/backtest.html"]));
        Assert.Contains("storm for jacket, storm by storm", page);
    }

    /// <summary>Each forecast in risk.csv that some observation follows within its horizon.</summary>
    private static List<CountedCase> CountOutcomes(RiskTable table, int limitHs, int hours)
    {
        var rows = table.Of($"{limitHs}").Where(row => row["hs"] is not null).ToList();
        var times = rows.ConvertAll(row => DateTime.Parse(row.Time[..13] + ":00", null));
        var heights = rows.ConvertAll(row => row["hs"]);
        var cases = new List<CountedCase>();
        for (var i = 0; i < rows.Count; i++)
        {
            var end = times[i].AddHours(hours);
            var stepsAhead = times.Skip(i + 1).TakeWhile(time => time <= end).Count();
            if (stepsAhead > 0)
            {
                var failed = heights.GetRange(i + 1, stepsAhead).Exists(hs => hs >= limitHs);
                cases.Add(new CountedCase(times[i], rows[i][$"pf_next_{hours}h"], failed ? 1 : 0));
            }
        }

        return cases;
    }

    /// <summary>Against the frequency of failure in the same month of earlier years.</summary>
    private static double BrierSkill(List<CountedCase> scored, IEnumerable<CountedCase> earlier)
    {
        var frequencyByMonth = earlier
            .GroupBy(each => each.Hour.Month)
            .ToDictionary(month => month.Key, month => month.Average(each => each.Failed));
        var error = scored.Sum(each => Math.Pow(each.Forecast.Value - each.Failed, 2));
        var climatologyError = scored.Sum(each => Math.Pow(frequencyByMonth[each.Hour.Month] - each.Failed, 2));
        return 1 - (error / climatologyError);
    }

    private string WriteWeather(IEnumerable<Hour> hours) => scratch.Write("h.txt", Weather.Ndbc(hours));

    private Task<Outcome> BacktestAsync(string site, IEnumerable<string> files, params string[] flags) =>
        Cli.RunAsync(["backtest", scratch.Write("s.yaml", site), .. files, "--out", scratch["out"], .. flags]);

    /// <summary>The ratio is that of the forecast failures to the observed ones.</summary>
    private sealed record SkillGate(int LimitHs, int Hours, double LeastSkill, double LeastRatio, double MostRatio);

    private sealed record CountedCase(DateTime Hour, double? Forecast, double Failed);
}
