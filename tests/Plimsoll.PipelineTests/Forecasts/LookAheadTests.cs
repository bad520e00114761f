using MathNet.Numerics.Distributions;
using Plimsoll.Common;
using Plimsoll.Contracts;
using Plimsoll.Domain.Operations;
using Plimsoll.Domain.Sea;
using Plimsoll.Publish.Influx;
using Plimsoll.TestHarness;

namespace Plimsoll.PipelineTests.Forecasts;

public class LookAheadTests
{
    private const string Lift =
        "site: works\noperations:\n  - {name: lift, length: 6h, limits: {hs: 3, wind_speed: 20}}\n";
    private const string Forecast = "forecast: {csv: forecasts.csv}\n";
    private const string Crane = "site: works\nassets: [{name: crane, limit_states: {swing: 6 - hs}}]\n";

    [Fact]
    public void A_new_site_says_no_go_to_what_it_sees_and_never_go_to_what_it_cannot_foresee()
    {
        var chain = new StageChain(Lift);

        chain.Push(StageChain.At(0, hs: 0.5, wind: 3));
        var calm = Newest(chain);
        chain.Push(
            StageChain.At(1, hs: 0.5, wind: 3),
            StageChain.At(1.25, hs: 0.6, wind: 21),
            StageChain.At(1.5, hs: 0.5, wind: 9)
        );

        Assert.All(calm.Hours, start => Assert.Equal(WorkVerdict.Unknown, start.Verdict));
        Assert.Equal("too_little_data", calm.Status.Text);
        Assert.Equal(new WorkStart(StageChain.TimeOf(1.5), WorkVerdict.NoGo, 0, "wind_speed"), Newest(chain).Now);
    }

    [Fact]
    public void A_weather_forecast_gives_every_window_with_its_start_and_end_and_the_limit_that_closes_it()
    {
        var chain = new StageChain(Lift + Forecast);
        chain.Send(
            Issue(
                0,
                hs: hour => hour is < 10 or (>= 30 and < 50) ? 7 : 1,
                wind: hour => hour is >= 65 and < 100 ? 40 : 5
            )
        );

        chain.Push(StageChain.At(0, hs: 7, wind: 5));
        var row = Newest(chain);

        Assert.Equal((WorkVerdict.NoGo, "hs"), (row.Now.Verdict, row.Now.Governing));
        Assert.Equal(
            [
                (StageChain.TimeOf(10), StageChain.TimeOf(30), "hs"),
                (StageChain.TimeOf(50), StageChain.TimeOf(65), "wind_speed"),
            ],
            row.Windows().Select(window => (window.Opens, window.Ends, window.ClosedBy))
        );
        Assert.Contains("weather_forecast_unproven", row.Status.Text);
        var point = new InfluxPoints("works", chain.Site, "live").From(row).Last().ToLineProtocol();
        Assert.All(["opens_in=10", "closes_in_valid=false", "verdict=\"no_go\""], field =>
            Assert.Contains(field, point)
        );
    }

    [Fact]
    public void Starts_beyond_the_forecast_are_unknown_and_the_window_is_left_open_ended()
    {
        var chain = new StageChain(Lift + Forecast);
        chain.Send(Issue(0, hs: _ => 1, wind: _ => 5, hours: 24));

        chain.Push(StageChain.At(0, hs: 1, wind: 5));
        var row = Newest(chain);

        Assert.Equal(new string('g', 20) + new string('u', 53), row.Strip.Verdicts);
        Assert.False(Assert.Single(row.Windows()).IsEndSeen);
        Assert.Contains("beyond_forecast", row.Status.Text);
    }

    [Theory]
    [InlineData(1.5, WorkVerdict.Go)]
    [InlineData(1.51, WorkVerdict.NoGo)]
    internal void Alpha_holds_the_forecast_to_its_share_of_the_limit_and_leaves_the_probability_beside_it(
        double peak,
        WorkVerdict expected
    )
    {
        var chain = new StageChain(Lift.Replace("length", "alpha: 0.5, length") + Forecast);
        chain.Send(Issue(0, hs: hour => hour == 4 ? peak : 1, wind: _ => 5));

        chain.Push(StageChain.At(0, hs: 1, wind: 5));

        Assert.Equal(expected, Newest(chain).Now.Verdict);
        Assert.InRange(Newest(chain).Now.Probability.Value, 0.95, 1);
    }

    [Theory]
    [InlineData(0.5, true)]
    [InlineData(0.99, false)]
    public void A_go_in_a_calm_is_flagged_if_the_work_is_seldom_possible(double workableShare, bool isFlagged)
    {
        var days = StageChain.Days(90);
        var heights = days.Select(hour => hour.Values[(int)SeaVariable.Hs]).Order().ToList();
        var limit = heights[(int)(workableShare * heights.Count)];
        var calmest = Enumerable.Range(24 * 60, 24 * 30).MinBy(hour => days[hour].Values[(int)SeaVariable.Hs]);
        var chain = new StageChain($"site: works\noperations: [{{name: lift, length: 6h, limits: {{hs: {limit}}}}}]");

        chain.Push(days[..(calmest + 1)]);

        Assert.Equal(WorkVerdict.Go, Newest(chain).Now.Verdict);
        Assert.Equal(isFlagged, Newest(chain).Status.Text.Contains("rough_season"));
    }

    [Fact]
    public void A_lost_sensor_and_darkness_are_never_a_go()
    {
        var chain = new StageChain(
            Lift.Replace("length", "daylight: true, length") + Forecast + "position: {latitude: 0, longitude: 0}"
        );
        chain.Send(Issue(0, hs: _ => 1, wind: _ => 5));

        chain.Push(StageChain.At(7, hs: 1, wind: 5));
        var measured = Newest(chain);
        chain.Push(StageChain.At(9, hs: double.NaN, wind: 5));

        // On the equator it is light from about 06:00 to 18:07.
        Assert.StartsWith("ggggggnnnnnnnnnnnnnnnnn", measured.Strip.Verdicts);
        Assert.Equal("daylight", measured.Windows()[0].ClosedBy);
        Assert.Equal(WorkVerdict.Unknown, Newest(chain).Now.Verdict);
        Assert.Contains("missing(hs)", Newest(chain).Status.Text);
    }

    [Fact]
    public void A_frozen_or_dead_sensor_gives_no_window()
    {
        var chain = new StageChain(Lift + Forecast);
        chain.Send(Issue(0, hs: _ => 1.2, wind: _ => 5), Issue(12, hs: _ => 1.2, wind: _ => 5));

        chain.Push([.. Enumerable.Range(0, 14).Select(hour => StageChain.At(hour, hs: 1.2, wind: 5 + (hour % 2)))]);
        var frozen = Newest(chain);
        chain.Push(StageChain.At(14, hs: double.NaN, wind: 5));
        var carried = Newest(chain);
        chain.Push(StageChain.At(19, hs: double.NaN, wind: 6));

        Assert.All([frozen, carried], row => Assert.Contains("hs:suspect(flat)", row.Status.Text));
        Assert.All([frozen, carried, Newest(chain)], row => Assert.Empty(row.Windows()));
    }

    [Fact]
    public void A_wave_that_comes_after_the_next_hours_wind_ends_the_go()
    {
        var chain = new StageChain(Lift + Forecast);
        chain.Send(Issue(0, hs: _ => 1.2, wind: _ => 5));
        chain.Push(StageChain.At(10.3, hs: 1.2, wind: 5));
        chain.Push(StageChain.At(11.2, hs: double.NaN, wind: 6));
        var before = Newest(chain).Now.Verdict;

        chain.PushAt(11.4, StageChain.At(10.8, hs: 3.1));

        Assert.Equal((WorkVerdict.Go, WorkVerdict.NoGo), (before, Newest(chain).Now.Verdict));
    }

    [Fact]
    public void Rows_are_the_same_live_and_replayed_and_whatever_comes_later()
    {
        var hours = StageChain.Days(34);
        var replayed = new StageChain(Lift);
        var live = new StageChain(Lift);

        replayed.Send(new Observed(hours));
        foreach (var batch in hours[..^24].Chunk(37))
        {
            live.Push(batch);
        }

        List<string> Stored(StageChain chain) =>
            [
                .. chain
                    .Results.OperationRows("lift", to: hours[^24].Time)
                    .Select(row => Convert.ToHexString(StoredJson.Plain.Encode(row))),
            ];
        Assert.DoesNotContain('u', Newest(live).Strip.Verdicts);
        Assert.Equal(Stored(replayed), Stored(live));
    }

    [Fact]
    public void The_outlook_passes_through_the_published_figures_and_leaves_them_unchanged()
    {
        var hours = StageChain.Days(70);
        var replayed = new StageChain(Crane);
        var live = new StageChain(Crane);

        replayed.Send(new Observed(hours));
        live.Push(hours);

        var outlook = live.Results.OutlookAt(null);
        var risk = Assert.Single(outlook.Assets);
        Assert.Null(replayed.Results.OutlookAt(null));
        Assert.Equal(replayed.Latest.Values, live.Latest.Values);
        Assert.Equal(1, risk.Pf[5] / live.Latest.Values["pf_next_6h"], 1e-5);
        Assert.Equal(1, risk.High[23] / live.Latest.Values["pf_next_24h_high"], 1e-5);
        Assert.Equal(risk.Pf.Order(), risk.Pf);
        Assert.True(risk.Pf[71] > risk.Pf[23]);
        Assert.Equal(["hs", "wind_speed"], outlook.Fans.Select(fan => fan.Variable));
        Assert.Equal(3 * 72, new InfluxPoints("works", live.Site, "live").Ahead([outlook]).Count());
    }

    [Fact]
    public void The_fan_is_that_of_the_weathers_known_law()
    {
        var hours = StageChain.Days(400);
        var chain = new StageChain(Crane + "horizons: []");

        chain.Send(new Observed(hours[..^1]));
        chain.Push(hours[^1]);

        // The log of the height is normal about that of 3 m, with a deviation of 0.4 and a memory of 24 hours.
        var fan = chain.Results.OutlookAt(null).Fans[0];
        foreach (var lead in new[] { 1, 6, 24, 72 })
        {
            var kept = Math.Exp(-lead / 24.0);
            var law = new LogNormal(
                Math.Log(3) + (kept * Math.Log(hours[^1].Values[0] / 3)),
                0.4 * Math.Sqrt(1 - (kept * kept))
            );
            Assert.Equal(0.05, law.CumulativeDistribution(fan.P5[lead - 1]), 0.05);
            Assert.Equal(0.5, law.CumulativeDistribution(fan.P50[lead - 1]), 0.15);
            Assert.Equal(0.95, law.CumulativeDistribution(fan.P95[lead - 1]), 0.05);
        }
    }

    [Fact]
    public void The_risk_accumulates_when_the_forecast_storm_comes()
    {
        var chain = new StageChain(Crane + Forecast);
        chain.Send(Issue(0, hs: hour => hour is >= 38 and < 42 ? 7 : 2, wind: _ => 5));

        chain.Push(StageChain.At(0, hs: 2, wind: 5));
        var risk = chain.Results.OutlookAt(null).Assets[0];

        Assert.InRange(risk.Pf[35], 0, 0.01);
        Assert.InRange(risk.Pf[42], 0.5, 1);
        Assert.InRange(risk.Peak.Value, StageChain.TimeOf(38), StageChain.TimeOf(42));
    }

    [Fact]
    public async Task The_example_is_replayed_and_counted_and_its_files_are_written()
    {
        using var scratch = new Scratch();
        var examples = Path.Combine(TestData.Repository, "examples");
        string[] inputs =
        [
            Path.Combine(examples, "operations.yaml"),
            Path.Combine(examples, "data", "storm.csv.gz"),
            "--out",
            scratch["out"],
        ];

        (await Cli.RunAsync(["replay", .. inputs])).Succeeded();
        var counted = (await Cli.RunAsync(["workability", .. inputs])).Succeeded();

        Assert.Contains(File.ReadLines(scratch["out/operations.csv"]), line => line.Contains(",no_go,0,daylight,"));
        Assert.StartsWith("time,operation,opens,last_start,ends", File.ReadAllText(scratch["out/windows.csv"]));
        Assert.Equal(1 + (3 * 12), File.ReadLines(scratch["out/workability.csv"]).Count());
        Assert.Contains("illustrative-works", File.ReadAllText(scratch["out/workability.html"]));
        Assert.Contains("lift is unknown in March", counted.Error);
    }

    private static OperationRow Newest(StageChain chain) => chain.Results.Summary().Operations["lift"];

    private static WeatherForecasts Issue(int issued, Func<int, double> hs, Func<int, double> wind, int hours = 100)
    {
        int[] valid = [.. Enumerable.Range(issued, hours + 1)];
        var values = new Dictionary<string, double[]>
        {
            ["hs"] = [.. valid.Select(hs)],
            ["wind_speed"] = [.. valid.Select(wind)],
        };
        return new WeatherForecasts([
            new WeatherForecast(StageChain.TimeOf(issued), [.. valid.Select(hour => StageChain.TimeOf(hour))], values),
        ]);
    }
}
