using Plimsoll.Common;
using Plimsoll.Domain.Sea;
using Plimsoll.TestHarness;

namespace Plimsoll.UnitTests.Feeds;

/// <summary>Faults in reading files that users of other tools have reported.</summary>
public class ReportedReadingFaultTests
{
    [Theory]
    [InlineData("99")]
    [InlineData("99.0")]
    [InlineData("99.000")]
    [InlineData("+99.00")]
    public void A_missing_marker_is_missing_however_it_is_spelled(string marker)
    {
        var ndbc = Samples.Read($"#YY MM DD hh mm WVHT\n2020 01 01 00 00 {marker}\n2020 01 01 01 00 1.5\n");
        var table = Samples.Read($"time,hs\n2020-01-01T00:00Z,{marker}\n2020-01-01T01:00Z,1.5\n");

        Assert.Equal([1.5], ndbc.Values(SeaVariable.Hs));
        Assert.Equal([1.5], table.Values(SeaVariable.Hs));
    }

    [Fact]
    public void The_archive_and_the_45_day_file_are_read_though_their_columns_differ()
    {
        var hours = Weather.Days(2);

        var archive = Samples.Read(Weather.Ndbc(hours));
        var realtime = Samples.Read(Weather.Ndbc(hours, realtime: true));

        var heights = hours.Select(hour => hour.Hs).Order();
        Assert.Equal(heights, archive.Values(SeaVariable.Hs).Order());
        Assert.Equal(heights, realtime.Values(SeaVariable.Hs).Order());
    }

    [Fact]
    public void A_spectrum_without_a_minute_column_is_read()
    {
        var file = Samples.Read(
            "YY MM DD hh   .050   .100   .150\n96 01 01 05    .00   1.25    .00\n96 01 01 06 999.00 999.00 999.00\n"
        );

        // A triangle of area 0.0625 m2.
        Assert.Equal(1, Math.Round(file.Values(SeaVariable.Hs).Single(), 9));
        Assert.Equal([10], file.Values(SeaVariable.Tp));
        Assert.Equal("1996-01-01T05:00:00", file.Times()[0]);
    }

    [Fact]
    public void A_forecast_of_nothing_but_nulls_is_refused_and_a_variable_of_nulls_is_absent()
    {
        const string Forecast =
            """{"hourly": {"time": ["2020-01-01T00:00"], "wave_height": [HS], "sea_surface_temperature": [null]}}""";

        var error = Assert.Throws<BadInputException>(() => Samples.Read(Forecast.Replace("HS", "null")));
        var file = Samples.Read(Forecast.Replace("HS", "1.5"));

        Assert.Contains("every value is null", error.Message);
        Assert.Equal([1.5], file.Observations.Single().Values.Where(double.IsFinite));
    }
}
