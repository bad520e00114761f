using System.Text;
using Plimsoll.Common;
using Plimsoll.Domain.Feeds;
using Plimsoll.TestHarness;

namespace Plimsoll.UnitTests.Feeds;

/// <summary>Several series in one table are never taken for revisions. Rows are written as "hour,cells".</summary>
public class SeriesTests
{
    [Theory]
    [InlineData("depth,cspd", "0,20,0.5 0,2,1.5 1,2, 1,20,0.6 2,2.3,1.7 2,20.3,0.7", "current_speed 1.5 1.7")]
    [InlineData("z,cspd,hs", "0,-20,0.5, 0,-2,1.5, 0,0,,3", "hs 3; current_speed 1.5")]
    [InlineData("depth,cspd", "0,2,1 1,40,0.2 2,2,1.1 3,40,0.3", "current_speed 1 1.1")]
    [InlineData("height,wspd", "0,100,20 0,40,18 1,100,21 1,40,19", "wind_speed 18 19")]
    [InlineData("lat,lon,hs", "0,56,2,1 1,56.1,2,2 2,56.2,2,3", "hs 1 2 3")]
    [InlineData("hs", "0,1 1,2 1,2.5 2,3", "hs 1 2 2.5 3")]
    [InlineData("expver,swh", "0,1,3 0,5,9", "hs 9 3")]
    public void One_series_is_taken(string headings, string rows, string values)
    {
        Assert.Equal(values, Samples.Read(Table(headings, rows)).ForStation(null, "").Describe());
    }

    [Theory]
    [InlineData("number,hs", "0,0,1 0,1,2", "1", "hs 2")]
    [InlineData("site,hs", "0,A,1 1,B,5 2,A,2 3,B,6", "B", "hs 5 6")]
    [InlineData("depth,hs", "0,9,1 0,40,5 1,9,2 1,40,6", "40", "hs 5 6")]
    [InlineData("mooring,hs", "0,A,1 1,A,2 0,B,3 1,B,4", "b", "hs 3 4")]
    [InlineData("hs", "0,1 0,4 1,2 1,5 2,3 2,6", "2", "hs 4 5 6")]
    [InlineData("member,depth,cspd", "0,1,2,1 0,1,9,0.5 0,2,2,2 0,2,9,0.6", "1", "current_speed 1")]
    public void Members_and_unnamed_series_must_be_chosen(string headings, string rows, string choice, string values)
    {
        var file = Samples.Read(Table(headings, rows));

        Assert.Contains("2 series", Assert.Throws<BadInputException>(() => file.ForStation(null, "")).Message);
        Assert.Equal(values, file.ForStation(choice, "").Describe());
    }

    [Fact]
    public void Of_several_places_the_nearest_that_has_waves_is_taken()
    {
        var text = Table("lat,lon,swh,wspd", "0,56,2,1,5 0,56.5,2,2,6 0,57,2,,7");

        var refusal = Assert.Throws<BadInputException>(() => Samples.Read(text));
        var far = Assert.Throws<BadInputException>(() => Samples.Read(text, new ColumnMap { Position = new(2, 57) }));
        var file = Samples.Read(text, new ColumnMap { Position = new(57, 2) });

        Assert.Contains("3 places (56.0,2.0; 56.5,2.0; 57.0,2.0)", refusal.Message);
        Assert.Contains("latitude first", far.Message);
        Assert.Equal("hs 2; wind_speed 6", file.Describe());

        // Half a degree of latitude is 30 nautical miles.
        Assert.Contains("55.6 km", file.Notes[0]);
    }

    [Fact]
    public void Files_of_two_places_in_one_archive_are_refused()
    {
        byte[] File(string rows) => Encoding.UTF8.GetBytes(Table("hs", rows));
        var archive = Packed.Zip(("a.csv", File("0,1 1,2 2,3")), ("b.csv", File("0,4 1,5 2,6")));

        Assert.Contains("f/a.csv and f/b.csv", Assert.Throws<BadInputException>(() => Samples.Read(archive)).Message);
    }

    private static string Table(string headings, string rows) =>
        $"time,{headings}\n" + string.Concat(rows.Split(' ').Select(row => $"2020-01-01T0{row[0]}:00Z{row[1..]}\n"));
}
