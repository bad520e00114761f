using System.Net;
using MathNet.Numerics.Distributions;
using Plimsoll.TestHarness;
using static Plimsoll.SystemTests.Dashboard.StoredStorm;

namespace Plimsoll.SystemTests.Dashboard;

[Collection(nameof(StoredStorm))]
public class InsightTests(StoredStorm stored)
{
    [Theory]
    [InlineData(-8, "rising")]
    [InlineData(8, "falling")]
    public async Task The_fleet_is_ranked_by_the_larger_of_the_risk_now_and_in_the_coming_day(
        int hoursAfterPeak,
        string trend
    )
    {
        var row = stored.Row("jacket", Peak + hoursAfterPeak);
        var fleet = await stored.Service.GetAsync($"fleet?at={stored.At(Peak + hoursAfterPeak)}");

        var entries = fleet.GetProperty("assets").EnumerateArray().ToList();
        Assert.Equal("jacket", entries[0].At("asset"));
        Assert.Equal(trend, entries[0].At("headline.trend"));
        Assert.Equal(Math.Max(row["pf_now"].Value, row["pf_next_24h"].Value), entries[0].Number("headline.value"));
        Assert.True(entries[1].Number("headline.value") >= entries[2].Number("headline.value"));
    }

    [Fact]
    public async Task Looking_back_shows_the_rows_and_the_alerts_of_that_time_and_nothing_later()
    {
        var fired = stored.Hours.FindIndex(Peak - 24, hour => SampleSites.JacketFailure(hour.Hs) > 0.001);
        async Task<int> FiringAsync(int hour) =>
            (await stored.Service.GetAsync($"sites/bering?at={stored.At(hour)}"))
                .GetProperty("alerts")
                .GetArrayLength();

        var between = await stored.Service.GetAsync($"sites/bering?at={stored.Hours[Peak].Time.AddMinutes(59):s}");

        Assert.Equal(stored.At(Peak), between.At("assets.1.current.time"));
        Assert.Equal(13, between.Number("assets.1.current.hs"));
        Assert.Equal(0, await FiringAsync(fired - 1));
        Assert.Equal(1, await FiringAsync(fired));
        Assert.Equal(1, await FiringAsync(Peak));
        Assert.Equal(0, await FiringAsync(Peak + 24));
    }

    [Fact]
    public async Task The_alert_history_of_an_asset_ends_where_it_is_asked_to_and_holds_no_other_assets()
    {
        var query = $"sites/bering/alerts?from={stored.At(Peak - 24)}&to={stored.At(Peak)}&asset=";

        var ofJacket = await stored.Service.GetAsync(query + "jacket");
        var ofMast = await stored.Service.GetAsync(query + "mast");

        var change = Assert.Single(ofJacket.GetProperty("history").EnumerateArray());
        Assert.Equal("firing", change.At("state"));
        Assert.Empty(ofMast.GetProperty("history").EnumerateArray());
    }

    [Fact]
    public async Task In_a_gap_every_headline_is_unknown_once_the_data_is_stale()
    {
        var fresh = await stored.Service.GetAsync($"fleet?at={stored.At(Gap + 2)}");
        var stale = await stored.Service.GetAsync($"fleet?at={stored.At(Gap + 3)}");

        Assert.Equal("live", fresh.At("assets.0.state"));
        Assert.All(stale.GetProperty("assets").EnumerateArray(), entry =>
        {
            Assert.Equal("stale", entry.At("state"));
            Assert.Equal("", entry.At("headline.value"));
        });
    }

    [Theory]
    [InlineData(-20, "False")]
    [InlineData(0, "True")]
    public async Task The_critical_wave_height_is_the_quantile_of_the_capacity_at_the_alert_level(
        int hoursAfterPeak,
        string above
    )
    {
        var drivers = await stored.GetAsync("jacket", "drivers", Peak + hoursAfterPeak);

        Assert.Equal(above, drivers.At("above"));
        Assert.Equal("overload", drivers.At("ways.0.name"));
        Assert.Equal("toppling", drivers.At("ways.1.name"));
        Check.Near(
            LogNormal.WithMeanVariance(14, 1.4 * 1.4).InverseCumulativeDistribution(0.001),
            drivers.Number("sea.0.critical"),
            0.002
        );
    }

    [Fact]
    public async Task The_shares_of_a_linear_margin_are_those_of_its_variance()
    {
        var drivers = await stored.GetAsync("mast", "drivers", stored.Hours.FindIndex(hour => hour.Wind > 15));

        Assert.Equal("strength", drivers.At("doubts.0.name"));
        Assert.Equal("gust", drivers.At("doubts.1.name"));
        Check.Near(16.0 / 25, drivers.Number("doubts.0.share"), 0.01);
        Check.Near((60 + Normal.InvCDF(0, 5, 0.01)) / 2, drivers.Number("sea.0.critical"), 0.005);
    }

    [Fact]
    public async Task The_worst_storms_are_days_apart_and_the_highest_comes_first()
    {
        var storms = (await stored.Service.GetAsync("sites/bering/assets/jacket/storms"))
            .GetProperty("storms")
            .EnumerateArray()
            .ToList();

        var times = storms.Select(storm => storm.GetProperty("time").GetDateTime()).Order().ToList();
        Assert.Equal(10, storms.Count);
        Assert.Equal(stored.At(Peak), storms[0].At("time"));
        Assert.Equal(
            stored.Hours.Where((_, i) => Math.Abs(i - Peak) >= 72).Max(hour => hour.Hs),
            storms[1].Number("hs")
        );
        Assert.All(times.Zip(times.Skip(1)), pair => Assert.True(pair.Second - pair.First >= TimeSpan.FromDays(3)));
    }

    [Fact]
    public async Task The_gaidai_curve_ends_at_the_published_figure()
    {
        var end = (await stored.GetAsync("jacket", "gaidai", Peak))
            .GetProperty("sea")
            .GetProperty("fitted")
            .EnumerateArray()
            .Last();

        Assert.Equal(1, end[0].GetDouble());
        Check.Near(stored.Row("jacket", Peak)["gaidai_pf"].Value, 1 - Math.Exp(-end[1].GetDouble()), 1e-4);
    }

    [Fact]
    public async Task A_contour_needs_every_season_and_then_reaches_the_known_yearly_wave_height()
    {
        var young = await stored.GetAsync("jacket", "contour", 200 * 24);
        var grown = await stored.GetAsync("jacket", "contour", Peak - 48);

        // For two normal scores, the ring that leaves out one hour a year has this radius. A year of stormy data fixes
        // the tail only roughly.
        var expected = 2.1 * Math.Exp(0.4 * Math.Sqrt(2 * Math.Log(8766)));
        Assert.Equal("too_little_data", young.At("lack"));
        Assert.Equal(0, young.GetProperty("rings").GetArrayLength());
        Check.Near(
            expected,
            grown.GetProperty("rings")[0].GetProperty("points").EnumerateArray().Max(point => point[0].GetDouble()),
            0.35
        );
    }

    [Fact]
    public async Task A_series_thinned_to_weeks_keeps_the_peak_of_the_storm()
    {
        var series = await stored.Service.GetAsync("sites/bering/assets/jacket/series?last=100y&points=50");

        double Highest(string column) =>
            series
                .GetProperty(column)
                .EnumerateArray()
                .Max(value => value.ValueKind == System.Text.Json.JsonValueKind.Null ? 0 : value.GetDouble());
        Assert.InRange(series.GetProperty("time").GetArrayLength(), 40, 51);
        Assert.All(["hs", "wind_speed", "pf_now", "pf_next_24h"], column =>
            Assert.Equal(stored.Table.Of("jacket").Max(row => row[column]), Highest(column))
        );
    }

    [Theory]
    [InlineData("fleet?at=03/04/1990", HttpStatusCode.BadRequest)]
    [InlineData("sites/bering/assets/jacket/storms?limit=101", HttpStatusCode.BadRequest)]
    [InlineData("sites/bering/assets/jacket/trace?at=1980-01-01", HttpStatusCode.NotFound)]
    [InlineData("sites/bering/assets/jacket/sensors/trace", HttpStatusCode.NotFound)]
    [InlineData("sites/bering/assets/deck/drivers", HttpStatusCode.NotFound)]
    [InlineData("fleet?at=0001-01-01", HttpStatusCode.OK)]
    [InlineData("sites/bering/assets/jacket/contour?at=9999-12-31", HttpStatusCode.OK)]
    public async Task A_question_beyond_the_record_is_answered_or_refused_in_json(string path, HttpStatusCode status)
    {
        using var answer = await stored.Service.Http.GetAsync($"/api/v1/{path}", Check.Cancellation);

        Assert.Equal(status, answer.StatusCode);
        Assert.Equal("application/json", answer.Content.Headers.ContentType.MediaType);
    }
}
