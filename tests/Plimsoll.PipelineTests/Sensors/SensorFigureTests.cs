using System.Text.Json;
using Plimsoll.Common;
using Plimsoll.Contracts;
using Plimsoll.Domain.Sea;
using Plimsoll.Domain.Sites;
using Plimsoll.Ingest;
using Plimsoll.Risk;
using Plimsoll.Streaming.State;
using Plimsoll.TestHarness;

namespace Plimsoll.PipelineTests.Sensors;

/// <summary>The figures of sensor channels, through the stages, a replay and the gaidai command.</summary>
public sealed class SensorFigureTests : IDisposable
{
    private const double Start = 631_152_000;

    private const string TwoLines = """
        site: bering
        sensors: {channels: [c0, {name: c1, max: 50}], window: 2h, token_env: TOKEN}
        assets:
          - name: vessel
            gaidai: {limits: {c0: 5, c1: 5}, horizon: 3h}
            fatigue: {c0: {stress: 10, slope: 3, log_a: 12}}
        alerts: [{name: tension, when: gaidai_pf, above: 1e-5}]
        """;

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void Order_of_arrival_and_repeats_change_nothing_and_a_rolled_window_is_that_of_its_samples_alone()
    {
        var site = SampleSites.Parse(TwoLines);
        var random = new Random(1);
        var samples = Signals.Samples(Signals.Waves(random, 2 * 5 * 3600), start: Start);
        var pieces = Enumerable
            .Range(0, 5 * 3600 / 20)
            .Select(piece => samples.Rows([.. Enumerable.Range(40 * piece, 40)]))
            .ToList();
        var untidy = pieces.Concat(pieces[..100]).OrderBy(piece => piece.Seconds()[0] + random.Next(90));

        var whole = Rows(site, [samples with { Until = Start + (5 * 3600) }]);
        var shuffled = Rows(site, [.. untidy, pieces[^1] with { Until = Start + (5 * 3600) }]);
        var recent = Rows(
            site,
            [samples.Where(time => time >= Start + (2.5 * 3600)) with { Until = Start + (5 * 3600) }]
        );

        Assert.Equal(30, whole.Count);
        Assert.Equal(JsonSerializer.Serialize(whole), JsonSerializer.Serialize(shuffled));
        Assert.Equal(2, recent[^1].Values["gaidai_hours"]);
        Assert.Equal(whole[^1].Values["gaidai_pf"], recent[^1].Values["gaidai_pf"]);
    }

    [Fact]
    public void A_changed_limit_is_counted_afresh_from_the_kept_peaks()
    {
        var samples = Signals.Samples(Signals.Waves(new Random(1), 2 * 3 * 3600), start: Start);
        var lower = SampleSites.Parse(TwoLines.Replace("c1: 5", "c1: [-4, 4.5]"));
        var ingest = new StateChanges();
        var risk = new StateChanges();
        Rows(SampleSites.Parse(TwoLines), [samples.Where(time => time < Start + 9000)], ingest, risk);
        var rest = samples.Where(time => time >= Start + 9000) with { Until = Start + 10_800 };

        var changed = Rows(lower, [rest], ingest, risk)[^1];

        var lowerThroughout = Rows(lower, [samples with { Until = Start + 10_800 }])[^1];
        Assert.Equal(lowerThroughout.Values["gaidai_pf"], changed.Values["gaidai_pf"]);
    }

    [Fact]
    public async Task Channels_of_different_rates_with_gaps_and_a_spike_give_the_fatigue_of_their_sine()
    {
        var slow = scratch.Write("a.csv", Signals.Csv([FlawedSine(1, 9.7)], 1, Start));
        var fast = scratch.Write("b.csv", Signals.Csv([FlawedSine(10, 2.3)], 10, Start).Replace("c0", "c1"));
        var site = TwoLines
            .Replace("[c0,", "[{name: c0, max: 50},")
            .Replace("log_a: 12}", "log_a: 12}, c1: {stress: 10, slope: 3, log_a: 12, damage: 0.5}");

        (await Cli.RunAsync("replay", scratch.Write("s.yaml", site), slow, fast, "--out", scratch["out"])).Succeeded();

        // The gap is charged at the rate of the rest.
        var last = new RiskTable(File.ReadAllText(scratch["out/sensors.csv"])).Rows[^1];
        Check.Near(7200 / 9.7 * 64e-9, last["damage_c0"].Value, 0.015);
        Check.Near(0.5 * 2.3 / 64e-9 / 31_557_600, last["fatigue_years_left"].Value, 0.005);
        Check.Near(6600 / 3600.0, last["gaidai_hours"].Value, 1e-3);
    }

    [Theory]
    [InlineData(double.NaN)]
    [InlineData(0.25)]
    public async Task A_dead_sensor_makes_the_result_partial_and_clears_no_alert(double stuck)
    {
        var waves = Signals.Waves(new Random(1), 2 * 6 * 3600);
        double[][] channels =
        [
            Array.ConvertAll(waves[0], value => 0.3 * value),
            [.. waves[1].Select((value, row) => row < 2 * 7200 ? value : stuck)],
        ];

        var (table, _) = await Cli.ReplayAsync(
            TwoLines,
            scratch.Write("a.csv", Signals.Csv(channels, start: Start)),
            "--data",
            scratch["data"]
        );

        var alerts = table.Alerts.Where(alert => !alert.Contains("figure_unknown")).ToList();
        var names = alerts.Select(alert => alert.First(cell => cell is "tension" or "sensor_dead"));
        Assert.Equal(["sensor_dead", "tension"], names.Order());
        Assert.All(alerts, alert => Assert.Contains("firing", alert));
        var last = Rows(SampleSites.Parse(TwoLines), [Signals.Samples(channels, start: Start)])[^1];
        Assert.Contains("gaidai_pf:partial(c1)", last.Status.Text);
        Assert.InRange(last.Values["gaidai_pf"], 0, 1e-6);
    }

    [Fact]
    public void The_long_term_rate_weights_each_class_of_sea_by_the_climate_and_says_when_the_roughest_is_unseen()
    {
        // A tenth of the hours have 2.5 m, and then the response is twice as large.
        var site = SampleSites.Parse(TwoLines.Replace("{c0: 5, c1: 5}", "{c0: 6}"));
        var random = new Random(1);
        static Observation Sea(int hour, double hs) =>
            new((long)Start + (3600L * hour), [hs + (0.01 * (hour % 2))], Checked: true);
        var history = Enumerable.Range(-8760, 8760).Select(hour => Sea(hour, hour % 10 == 0 ? 2.5 : 1.5));
        List<Message> inputs = [new Observed([.. history])];
        for (var hour = 0; hour < 48; hour++)
        {
            var isCalm = hour < 24;
            var response = Array.ConvertAll(Signals.Waves(random, 7200)[0], value => value * (isCalm ? 0.5 : 1));
            var start = Start + (3600 * hour);
            inputs.Add(new Observed([Sea(hour, isCalm ? 1.5 : 2.5)]));
            inputs.Add(Signals.Samples([response], start: start) with { Until = start + 3600 });
        }

        var rows = Rows(site, [.. inputs]);

        var calm = rows[140];
        var both = rows[^1].Values;
        Assert.Contains("gaidai_pf_year:unseen_seas", calm.Status.Text);
        Assert.Equal(0.1, Math.Round(calm.Values["gaidai_unseen"], 3));
        Assert.Equal(1, calm.Values["gaidai_pf_year_high"]);
        var truth = 1 - Math.Exp(-0.1 * Signals.CrossingRate * Math.Exp(-18) * 31_557_600);
        Assert.InRange(truth, both["gaidai_pf_year_low"], both["gaidai_pf_year_high"]);
        Assert.Equal(0, both["gaidai_unseen"]);
        Assert.True(both["gaidai_pf_year_high"] < 0.9);
    }

    [Theory]
    [InlineData("--limit c9=5", "no channel 'c9', but c0, c1")]
    [InlineData("--limit c0", "as line1=5000")]
    [InlineData("--limit c0=5 --limit C0=6", "one upper and one lower")]
    [InlineData("--limit c0=5 --skip 3300", "too little data")]
    [InlineData("--limit c0=5 --shares 0.5,0.5", "for the one file")]
    public async Task The_command_refuses_with_the_cause(string flags, string words)
    {
        var record = scratch.Write("a.csv", Signals.Csv(Signals.Waves(new Random(1), 7200)));

        var outcome = await Cli.RunAsync(["gaidai", record, .. flags.Split(' ')]);

        outcome.Refused(words);
    }

    // Each input is a batch of its own, so every stage starts from its stored state each time.
    private static List<RiskRow> Rows(Site site, Message[] inputs, StateChanges ingest = null, StateChanges risk = null)
    {
        ingest ??= new StateChanges();
        risk ??= new StateChanges();
        var rows = new List<RiskRow>();
        foreach (var input in inputs)
        {
            var outputs = new RiskStage().Step(site, risk, new IngestStage().Step(site, ingest, [input]));
            ingest.WriteBack();
            risk.WriteBack();
            rows.AddRange(outputs.OfType<SensorRow>().Select(sensorRow => sensorRow.Row));
        }

        return rows;
    }

    /// <summary>Two hours of a sine, with a gap of ten minutes and one spike.</summary>
    private static double[] FlawedSine(double hertz, double period)
    {
        var values = new double[(int)(7200 * hertz)];
        for (var i = 0; i < values.Length; i++)
        {
            var isInGap = i / hertz is > 3000 and < 3600;
            values[i] = isInGap ? double.NaN : 2 * Math.Sin(Math.Tau * i / hertz / period);
        }

        values[77] = 99;
        return values;
    }
}
