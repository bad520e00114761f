using Plimsoll.Contracts;
using Plimsoll.Domain.Operations;
using Plimsoll.Web.Api;

namespace Plimsoll.UnitTests.Services;

public class StartBetweenHoursTests
{
    private static readonly WorkStart[] Starts =
    [
        new(3000, WorkVerdict.Go, 0.995, "hs"),
        new(3600, WorkVerdict.Go, 0.99, null),
        new(7200, WorkVerdict.Go, 0.92, "hs"),
        new(10_800, WorkVerdict.Marginal, 0.7, "wind_speed"),
    ];

    [Theory]
    [InlineData(3000, "go", 0.995)]
    [InlineData(3599, "go", 0.99)]
    [InlineData(3600, "go", 0.99)]
    [InlineData(5000, "go", 0.92)]
    [InlineData(7201, "marginal", 0.7)]
    [InlineData(10_801, "unknown", null)]
    public void A_start_between_two_judged_ones_has_the_worse_verdict(long time, string verdict, double? probability)
    {
        var start = OperationView.VerdictAt(Starts, time);

        Assert.Equal(verdict, start.Verdict.Word());
        Assert.Equal(probability, start.Probability);
    }

    [Theory]
    [InlineData("no_go")]
    [InlineData("unknown")]
    public void A_forecast_go_does_not_replace_what_was_last_measured(string measured)
    {
        var verdict = Enum.GetValues<WorkVerdict>().Single(each => each.Word() == measured);
        WorkStart[] starts = [new(3000, verdict, null, "hs"), .. Starts[1..]];

        Assert.Equal(verdict, OperationView.VerdictAt(starts, 5000).Verdict);
    }
}
