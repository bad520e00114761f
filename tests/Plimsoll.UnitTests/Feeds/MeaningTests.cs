using Plimsoll.Common;
using Plimsoll.Domain.Feeds;
using Plimsoll.Domain.Sea;
using Plimsoll.TestHarness;

namespace Plimsoll.UnitTests.Feeds;

/// <summary>A column is read as all the words of its heading say, or is left out with the cause.</summary>
public class MeaningTests
{
    [Theory]
    [InlineData("u10,v10", "0,-20", "wind_speed 20; wind_dir 0")]
    [InlineData("U10", "20", "wind_speed 20")]
    [InlineData("eastward_wind (kn),northward_wind (kn)", "10,0", "wind_speed 5.14; wind_dir 270")]
    [InlineData("uo,vo", "1,0", "current_speed 1; current_dir 90")]
    [InlineData("u_5m,v_5m,u_0m,v_0m", "0.1,0,0,-1", "current_speed 1; current_dir 180")]
    [InlineData("wspd,wspu,wspv", "12,3,4", "wind_speed 12; wind_dir 216.87")]
    [InlineData("ATMP (hPa)", "990", "pressure 990")]
    [InlineData("ATMP", "9", "air_temp 9")]
    [InlineData("fp", "0.08", "tp 12.5")]
    [InlineData("Peak frequency (rad/s)", "0.6283185", "tp 10")]
    [InlineData("Hs swell,Hs sea,Hs total", "3,4,5", "hs 5")]
    [InlineData("WindSeaDirection,wave_height,wind_wave_height", "10,5,3", "hs 5")]
    [InlineData("sea_surface_wave_to_direction", "10", "wave_dir 190")]
    [InlineData("Wind direction (deg towards)", "350", "wind_dir 170")]
    [InlineData("Current direction (from) [deg]", "90", "current_dir 270")]
    [InlineData("Wave period (Tp) (s)", "9", "tp 9")]
    [InlineData("Wind speed (10 min mean) (m/s)", "9", "wind_speed 9")]
    [InlineData("wind_speed_100m,ws10", "30,20", "wind_speed 20")]
    [InlineData("wind_speed,wind_speed_unit", "10,knots", "wind_speed 5.14")]
    [InlineData("Wind speed （100 m） （m/s）", "20", "wind_speed 20")]
    [InlineData("msl,sst", "99000,283.15", "pressure 990; sea_temp 10")]
    public void A_heading_is_read_with_its_qualifiers(string headings, string cells, string values)
    {
        Assert.Equal(values, Samples.Read($"time,{headings}\n2020-01-01T00:00Z,{cells}\n").Describe());
    }

    [Theory]
    [InlineData("u10", "-3", "one component")]
    [InlineData("u,v", "3,4", "the wind or of the current")]
    [InlineData("Hs (m) swell", "3", "the swell alone")]
    [InlineData("sea_surface_wind_wave_significant_height", "3", "the swell alone")]
    [InlineData("Daily max Hs (m)", "3", "a statistic")]
    [InlineData("hs_min", "3", "a statistic")]
    [InlineData("Mean wave height (m)", "3", "a statistic")]
    [InlineData("Wind speed (relative) (kn)", "3", "'relative'")]
    [InlineData("tp (m)", "0.001", "precipitation")]
    [InlineData("wind_speed_500m", "30", "at 500 m")]
    public void A_column_that_is_not_the_variable_itself_is_left_out_with_the_cause(
        string headings,
        string cells,
        string cause
    )
    {
        var refusal = Assert.Throws<BadInputException>(() =>
            Samples.Read($"time,{headings}\n2020-01-01T00:00Z,{cells}\n")
        );

        Assert.Contains(cause, refusal.Message);
    }

    [Theory]
    [InlineData("", "ws100", null)]
    [InlineData("", "Wind speed (m/s) at 100 m", 4.0)]
    [InlineData("", "WindSpeed100m", 100.0)]
    [InlineData("Anemometer height: 100 m\n", "wspd", null)]
    public void Wind_at_a_stated_height_is_brought_to_ten_metres_once(string title, string heading, double? anemometer)
    {
        var feed = new Feed("f", null) { Anemometer = anemometer is { } height ? [new(0, height)] : [] };

        var file = Samples.Read($"{title}time,{heading}\n2020-01-01T00:00Z,20\n");
        var used = feed.Prepare(file.ForFeed(feed, "").Observations[0]);

        // 20 (10 / 100)^0.11
        Assert.Equal("wind_speed 20", file.Describe());
        Assert.Equal(15.525, used.Values[(int)SeaVariable.WindSpeed], 0.002);
    }

    [Theory]
    [InlineData("hs,hs_qc_agg,tp", "1,3,9|2,4,9", "hs 1; tp 9 9")]
    [InlineData("VHM0,VHM0_QC", "1,2|2,3", "hs 1")]
    [InlineData("hs_ft,hs_flag", "10,good|20,bad", "hs 3.05")]
    [InlineData("waveHs,waveTp,wspd,waveFlagPrimary", "1,9,5,3|2,9,5,4", "hs 1; tp 9; wind_speed 5 5")]
    [InlineData("u10,v10,v10_qc", "3,4,1|6,8,4", "wind_speed 5; wind_dir 216.87")]
    [InlineData("hs,wvht,wvht_qc", "1,1,4|2,2,4", "hs 1 2")]
    public void A_provider_s_flag_rejects_what_it_is_about(string headings, string rows, string values)
    {
        var lines = rows.Split('|').Select((cells, hour) => $"2020-01-01T0{hour}:00Z,{cells}\n");

        Assert.Equal(values, Samples.Read($"time,{headings}\n{string.Concat(lines)}").Describe());
    }

    [Theory]
    [InlineData("fp")]
    [InlineData("uo")]
    [InlineData("hs_swell")]
    [InlineData("v10")]
    [InlineData("bp")]
    public void A_name_that_has_since_gained_a_meaning_can_still_be_a_variable_of_one_s_own(string name)
    {
        Assert.Contains(name, SampleSites.Parse($"columns: {{{name}: X}}\n{SampleSites.Jacket}").Names);
    }
}
