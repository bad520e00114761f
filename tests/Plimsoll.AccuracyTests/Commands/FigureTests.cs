using MathNet.Numerics.Distributions;
using Plimsoll.TestHarness;

namespace Plimsoll.AccuracyTests.Commands;

/// <summary>The figures and statuses of risk.csv, on weather whose law is known.</summary>
public class FigureTests
{
    [Fact]
    public async Task The_window_figures_match_the_true_law_with_and_without_dependence()
    {
        // The log of hs × wind is normal, with a variance that holds their correlation of 0.7.
        static double Truth(double correlation) =>
            Normal.CDF(0, Math.Sqrt(0.16 + 0.09 + (2 * correlation * 0.4 * 0.3)), -Math.Log(100 / 27.0));

        var (table, _) = await Weather.ReplayAsync(
            SampleSites.With("", "100 - hs*wind_speed"),
            Weather.Days(200, memoryHours: 1)
        );

        var daily = table.Rows.Where((_, hour) => hour > 30 * 24 && hour % 24 == 0).ToList();
        Check.Near(Truth(0.7), daily.Average(row => row["pf_window"].Value), 0.2);
        Check.Near(Truth(0), daily.Average(row => row["pf_window_independent"].Value), 0.3);
        Assert.InRange(
            daily.Count(row => row["pf_window_low"] <= Truth(0.7) && Truth(0.7) <= row["pf_window_high"]),
            0.85 * daily.Count,
            daily.Count
        );
    }

    [Theory]
    [InlineData(6.0)]
    [InlineData(12.0)]
    [InlineData(16.0)]
    public async Task A_missing_wave_height_is_drawn_given_the_wind(double wind)
    {
        var hours = Weather.Days(250, memoryHours: 1).ConvertAll(hour => hour with { Tp = double.NaN });
        hours[^1] = hours[^1] with { Hs = double.NaN, Wind = wind };
        var centre = 0.4 * 0.7 * Math.Log(wind / 9) / 0.3;
        var spread = 0.4 * Math.Sqrt(0.51);

        var last = (await Weather.ReplayAsync(SampleSites.With("", "3.5 - hs"), hours)).Table.Rows[^1];

        Assert.Equal(Normal.CDF(centre, spread, Math.Log(3.5 / 3)), 1 - last["pf_now"].Value, 0.04);
        Assert.Null(last["hs"]);
        Assert.StartsWith("pf_now:inferred(hs);pf_year", last.Status);
    }

    [Fact]
    public async Task An_inference_from_a_wind_never_seen_says_so_and_one_from_nothing_is_unknown()
    {
        var hours = Weather.Days(40);
        hours[5] = hours[5] with { Hs = double.NaN };
        hours[^1] = hours[^1] with { Hs = double.NaN, Wind = 45 };

        var rows = (await Weather.ReplayAsync(SampleSites.Jacket, hours)).Table.Rows;

        Assert.Equal(
            (null, true),
            (rows[5]["pf_now"], rows[5].Status.StartsWith("pf_now:missing(hs)", StringComparison.Ordinal))
        );
        Assert.Contains("pf_now:out_of_range(wind_speed)", rows[^1].Status);
    }

    [Fact]
    public async Task After_a_months_gap_the_window_is_unknown_until_it_has_filled_again()
    {
        var hours = Weather.Days(100);
        hours.RemoveRange(40 * 24, 31 * 24);

        var (table, outcome) = await Weather.ReplayAsync(SampleSites.Jacket, hours);

        var before = table.Rows[(40 * 24) - 1];
        var after = table.Rows[40 * 24];
        Assert.Equal(hours.Count, table.Rows.Count);
        Assert.Contains("a gap of 31 days", outcome.Error);
        Assert.StartsWith("after_gap;pf_window:too_little_data", after.Status);
        Assert.True(
            before["pf_window"] > 0
                && after["pf_window"] is null
                && after["pf_now"] > 0
                && table.Rows[^1]["pf_window"] > 0
        );
    }

    [Fact]
    public async Task When_a_stuck_sensor_breaks_the_fit_the_last_model_stands_for_a_window_and_says_so()
    {
        var hours = Weather.Days(120).Select((hour, i) => i < 40 * 24 ? hour : hour with { Hs = 2.5 });

        var (table, _) = await Weather.ReplayAsync("quality: {hs: {flat: off}}\n" + SampleSites.Jacket, hours);

        var first = table.Rows.FindIndex(row => row.Status.Contains("pf_window:fit_failed"));
        Assert.InRange(first, 68 * 24, 72 * 24);
        Assert.Equal(table.Rows[first - 1]["pf_window"].Value, table.Rows[first + (20 * 24)]["pf_window"].Value);
        Assert.Equal(
            (null, true),
            (table.Rows[^1]["pf_window"], table.Rows[^1].Status.Contains("pf_window:fit_failed"))
        );
    }

    [Fact]
    public async Task A_record_of_summers_alone_gives_no_annual_figure()
    {
        var summers = Weather.Days(3 * 365).Where(hour => hour.Time.Month is >= 5 and <= 10);

        var last = (await Weather.ReplayAsync(SampleSites.Jacket + "    gaidai: {limits: {hs: 18}}\n", summers))
            .Table
            .Rows[^1];

        Assert.Equal(
            (
                null,
                null,
                "pf_year:missing_seasons;pf_next_6h:short_record;pf_next_24h:short_record;gaidai_pf:missing_seasons"
            ),
            (last["pf_year"], last["gaidai_pf"], last.Status)
        );
    }

    [Fact]
    public async Task A_formula_outside_its_domain_is_a_reported_failure()
    {
        var rows = (await Weather.ReplayAsync(SampleSites.With("", "1 + sqrt(5 - hs)"), Weather.Days(340))).Table.Rows;

        Assert.All(rows, row =>
            Assert.Equal(
                (row["hs"] > 5 ? 1 : 0, row["hs"] > 5),
                (row["pf_now"].Value, row.Status.Contains("pf_now:out_of_domain"))
            )
        );
        Assert.Contains("pf_window:out_of_domain;pf_year:out_of_domain", rows[^1].Status);
    }

    [Fact]
    public async Task Exposure_follows_the_worst_sea_so_far_and_a_gap_is_charged_at_the_annual_rate()
    {
        const int GapStart = 380 * 24,
            GapHours = 20 * 24;
        var hours = Weather.Days(420).ConvertAll(hour => hour with { Hs = Math.Min(hour.Hs, 11) });
        (hours[2000], hours[5000], hours[^5]) = (
            hours[2000] with
            {
                Hs = 11.5,
            },
            hours[5000] with
            {
                Hs = 11.5,
            },
            hours[^5] with
            {
                Hs = 14.5,
            }
        );
        hours.RemoveRange(GapStart, GapHours);
        var site =
            "quality: {hs: {spike: off}}\n"
            + SampleSites.Jacket
            + "    resilience: {acceptable_reliability: 0.9, delay: 1y, repair: 1y, since: 1990-01-01}\n";

        var rows = (await Weather.ReplayAsync(site, hours)).Table.Rows;

        var before = rows[GapStart - 1];
        var after = rows[GapStart];
        var last = rows[^1];
        var gap = -Math.Log(1 - after["pf_year"].Value) * GapHours / 8766;
        Check.Near(-Math.Log(1 - SampleSites.JacketFailure(11.5)), before["exposure"].Value, 0.01);
        Check.Near(
            (-Math.Log(0.9) - before["exposure"].Value) / -Math.Log(1 - before["pf_year"].Value),
            before["years_left"].Value,
            1e-4
        );
        Check.Near(gap, after["exposure"].Value - before["exposure"].Value, 1e-3);
        Check.Near((1 - SampleSites.JacketFailure(14.5)) * Math.Exp(-gap), last["absorptive"].Value, 0.01);
        Assert.Equal(0, last["years_left"]);
        Assert.Equal(1 - (1 / (((420 * 24) - 4) / 8766.0 + 2)), last["adaptive"].Value, 1e-4);
        Assert.Equal((null, true), (rows[100]["resilience"], rows[100].Status.Contains("resilience:needs_pf_year")));
    }
}
