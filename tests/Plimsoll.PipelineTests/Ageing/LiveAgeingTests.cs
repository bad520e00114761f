using MathNet.Numerics.Distributions;
using Plimsoll.Common;
using Plimsoll.Domain.Sea;
using Plimsoll.Publish.Influx;
using Plimsoll.TestHarness;
using Plimsoll.Web.Api;
using static Plimsoll.TestHarness.AgeingSites;
using static Plimsoll.TestHarness.StageChain;

namespace Plimsoll.PipelineTests.Ageing;

public sealed class LiveAgeingTests : IDisposable
{
    private const string SnCurve = "sn_curve: {slope: 3, log_a: 12, kind: design}";
    private const string Benchmark = $"{BenchmarkLoad}, {BenchmarkCrack}, method: coarse";

    private static readonly long TenYearsAgo =
        Weather.Start.AddYears(-10).Subtract(DateTime.UnixEpoch).Ticks / TimeSpan.TicksPerSecond;

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void A_step_and_the_hours_after_it_are_judged_at_their_own_age()
    {
        var site =
            SampleSites.With(Capacity, "capacity*(1 - 0.02*age) - hs")
            + $"    in_service: {IsoTime.Format(TenYearsAgo)}\n";
        var chain = new StageChain(site);

        chain.Push(At(0, hs: 9), At(5 * 8766, hs: 9));

        double Expected(double age) =>
            LogNormal.WithMeanVariance(14, 1.96).CumulativeDistribution(9 / (1 - (0.02 * age)));
        Assert.InRange(chain.Rows[0]["pf_now"], Expected(9.99), Expected(10.03));
        Assert.InRange(chain.Rows[1]["pf_now"], Expected(14.99), Expected(15.03));
    }

    [Fact]
    public void The_past_is_charged_and_the_years_left_are_counted_at_the_rate_of_each_age()
    {
        // The rate of failure is exp(-(14 - 0.1 age - 8) / 0.8), whose integral is known.
        var site =
            SampleSites.With(StormVariable, "14 - 0.1*age - storm")
            + $"    in_service: {IsoTime.Format(TenYearsAgo)}\n"
            + $"    resilience: {{acceptable_reliability: 0.9, delay: 1y, repair: 1y, since: '{IsoTime.Format(TenYearsAgo)}'}}\n";
        var chain = new StageChain(site);

        chain.Push(At(0, hs: 2), At(1, hs: 2));

        var whenNew = Math.Exp(-6 / 0.8);
        Check.Near(whenNew * Math.Exp(10.5 / 8), chain.Latest.Values["pf_year"], 0.02);
        Check.Near(8 * whenNew * (Math.Exp(10.0 / 8) - 1), chain.Latest.Values["exposure"], 0.02);
        Check.Near((8 * Math.Log(1 - (Math.Log(0.9) / (8 * whenNew)))) - 10, chain.Latest.Values["years_left"], 0.02);
    }

    [Fact]
    public void An_inspection_moves_the_figures_the_date_and_the_alert_at_once_and_can_be_undone()
    {
        var chain = new StageChain(
            WithDetail(Benchmark, TenYearsAgo) + "alerts: [{name: inspect, when: fatigue_inspection_days, below: 90}]"
        );
        var asset = chain.Site.Assets[0];
        chain.Push(At(0, hs: 2));
        var before = chain.Latest;

        var records = AssetCommands.Inspection(
            asset,
            new()
            {
                Details = ["weld"],
                Method = "coarse",
                Found = "nothing",
            },
            TimeOf(0.5)
        );
        chain.Send(records);
        var after = chain.Latest;
        chain.Send(DetailCommands.Undo(asset, [.. records], new()));

        Check.Near(1.363e-3, before.Values["fatigue_crack_pf_year"], 0.02);
        Assert.Contains("fatigue_inspection_days:inspection_overdue(weld)", before.Status.Text);
        Assert.Equal(((Weather.Start.Year - 1) * 10_000) + 101, before.Values["fatigue_inspection_date"]);
        Check.Near(1.966e-4, after.Values["fatigue_crack_pf_year_of_weld"], 0.02);
        Assert.InRange(after.Values["fatigue_inspection_days"], 3 * 365, 6 * 366);
        Assert.Equal(before.Values, chain.Latest.Values);
        Assert.Equal(["inspect firing", "inspect resolved", "inspect firing"], chain.Told);
    }

    [Fact]
    public void A_found_crack_that_no_inspection_can_help_and_a_renamed_detail_are_in_the_status()
    {
        var chain = new StageChain(WithDetail(Benchmark, TenYearsAgo));
        chain.Push(At(0, hs: 2));

        chain.Send(
            AssetCommands.Inspection(
                chain.Site.Assets[0],
                new()
                {
                    Details = ["weld"],
                    Method = "fine",
                    Depth = 14,
                    DepthSd = 1,
                },
                TimeOf(0.5)
            )
        );
        var cracked = chain.Latest;
        chain.Edit(WithDetail(Benchmark, TenYearsAgo).Replace("weld:", "node:"), hour: 0.6);

        Assert.Contains("fatigue_inspection_days:inspection_cannot_meet_target(weld)", cracked.Status.Text);
        Assert.Contains("fatigue_crack_pf_year:unknown_detail(weld)", chain.Latest.Status.Text);
    }

    [Fact]
    public void Damage_follows_the_seas_whatever_the_batches_and_counts_a_revised_or_late_step_once()
    {
        var seas = Enumerable.Range(0, 12 * 24).Select(hour => Sea(hour, hs: 2 + Math.Sin(hour / 20.0))).ToArray();
        var (whole, piecemeal, revised) = (NewChain(), NewChain(), NewChain());

        whole.Push(seas);
        foreach (var batch in seas.Chunk(7))
        {
            piecemeal.Push(batch);
        }

        revised.Push([.. seas[..100], Sea(100, hs: 2.5), .. seas[102..^1]]);
        revised.PushAt(seas.Length - 1, seas[100], seas[101]);
        revised.Push(seas[^1]);

        // The stress is 10 MPa for each metre of the surface, whose Tz in this JONSWAP sea is 0.777 Tp.
        var expected = seas.Sum(sea =>
            3600 / 7.77 * Math.Pow(Math.Sqrt(8) * 10 * sea.Values[0] / 4, 3) * 1.32934 / 1e12
        );
        Check.Near(expected, whole.Latest.Values["fatigue_damage"], 0.02);
        Assert.Equal(whole.Rows.Select(row => row.Values), piecemeal.Rows.Select(row => row.Values));
        Check.Near(whole.Latest.Values["fatigue_damage"], revised.Latest.Values["fatigue_damage"], 1e-6);
        Assert.Contains("fatigue_damage:too_little_data", whole.Rows[24].Status.Text);
        Assert.Contains("fatigue_damage:missing_seasons", whole.Latest.Status.Text);
    }

    [Fact]
    public void An_hourly_archive_takes_the_place_of_a_three_hourly_feed()
    {
        var seas = Enumerable
            .Range(0, (12 * 24) + 1)
            .Select(hour => Sea(hour, hs: 2 + Math.Sin(hour / 20.0)))
            .ToArray();
        var hourly = NewChain();
        var filledIn = NewChain();

        hourly.Push([.. seas, Sea(20 * 24, hs: 2)]);
        filledIn.Push([.. seas.Where((_, hour) => hour % 3 == 0)]);
        filledIn.PushAt(seas.Length - 1, [.. seas.Where((_, hour) => hour % 3 != 0)]);
        filledIn.Push(Sea(20 * 24, hs: 2));

        Check.Near(hourly.Latest.Values["fatigue_damage"], filledIn.Latest.Values["fatigue_damage"], 0.01);
    }

    [Fact]
    public void A_sea_beyond_the_stress_table_is_in_the_status()
    {
        var table = scratch.Write("short.csv", "period,stress\n2,10\n5,10\n8,10\n");
        var chain = new StageChain(
            WithDetail(
                $"motion: stress, {BenchmarkLoad}, {StressError}, {SnCurve}",
                Start,
                $"motions: {{stress: {{rao: '{table}'}}}}"
            )
        );

        chain.Push(Sea(0, hs: 2), Sea(8 * 24, hs: 2));

        Assert.Contains("fatigue_damage:beyond_table", chain.Latest.Status.Text);
    }

    [Fact]
    public void A_detail_that_is_added_or_mended_later_has_met_all_the_seas()
    {
        var seas = Enumerable.Range(0, 12 * 24).Select(hour => Sea(hour, hs: 2 + Math.Sin(hour / 20.0))).ToArray();
        var fromTheStart = NewChain();
        var added = new StageChain(SampleSites.With("c: 14", "c - hs"));
        var mended = new StageChain(StressSite().Replace("slope: 3", "slope: 4"));

        foreach (var chain in (StageChain[])[fromTheStart, added, mended])
        {
            chain.Push(seas);
            chain.Edit(StressSite(), hour: seas.Length - 0.5);
        }

        Check.Near(fromTheStart.Latest.Values["fatigue_damage"], added.Latest.Values["fatigue_damage"], 1e-6);
        Check.Near(fromTheStart.Latest.Values["fatigue_damage"], mended.Latest.Values["fatigue_damage"], 1e-6);
    }

    [Fact]
    public void Storms_after_an_inspection_raise_the_risk_and_storms_before_it_far_less()
    {
        double RiskWithStormsFrom(int firstDay)
        {
            var inspection =
                $"inspections: [{{time: '{IsoTime.Format(TimeOf(4 * 24))}', details: [weld], method: coarse, found: nothing}}]";
            var chain = new StageChain(
                WithDetail(
                    $"motion: stress, factor: 4, {BenchmarkCrack}, assumed: {{range: 17.5, cycles_per_year: 1e6}}",
                    TenYearsAgo,
                    Motion(),
                    inspection
                )
            );
            chain.Push([
                .. Enumerable.Range(0, 4 * 24).Select(hour => Sea((firstDay * 24) + hour, hs: 9)),
                Sea(9 * 24, hs: 2),
            ]);
            return chain.Latest.Values["fatigue_crack_pf_year"];
        }

        Assert.InRange(RiskWithStormsFrom(4) / RiskWithStormsFrom(0), 2, 30);
    }

    [Fact]
    public async Task Rainflow_counts_drive_a_detail_in_a_replay_and_in_an_assessment()
    {
        // A sine of range 100 and period 8 s for an hour, at a site with no sea states.
        var samples = Enumerable.Range(0, 3600).Select(t => $"{Start + t},{50 * Math.Sin(Math.Tau * t / 8):F3}");
        var file = scratch.Write("strain.csv", string.Join('\n', samples.Prepend("time,strain")));
        var detail =
            $"sensor: strain, factor: 2, assumed: {{range: 1, cycles_per_year: 1}}, {BenchmarkCrack}, {SnCurve}";
        var site = scratch.Write(
            "site.yaml",
            WithDetail(detail, Start)
                + "sensors: {channels: [strain]}\nalerts: [{name: worn, when: fatigue_damage, above: 0.003}]"
        );

        (await Cli.RunAsync("replay", site, file, "--out", scratch["out"])).Succeeded();
        var assessed = (await Cli.RunAsync("assess", site, file, "--json")).Succeeded().Json;

        var expected = 450 * Math.Pow(200, 3) / 1e12;
        Check.Near(
            expected,
            new RiskTable(File.ReadAllText(scratch["out/sensors.csv"])).Rows[^1]["fatigue_damage_of_weld"].Value,
            0.01
        );
        Check.Near(expected, assessed.Number("assets.a.details.weld.fatigue_damage"), 0.01);
        Assert.Contains("worn", File.ReadAllText(scratch["out/alerts.csv"]));
    }

    [Fact]
    public void In_InfluxDB_a_detail_is_a_tag_and_takes_no_column()
    {
        var chain = new StageChain(WithDetail(Benchmark, TenYearsAgo));
        chain.Push(At(0, hs: 2));

        var lines = new InfluxPoints("test", chain.Site, "live")
            .From(chain.Latest)
            .Select(point => point.ToLineProtocol())
            .ToList();

        Assert.Contains(
            "fatigue_inspection_days=-",
            Assert.Single(lines, line => line.StartsWith("detail,asset=a,detail=weld", StringComparison.Ordinal))
        );
        Assert.Contains(
            "fatigue_crack_pf_year_high=",
            Assert.Single(lines, line => line.StartsWith("risk,", StringComparison.Ordinal))
        );
        Assert.DoesNotContain(lines, line => line.Contains("_of_weld", StringComparison.Ordinal));
    }

    private static Observation Sea(int hour, double hs)
    {
        var sea = At(hour, hs + (0.002 * (hour % 5)));
        sea.Values[(int)SeaVariable.Tp] = 10 + (0.01 * ((hour % 3) - 1));
        return sea;
    }

    private string Motion() =>
        $"motions: {{stress: {{rao: '{scratch.Write("stress.csv", "period,stress\n0.1,10\n2,10\n10,10\n40,10\n")}'}}}}";

    private string StressSite() => WithDetail($"motion: stress, {StressError}, {SnCurve}", Start, Motion());

    private StageChain NewChain() => new(StressSite());
}
