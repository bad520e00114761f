using Plimsoll.Contracts;
using Plimsoll.Domain.Sea;
using Plimsoll.Domain.Sites;
using Plimsoll.Ingest;
using Plimsoll.Ingest.Parts;
using Plimsoll.Streaming.State;
using Plimsoll.TestHarness;
using static Plimsoll.Domain.Sea.SeaVariable;

namespace Plimsoll.UnitTests.Services;

/// <summary>Every observation of a step reaches its sea state.</summary>
public class SeaPartTests
{
    private readonly StateChanges state = new();
    private Site site = SampleSites.Parse(SampleSites.Jacket);

    [Fact]
    public void A_squall_keeps_its_peak_and_its_time_and_goes_with_the_waves_of_its_hour()
    {
        double[] winds = [6, 18, 30, 28, 17, 7];

        var sea = Observe([.. winds.Select((wind, i) => At(5 + (10 * i), WindSpeed, wind)), At(45, Hs, 4)]).Single();

        Assert.Equal(7, sea.Values[(int)WindSpeed]);
        Assert.Equal(winds, Column(sea, WindSpeed));
        Assert.All(Column(sea, Hs), hs => Assert.Equal(4, hs));
        Assert.All(sea.Parts, part => Assert.Equal(1.0 / 6, part.Share, 12));
    }

    [Fact]
    public void A_step_of_one_sea_has_no_parts()
    {
        var seas = Observe(At(0, WindSpeed, 9), At(50, Hs, 4), At(100, Hs, 3), At(110, Hs, 3), At(120, Hs, 2));

        Assert.Equal([null, null, null], seas.Select(sea => sea.Parts));
    }

    [Fact]
    public void A_changed_part_sends_its_step_again_though_the_newest_values_are_the_same()
    {
        Observe(At(10, WindSpeed, 8), At(50, WindSpeed, 9), At(70, WindSpeed, 10));

        var sea = Observe(At(30, WindSpeed, 20)).Single();

        Assert.True(sea.Late);
        Assert.Equal([8, 20, 9], Column(sea, WindSpeed));
    }

    [Fact]
    public void A_spare_feed_counts_where_the_first_has_a_gap_and_only_there()
    {
        site = SampleSites.Parse(SampleSites.Jacket.Replace("46035", "46035\n  - {file: b.csv, name: spare}"));
        Observation Spare(int minute, double wind) => At(minute, WindSpeed, wind) with { Feed = site.Feeds[1].Key };

        var sea = Observe(At(0, WindSpeed, 8), At(10, WindSpeed, 9), Spare(5, 20), Spare(35, 27)).Single();

        Assert.Equal([8, 9, 27], Column(sea, WindSpeed));
        Assert.Equal("wind_speed:from(spare)", $"{sea.Notes.Single()}");
    }

    [Fact]
    public void Past_the_limit_the_extremes_of_each_variable_and_sector_stay_and_the_status_says_so()
    {
        var observations = new Observation[1800];
        for (var i = 0; i < observations.Length; i++)
        {
            observations[i] = At(0, WindSpeed, 15 + Math.Sin(i)) with { Time = 2 * i };
            observations[i].Values[(int)WindDir] = 270;
        }

        observations[700].Values[(int)WindSpeed] = 24;
        observations[901].Values[(int)WindDir] = 90;

        var sea = Observe(observations).Single();

        Assert.InRange(sea.Parts.Length, 100, PartThinning.MostParts);
        Assert.Equal(1, sea.Parts.Sum(part => part.Share), 12);
        Assert.Equal(1.0 / 1800, sea.Parts.Single(part => part.Values[(int)WindSpeed] == 24).Share, 12);
        Assert.Contains(90, Column(sea, WindDir));
        Assert.Equal("thinned", $"{sea.Notes.Single()}");
    }

    [Theory]
    [InlineData(new double[] { 20, 26, 33, 42, 52, 9, 55, 44, 33, 25 })]
    [InlineData(new double[] { 18, 24, 30, 38, 54, 6, 40, 30, 22 })]
    [InlineData(new double[] { 15, 22, 56, 4, 58, 25, 14 })]
    public void No_wind_of_an_eyewall_or_an_eye_is_rejected(double[] winds)
    {
        var seas = Observe([.. winds.Select((wind, hour) => At(60 * hour, WindSpeed, wind))]);

        Assert.Equal(winds, seas.GroupBy(sea => sea.Start).Select(sent => sent.Last().Values[(int)WindSpeed]));
    }

    [Theory]
    [InlineData(double.NaN, false)]
    [InlineData(8, false)]
    [InlineData(52, true)]
    public void A_lone_wind_far_above_a_breeze_stands_only_if_its_gust_bears_it_out(double gust, bool stands)
    {
        var squall = At(60, WindSpeed, 40);
        squall.Values[(int)WindGust] = gust;

        var seas = Observe(At(0, WindSpeed, 5), squall, At(120, WindSpeed, 6));

        Assert.Equal(stands, seas.Last(sea => sea.Start == 3600).Has(WindSpeed));
    }

    [Theory]
    [InlineData(5, false)]
    [InlineData(40, true)]
    public void A_deep_dip_of_pressure_stands_only_in_a_storm(double wind, bool stands)
    {
        var seas = Observe(At(0, Pressure, 975), At(0, WindSpeed, wind), At(60, Pressure, 930), At(120, Pressure, 972));

        Assert.Equal(stands, seas.Last(sea => sea.Start == 3600).Has(Pressure));
    }

    [Fact]
    public void A_direction_that_crosses_north_is_no_spike()
    {
        site = SampleSites.Parse("quality: {wind_dir: {spike: [40, 90], rate: 60}}\n" + SampleSites.Jacket);

        var seas = Observe(At(0, WindDir, 355), At(60, WindDir, 5), At(120, WindDir, 350));

        Assert.Equal([null, null, null], seas.Select(sea => sea.Notes));
    }

    private static Observation At(int minute, SeaVariable variable, double value)
    {
        var values = SeaVariables.Unknown();
        values[(int)variable] = value;
        return new Observation(minute * 60, values, Checked: false);
    }

    private static IEnumerable<double> Column(SeaState sea, SeaVariable variable) =>
        sea.Parts.Select(part => part.Values[(int)variable]);

    private List<SeaState> Observe(params Observation[] observations) =>
        [.. new IngestStage().Step(site, state, [new Observed(observations)]).OfType<SeaState>()];
}
