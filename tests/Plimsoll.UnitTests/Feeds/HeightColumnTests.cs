using Plimsoll.Domain.Feeds;
using Plimsoll.Domain.Sea;
using Plimsoll.TestHarness;

namespace Plimsoll.UnitTests.Feeds;

/// <summary>By the power law, 20 m/s at 4 m is 20 (10 / 4)^0.11 = 22.12 at 10 m, and at 100 m it is 15.52.</summary>
public class HeightColumnTests
{
    [Theory]
    [InlineData("height", "4 4", new[] { 22.12, 22.12 }, "is at 4 m")]
    [InlineData("height (cm)", "400", new[] { 22.12 }, "is at 4 m")]
    [InlineData("z", "4 4", new[] { 22.12, 22.12 }, "is at 4 m")]
    [InlineData("depth,sensor_height", "30,4 30,4", new[] { 22.12, 22.12 }, "is at 4 m")]
    [InlineData("height", "100 100 4 4", new[] { 15.52, 15.52, 22.12, 22.12 }, "is at 4 m")]
    [InlineData("height", "100 -999", new[] { 15.52, 20 }, "taken as at 10 m")]
    [InlineData("height", "1.2 2.5 3.1", new[] { 20.0, 20, 20 }, "is not taken for it")]
    [InlineData("altitude", "120 120", new[] { 20.0, 20 }, "is not taken for it")]
    public void A_column_gives_the_height_of_each_row(string heading, string cells, double[] expected, string note)
    {
        var rows = cells.Split(' ').Select((cell, hour) => $"2020-01-01T0{hour}:00Z,20,{cell}\n");

        var file = Samples.Read($"time,wind_speed,{heading}\n{string.Concat(rows)}");
        var atTenMetres = file.ForFeed(new Feed("buoy", Source: null), remedy: "").Values(SeaVariable.WindSpeed);

        Assert.Equal(expected, atTenMetres, (one, other) => Math.Abs(one - other) < 0.01);
        Assert.Contains(file.Warnings, warning => warning.Contains(note));
    }

    [Fact]
    public void The_height_in_a_heading_comes_before_that_of_a_column()
    {
        var file = Samples.Read("time,ws100,height\n2020-01-01T00:00Z,20,4\n");

        Assert.Equal(100, file.WindHeights[SeaVariable.WindSpeed]);
        Assert.Equal([20], file.Values(SeaVariable.WindSpeed));
    }
}
