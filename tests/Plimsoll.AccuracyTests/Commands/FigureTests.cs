using MathNet.Numerics.Distributions;
using Plimsoll.TestHarness;

namespace Plimsoll.AccuracyTests.Commands;

/// <summary>The figures of risk.csv, on weather whose law is known.</summary>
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
    public async Task Exposure_follows_the_worst_sea_so_far_and_a_gap_is_charged_at_the_annual_rate()
    {
        const int GapStart = 380 * 24;
        const int GapHours = 20 * 24;
        var hours = Weather.Days(420).ConvertAll(hour => hour with { Hs = Math.Min(hour.Hs, 11) });
        hours[2000] = hours[2000] with { Hs = 11.5 };
        hours[5000] = hours[5000] with { Hs = 11.5 };
        hours[^5] = hours[^5] with { Hs = 14.5 };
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
        var exposureLeft = -Math.Log(0.9) - before["exposure"].Value;
        var annualRate = -Math.Log(1 - before["pf_year"].Value);
        Check.Near(exposureLeft / annualRate, before["years_left"].Value, 1e-4);
        Check.Near(gap, after["exposure"].Value - before["exposure"].Value, 1e-3);
        Check.Near((1 - SampleSites.JacketFailure(14.5)) * Math.Exp(-gap), last["absorptive"].Value, 0.01);
        Assert.Equal(0, last["years_left"]);
        Assert.Equal(1 - (1 / (((420 * 24) - 4) / 8766.0 + 2)), last["adaptive"].Value, 1e-4);
        Assert.Null(rows[100]["resilience"]);
        Assert.Contains("resilience:needs_pf_year", rows[100].Status);
    }
}
