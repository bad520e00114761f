using Plimsoll.Domain.Sea;
using Plimsoll.Models.History;
using Plimsoll.Streaming.State;

namespace Plimsoll.UnitTests.Services;

public class IssueStoreTests
{
    private readonly WeatherForecastStore issues = new(new StateChanges());

    [Theory]
    [InlineData(99, null)]
    [InlineData(100, 100L)]
    [InlineData(199, 100L)]
    [InlineData(350, 200L)]
    [InlineData(351, null)]
    public void The_newest_issue_is_neither_from_the_future_nor_too_old(long time, long? expected)
    {
        issues.Add([Issue(100, hs: 1), Issue(200, hs: 2)]);

        Assert.Equal(expected, issues.Newest(time, age: 150)?.Issued);
    }

    [Fact]
    public void An_issue_that_comes_again_replaces_the_one_that_was_read()
    {
        issues.Add([Issue(100, hs: 1)]);
        Assert.Same(issues.Newest(100, age: 50), issues.Newest(110, age: 50));

        issues.Add([Issue(100, hs: 5)]);

        Assert.Equal([5], issues.Newest(110, age: 50).Values["hs"]);
    }

    private static WeatherForecast Issue(long issued, double hs) => new(issued, [issued], new() { ["hs"] = [hs] });
}
