using Plimsoll.TestHarness;

namespace Plimsoll.PipelineTests.Commands;

/// <summary>What risk.csv says when a figure cannot be had, or cannot be trusted.</summary>
public class FigureStatusTests
{
    [Fact]
    public async Task An_inference_from_a_wind_never_seen_says_so_and_one_from_nothing_is_unknown()
    {
        var hours = Weather.Days(40);
        hours[0] = hours[0] with { Hs = double.NaN };
        hours[5] = hours[5] with { Hs = double.NaN };
        hours[^1] = hours[^1] with { Hs = double.NaN, Wind = 45 };

        var rows = (await Weather.ReplayAsync(SampleSites.Jacket, hours)).Table.Rows;

        Assert.Null(rows[0]["pf_now"]);
        Assert.StartsWith("pf_now:missing(hs)", rows[0].Status, StringComparison.Ordinal);
        Assert.Contains("pf_now:inferred(hs)", rows[5].Status);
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
        Assert.True(before["pf_window"] > 0);
        Assert.Null(after["pf_window"]);
        Assert.True(after["pf_now"] > 0);
        Assert.True(table.Rows[^1]["pf_window"] > 0);
    }

    [Fact]
    public async Task When_a_stuck_sensor_breaks_the_fit_the_last_model_stands_for_a_window_and_says_so()
    {
        var hours = Weather.Days(120).Select((hour, i) => i < 40 * 24 ? hour : hour with { Hs = 2.5 });

        var (table, _) = await Weather.ReplayAsync("quality: {hs: {flat: off}}\n" + SampleSites.Jacket, hours);

        var first = table.Rows.FindIndex(row => row.Status.Contains("pf_window:fit_failed"));
        Assert.InRange(first, 68 * 24, 72 * 24);
        Assert.Equal(table.Rows[first - 1]["pf_window"].Value, table.Rows[first + (20 * 24)]["pf_window"].Value);
        Assert.Null(table.Rows[^1]["pf_window"]);
        Assert.Contains("pf_window:fit_failed", table.Rows[^1].Status);
    }

    [Fact]
    public async Task A_record_of_summers_alone_gives_no_annual_figure()
    {
        var summers = Weather.Days(3 * 365).Where(hour => hour.Time.Month is >= 5 and <= 10);

        var (table, _) = await Weather.ReplayAsync(SampleSites.Jacket + "    gaidai: {limits: {hs: 18}}\n", summers);

        var last = table.Rows[^1];
        Assert.Null(last["pf_year"]);
        Assert.Null(last["gaidai_pf"]);
        Assert.Equal(
            "pf_year:missing_seasons;pf_next_6h:short_record;pf_next_24h:short_record;gaidai_pf:missing_seasons",
            last.Status
        );
    }

    [Fact]
    public async Task A_formula_outside_its_domain_is_a_reported_failure()
    {
        var rows = (await Weather.ReplayAsync(SampleSites.With("", "1 + sqrt(5 - hs)"), Weather.Days(340))).Table.Rows;

        Assert.All(rows, row =>
        {
            var isOutside = row["hs"] > 5;
            Assert.Equal(isOutside ? 1 : 0, row["pf_now"].Value);
            Assert.Equal(isOutside, row.Status.Contains("pf_now:out_of_domain"));
        });
        Assert.Contains("pf_window:out_of_domain;pf_year:out_of_domain", rows[^1].Status);
    }
}
