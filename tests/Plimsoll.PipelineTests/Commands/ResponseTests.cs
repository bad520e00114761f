using System.Diagnostics;
using MathNet.Numerics.Distributions;
using Plimsoll.TestHarness;

namespace Plimsoll.PipelineTests.Commands;

/// <summary>Responses from tables and from solvers, replayed and live.</summary>
public class ResponseTests : LiveFixture
{
    private const string Table = "table: runs.csv";
    private const string Command = "command: [sh, solver.sh, '{hs}', '{tp}']";
    private const string Square =
        """echo "$@" >> calls; echo converged; awk -v h="$1" -v t="$2" 'BEGIN { print h*h/sqrt(t) }'""";

    [Fact]
    public async Task A_table_of_surge_runs_gives_the_share_of_all_runs_that_exceed_the_limit()
    {
        static double Hs(double score) => 3 * Math.Exp(0.4 * score);
        static double Tp(double score) => 10 * Math.Exp(0.1 * score);
        var runs = SurgeRuns.Read();
        WriteTable(SurgeRuns.TailCovering(runs, -2, 1).Select(run => new[] { Hs(run[0]), Tp(run[1]), run[2] }));
        var near = runs.FindAll(run => Math.Abs(run[0] - 2) < 0.1 && Math.Abs(run[1]) < 0.3)
            .ConvertAll(run => run[2])
            .Order()
            .ToList();
        var limit = near[(int)(0.8 * near.Count)];

        var table = await ReplayAsync(Site(Table, $"{limit}"), [new Hour(Weather.Start, Hs(2), 9, Tp(0))]);

        var row = table.Rows[0];
        Assert.InRange(row["pf_now"].Value, 0.1, 0.3);
        Assert.InRange(0.2, row["pf_now_low"].Value, row["pf_now_high"].Value);
    }

    [Fact]
    public async Task Fewer_runs_widen_the_interval_and_a_sea_beyond_them_is_flagged()
    {
        var site = Site(Table, $"{Heave.Level(7, 14, 0.05)}");
        List<Hour> hours = [new(Weather.Start, 7, 9, 14), new(Weather.Start.AddHours(1), 11, 9, 14)];
        static double? Width(CsvRow row) => row["pf_now_high"] - row["pf_now_low"];
        async Task<List<CsvRow>> With(int runs)
        {
            WriteTable(Heave.Runs(runs, 1, highest: 10));
            return (await ReplayAsync(site, hours)).Rows;
        }

        var few = await With(30);
        var many = await With(300);

        Assert.InRange(0.05, many[0]["pf_now_low"].Value, many[0]["pf_now_high"].Value);
        Assert.True(Width(few[0]) > 1.5 * Width(many[0]));
        Assert.DoesNotContain("out_of_range", many[0].Status);
        Assert.Contains("pf_now:out_of_range(hs)", many[1].Status);
    }

    [Fact]
    public async Task A_table_with_a_variable_of_the_asset_gives_every_figure_of_its_formula()
    {
        var random = new Random(1);
        var runs = new List<double[]>();
        for (var run = 0; run < 80; run++)
        {
            var hs = 0.3 + (25 * random.NextDouble());
            var drag = 0.8 + (0.4 * random.NextDouble());
            runs.Add([hs, drag, drag * (hs + (0.1 * hs * hs))]);
        }

        WriteTable(runs, "hs,drag,load");
        const string Common = """
                variables:
                  r: {distribution: lognormal, mean: 32, sd: 3}
                  drag: {distribution: uniform, min: 0.8, max: 1.2}
                correlations: [{between: [r, drag], spearman: 0.4}]
                resilience: {acceptable_reliability: 0.9, delay: 1y, repair: 1y, since: 1990-01-01}
            """;
        const string Pair = $$$"""
            site: pair
            horizons: []
            assets:
              - name: formula
                limit_states: {g: r - drag*(hs + 0.1*hs^2)}
            {{{Common}}}
              - name: table
                limit_states: {g: r - load}
                responses: {load: {inputs: [hs, drag], table: runs.csv}}
            {{{Common}}}
            """;

        var table = await ReplayAsync(Pair, Weather.Days(400));

        var pairs = table.Of("formula").Zip(table.Of("table")).ToList();
        var storms = pairs.FindAll(pair => pair.First["pf_now"] > 1e-9);
        Assert.NotEmpty(storms);
        Assert.All(storms, pair => Check.Near(pair.First["pf_now"].Value, pair.Second["pf_now"].Value, 0.1));
        Assert.All(new[] { "pf_window", "pf_year", "exposure" }, column =>
            Check.Near(pairs[^1].First[column].Value, pairs[^1].Second[column].Value, 0.2)
        );
    }

    [Fact]
    public async Task A_table_that_grows_is_refitted_live_and_the_log_replays_without_it()
    {
        var hours = Weather.Days(1);
        var site = Site(Table, "4");
        WriteTable(Heave.Runs(12, 1));
        await using var service = await StartOnAsync(hours[..1], site);

        WriteTable(Heave.Runs(60, 1));
        await service.UntilAsync("sites/bering/models", models =>
            AdvanceUnless(models.GetRawText().Contains("of 60 runs"))
        );
        Publish(hours[..2]);
        await ReachAsync(service, hours[1]);
        var live = await service.TextAsync("/api/v1/sites/bering/risk.csv");

        WriteTable(Heave.Runs(20, 2));
        (await Cli.RunAsync("replay", Folder["s.yaml"], "--log", Folder["data"], "--out", Folder["out"])).Succeeded();
        Assert.All(new RiskTable(live).Rows, row => Assert.NotNull(row["pf_now"]));
        Assert.Equal(live, File.ReadAllText(Folder["out/risk.csv"]));
    }

    [Fact]
    public async Task A_solver_gives_the_figures_of_its_formula_and_is_never_asked_twice()
    {
        var hours = Weather.Days(40);
        var site = Site(Command, "capacity");
        WriteSolver(Square);

        var first = await ReplayAsync(site, hours);
        var calls = File.ReadAllLines(Folder["calls"]);
        var second = await ReplayAsync(site, hours);

        static double Load(CsvRow row) => row["hs"].Value * row["hs"].Value / Math.Sqrt(row["tp"].Value);
        var storm = first.Rows.Skip(300).Where(row => row["hs"] is not null && row["tp"] is not null).MaxBy(Load);
        var capacity = LogNormal.WithMeanVariance(30, 36);
        Check.Near(capacity.CumulativeDistribution(Load(storm)), storm["pf_now"].Value, 0.1);
        Assert.Contains("pf_now:no_model(load)", first.Rows[0].Status);
        Assert.Equal(first.Text, second.Text);
        Assert.Equal(calls.Distinct(), File.ReadAllLines(Folder["calls"]));
    }

    [Fact]
    public async Task A_rougher_climate_brings_runs_in_rougher_seas()
    {
        var hours = Weather
            .Days(100)
            .Select((hour, i) => hour with { Hs = hour.Hs * (i < 40 * 24 ? 0.04 : 1) })
            .ToList();
        WriteSolver(Square);
        double Highest() => File.ReadLines(Folder["calls"]).Max(line => double.Parse(line.Split(' ')[0], null));

        await ReplayAsync(Site(Command, "capacity"), hours[..(40 * 24)]);
        var calm = Highest();
        await ReplayAsync(Site(Command, "capacity"), hours);

        Assert.InRange(0.9 * hours[..(70 * 24)].Max(hour => hour.Hs), calm, Highest());
    }

    [Theory]
    [InlineData("echo diverged >&2; exit 3", "exited with code 3: diverged")]
    [InlineData("echo nan", "'nan', which is not a number")]
    [InlineData("sleep 60", "did not finish within 1s")]
    public async Task A_solver_that_fails_leaves_its_figures_unknown_and_says_why(string script, string words)
    {
        WriteSolver(script);

        var outcome = await RunReplayAsync(Site($"{Command}, timeout: 1s", "4"), Weather.Days(11));

        var last = new RiskTable(File.ReadAllText(Folder["out/risk.csv"])).Rows[^1];
        Assert.Contains(words, outcome.Error);
        Assert.Contains("load:solver_failed", last.Status);
        Assert.Null(last["pf_now"]);
    }

    [Fact]
    public async Task A_hanging_solver_stalls_nothing_ends_with_the_service_and_its_request_survives_a_restart()
    {
        var hours = Weather.Days(13);
        var site = Site(Command, "capacity");
        WriteSolver("echo $$ > starting; mv starting pid; exec sleep 600");
        await using (var service = await StartOnAsync(hours[..^3], site))
        {
            await Check.EventuallyAsync(() => File.Exists(Folder["pid"]), "the solver starts");
            Publish(hours[..^2]);
            var state = await ReachAsync(service, hours[^3]);
            Assert.Contains("load:solver_running", state.At("assets.0.current.status"));
        }

        await Check.EventuallyAsync(
            () => Process.GetProcesses().All(process => $"{process.Id}" != File.ReadAllText(Folder["pid"]).Trim()),
            "the solver ends"
        );
        WriteSolver(Square);
        await using var again = await RunAsync(site);
        await again.UntilAsync("sites/bering/models", models => models.GetRawText().Contains("trained from"));
        Publish(hours);

        Assert.NotEqual("", (await ReachAsync(again, hours[^1])).At("assets.0.current.pf_now"));
    }

    [Fact]
    public async Task Arguments_reach_a_solver_as_they_are_written_and_its_inputs_as_JSON()
    {
        WriteSolver("printf '%s\\n' \"$1\" > argument; cat > input; exit 1");

        await ReplayAsync(Site("command: [sh, solver.sh, '$(touch x); a b']", "4"), Weather.Days(11));

        Assert.Equal("$(touch x); a b\n", File.ReadAllText(Folder["argument"]));
        Assert.Matches("""^\{"hs":[\d.]+,"tp":[\d.]+\}""", File.ReadAllText(Folder["input"]));
    }

    [Fact]
    public async Task Suggested_runs_lie_where_the_table_ends()
    {
        WriteTable(Heave.Runs(60, 1, highest: 4));

        var outcome = await Cli.RunAsync(
            "suggest",
            Folder.Write("s.yaml", Site(Table, "15")),
            Folder.Write("hours.txt", Weather.Ndbc(Weather.Days(200))),
            "--count",
            "6",
            "--json"
        );

        var runs = outcome.Succeeded().Json[0].GetProperty("runs").EnumerateArray().ToList();
        Assert.Equal(6, runs.Count);
        Assert.InRange(runs.Count(run => run.Number("inputs.hs") > 4), 4, 6);
    }

    [Theory]
    [InlineData("hs,period,load\n1,2,3\n", "runs.csv:1", "'tp'")]
    [InlineData("hs;tp;load\n1;2;3,456\n", "runs.csv:2", "thousands")]
    [InlineData("hs,tp,load\n1,2,3\n", "runs.csv", "11")]
    public async Task A_bad_table_is_refused_with_its_place(string table, string place, string words)
    {
        Folder.Write("runs.csv", table);

        (await Cli.RunAsync("check", Folder.Write("s.yaml", Site(Table, "4")))).Refused(place, words);
    }

    private static string Site(string source, string limit)
    {
        var variables = limit == "capacity" ? "{capacity: {distribution: lognormal, mean: 30, sd: 6}}" : "{}";
        return $$"""
            site: bering
            feeds:
              - ndbc: 46035
            assets:
              - name: floater
                variables: {{variables}}
                responses:
                  load: {inputs: [hs, tp], {{source}}}
                limit_states:
                  overload: {{limit}} - load

            """;
    }

    private void WriteTable(IEnumerable<double[]> runs, string header = "hs,tp,load")
    {
        var lines = runs.Select(run => string.Join(',', run) + "\n");
        Folder.Write("runs.csv", $"{header}\n{string.Concat(lines)}");
    }

    private void WriteSolver(string script)
    {
        TestData.Program("sh");
        TestData.Program("awk");
        Folder.Write("solver.sh", script);
    }

    private async Task<RiskTable> ReplayAsync(string site, List<Hour> hours)
    {
        await RunReplayAsync(site, hours);
        return new RiskTable(File.ReadAllText(Folder["out/risk.csv"]));
    }

    private async Task<Outcome> RunReplayAsync(string site, List<Hour> hours)
    {
        var siteFile = Folder.Write("s.yaml", site);
        var data = Folder.Write("hours.txt", Weather.Ndbc(hours));
        var outcome = await Cli.RunAsync("replay", siteFile, data, "--out", Folder["out"]);
        return outcome.Succeeded();
    }
}
