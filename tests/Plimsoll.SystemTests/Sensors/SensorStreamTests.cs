using System.Net;
using System.Text.Json;
using Plimsoll.Common;
using Plimsoll.Contracts;
using Plimsoll.Domain.Sea;
using Plimsoll.Domain.Sites;
using Plimsoll.Ingest;
using Plimsoll.Risk;
using Plimsoll.Statistics;
using Plimsoll.Statistics.Signals;
using Plimsoll.Streaming.State;
using Plimsoll.TestHarness;

namespace Plimsoll.SystemTests.Sensors;

public sealed class SensorStreamTests : LiveFixture
{
    private const string Secret = "sixteen letters or more";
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

    [Fact]
    public void The_counts_of_a_known_sequence_and_the_weighting_of_sea_states()
    {
        int[] bins = Array.ConvertAll([0.2, 0.7, 0.8, 0.3, 0.9, 0.4, 0.1, 0.65, 0.6, 0.75, 0.2, 0.3], peak =>
            LevelCounts.BinOf(peak / 0.6)
        );

        var found = Enumerable
            .Range(0, 4)
            .Select(k => new LevelCounts(k))
            .Select(counts =>
            {
                counts.Add(new PeakRun(bins[..5], 0), 1);
                counts.Add(new PeakRun(bins, 5), 1);
                return counts.At([1])[0];
            });

        Assert.Equal([(5, 12), (4, 6), (1, 1), (0, 0)], found.Select(count => (count.Passes, count.Trials)));
        Check.Near(1e-8, GaidaiRate.WeightedMean([(0.9, default), (0.1, Estimate.Exactly(1e-6 / 10))]).Value, 1e-12);
    }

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
        Assert.Equal(
            (2, whole[^1].Values["gaidai_pf"]),
            (recent[^1].Values["gaidai_hours"], recent[^1].Values["gaidai_pf"])
        );
    }

    [Fact]
    public void A_changed_limit_is_counted_afresh_from_the_kept_peaks()
    {
        var samples = Signals.Samples(Signals.Waves(new Random(1), 2 * 3 * 3600), start: Start);
        var lower = SampleSites.Parse(TwoLines.Replace("c1: 5", "c1: [-4, 4.5]"));
        var ingest = new StateChanges();
        var risk = new StateChanges();
        Rows(SampleSites.Parse(TwoLines), [samples.Where(time => time < Start + 9000)], ingest, risk);

        var changed = Rows(
            lower,
            [samples.Where(time => time >= Start + 9000) with { Until = Start + 10_800 }],
            ingest,
            risk
        )[^1];

        Assert.Equal(
            Rows(lower, [samples with { Until = Start + 10_800 }])[^1].Values["gaidai_pf"],
            changed.Values["gaidai_pf"]
        );
    }

    [Fact]
    public async Task Channels_of_different_rates_with_gaps_and_a_spike_give_the_fatigue_of_their_sine()
    {
        double[] Sine(double hertz, double period) =>
            [
                .. Enumerable
                    .Range(0, (int)(7200 * hertz))
                    .Select(i =>
                        i / hertz is > 3000 and < 3600 ? double.NaN
                        : i == 77 ? 99
                        : 2 * Math.Sin(Math.Tau * i / hertz / period)
                    ),
            ];
        var slow = Folder.Write("a.csv", Signals.Csv([Sine(1, 9.7)], 1, Start));
        var fast = Folder.Write("b.csv", Signals.Csv([Sine(10, 2.3)], 10, Start).Replace("c0", "c1"));
        var site = TwoLines
            .Replace("[c0,", "[{name: c0, max: 50},")
            .Replace("log_a: 12}", "log_a: 12}, c1: {stress: 10, slope: 3, log_a: 12, damage: 0.5}");

        (await Cli.RunAsync("replay", Folder.Write("s.yaml", site), slow, fast, "--out", Folder["out"])).Succeeded();

        // The gap is charged at the rate of the rest.
        var last = new RiskTable(File.ReadAllText(Folder["out/sensors.csv"])).Rows[^1];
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
            Folder.Write("a.csv", Signals.Csv(channels, start: Start)),
            "--data",
            Folder["data"]
        );

        Assert.Equal(
            [("sensor_dead", true), ("tension", true)],
            table
                .Alerts.Where(alert => !alert.Contains("figure_unknown"))
                .Select(alert => (alert.First(cell => cell is "tension" or "sensor_dead"), alert.Contains("firing")))
                .Order()
        );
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
        static Observed Sea(int hour, double hs) =>
            new([new Observation((long)Start + (3600L * hour), [hs], Checked: true)]);
        var history = new Observed([
            .. Enumerable
                .Range(-8760, 8760)
                .SelectMany(hour => Sea(hour, (hour % 10 == 0 ? 2.5 : 1.5) + (0.01 * (hour % 2))).Observations),
        ]);
        var hours = Enumerable
            .Range(0, 48)
            .SelectMany(hour =>
                new Message[]
                {
                    Sea(hour, (hour < 24 ? 1.5 : 2.5) + (0.01 * (hour % 2))),
                    Signals.Samples(
                        [Array.ConvertAll(Signals.Waves(random, 7200)[0], value => value * (hour < 24 ? 0.5 : 1))],
                        start: Start + (3600 * hour)
                    ) with
                    {
                        Until = Start + (3600 * (hour + 1)),
                    },
                }
            );

        var rows = Rows(site, [history, .. hours]);

        var calm = rows[140];
        var both = rows[^1].Values;
        Assert.Contains("gaidai_pf_year:unseen_seas", calm.Status.Text);
        Assert.Equal((0.1, 1), (Math.Round(calm.Values["gaidai_unseen"], 3), calm.Values["gaidai_pf_year_high"]));
        Assert.InRange(
            1 - Math.Exp(-0.1 * Signals.CrossingRate * Math.Exp(-18) * 31_557_600),
            both["gaidai_pf_year_low"],
            both["gaidai_pf_year_high"]
        );
        Assert.True(both["gaidai_unseen"] == 0 && both["gaidai_pf_year_high"] < 0.9);
    }

    [Fact]
    public async Task A_real_record_pushed_in_pieces_across_a_restart_gives_the_result_of_the_command_and_so_does_its_log()
    {
        var path = TestData.Path("data/response/simo-turret-mooring.csv.gz");
        var lines = Array.FindAll(Packed.Lines(path), line => line.Length > 0);
        var tensions = Array.FindAll(lines[0].Trim().Split(','), name => name.Contains("ension"));
        var site =
            $"site: bering\nsensors: {{channels: [{string.Join(", ", tensions)}], token_env: TOKEN}}\nassets:\n  - {{name: vessel, gaidai: {{limits: {{{string.Join(", ", tensions.Select(name => $"{name}: 7000"))}}}}}}}";
        Variables["TOKEN"] = Secret;
        var pieces = lines[401..].Chunk(977).Select(rows => string.Join('\n', rows.Prepend(lines[0]))).ToList();
        await using (var first = await RunAsync(site))
        {
            Assert.Equal(HttpStatusCode.Unauthorized, await PushAsync(first, pieces[0], "not the sixteen letters"));
            Assert.Equal(HttpStatusCode.BadRequest, await PushAsync(first, $"time,{tensions[0]}\n2050-01-01T00:00Z,1"));
            foreach (var piece in pieces[..11])
            {
                Assert.Equal(HttpStatusCode.Accepted, await PushAsync(first, piece));
            }
        }

        JsonElement live;
        await using (var second = await RunAsync(site))
        {
            // The logger pauses for long enough that all that waits is reduced, and then goes on.
            await second.UntilAsync("sites/bering", state =>
                AdvanceUnless(state.At("assets.0.sensors.last.time") == "1970-01-01T01:32:53Z")
            );
            foreach (var piece in pieces[11..])
            {
                Assert.Equal(HttpStatusCode.Accepted, await PushAsync(second, piece));
            }

            live = await second.UntilAsync("sites/bering", state =>
                AdvanceUnless(state.At("assets.0.sensors.last.time") == "1970-01-01T03:03:20Z")
            );
            Clock.Advance(TimeSpan.FromHours(1));
            Assert.Equal(
                "stale",
                (
                    await second.UntilAsync("sites/bering", state =>
                        AdvanceUnless(state.At("alerts").Contains("sensor_dead"))
                    )
                ).At("assets.0.sensors.current.status")
            );
        }

        var batch = (
            await Cli.RunAsync([
                "gaidai",
                path,
                "--skip",
                "200",
                .. tensions.SelectMany(name => new[] { "--limit", $"{name}=7000" }),
                "--json",
                "--out",
                Folder["plot"],
            ])
        ).Succeeded();
        (await Cli.RunAsync("replay", Folder["s.yaml"], "--log", Folder["data"], "--out", Folder["out"])).Succeeded();

        Assert.Equal(10, tensions.Length);
        Assert.InRange(batch.Json.Number("pf"), 1e-12, 0.99);
        Assert.All([("pf", "pf"), ("low", "pf_low"), ("high", "pf_high"), ("level", "level")], key =>
            Assert.Equal(
                $"{batch.Json.Number(key.Item1):g6}",
                $"{live.Number($"assets.0.sensors.last.gaidai_{key.Item2}"):g6}"
            )
        );
        Assert.Equal(
            live.Number("assets.0.sensors.last.gaidai_pf"),
            new RiskTable(File.ReadAllText(Folder["out/sensors.csv"])).Rows[^1]["gaidai_pf"]
        );
        Assert.Contains(
            $"governed_by({batch.Json.At("governing")});gaidai_pf:few_peaks",
            live.At("assets.0.sensors.last.status")
        );
        Assert.Contains("short record", batch.Error);
        Assert.Contains("The ladder of k", await Browser.RenderAsync(new Uri(Folder["plot/gaidai.html"])));
    }

    [Theory]
    [InlineData("--limit c9=5", "no channel 'c9', but c0, c1")]
    [InlineData("--limit c0", "as line1=5000")]
    [InlineData("--limit c0=5 --limit C0=6", "one upper and one lower")]
    [InlineData("--limit c0=5 --skip 3300", "too little data")]
    [InlineData("--limit c0=5 --shares 0.5,0.5", "each of the 1 files")]
    public async Task The_command_refuses_with_the_cause(string flags, string words) =>
        (
            await Cli.RunAsync([
                "gaidai",
                Folder.Write("a.csv", Signals.Csv(Signals.Waves(new Random(1), 7200))),
                .. flags.Split(' '),
            ])
        ).Refused(words);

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

    private static async Task<HttpStatusCode> PushAsync(Service service, string body, string token = Secret)
    {
        using var request = new HttpRequestMessage(HttpMethod.Post, "/api/v1/sites/bering/sensors")
        {
            Content = new StringContent(body),
            Headers = { Authorization = new("Bearer", token) },
        };
        using var response = await service.Http.SendAsync(request, Check.Cancellation);
        Assert.Equal(token != Secret, response.Headers.ConnectionClose == true);
        return response.StatusCode;
    }
}
