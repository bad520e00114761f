using Plimsoll.Hosting;

namespace Plimsoll.UnitTests.Production;

public class TimeLeftTests
{
    [Fact]
    public void The_time_left_follows_from_the_pace_since_the_first_results_and_counts_down_between_them()
    {
        var left = new TimeLeft();
        left.Note(TimeSpan.FromMinutes(5), percent: 40);
        Assert.Equal("", left.Describe());

        left.Note(TimeSpan.FromMinutes(7), percent: 50);
        Assert.Equal(", about 10 min left", left.Describe());

        left.Note(TimeSpan.FromMinutes(16), percent: 50);
        Assert.Equal(", about 60 s left", left.Describe());
    }
}
