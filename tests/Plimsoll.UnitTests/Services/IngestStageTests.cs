using Plimsoll.Common;
using Plimsoll.Contracts;
using Plimsoll.Domain.Sea;
using Plimsoll.Domain.Sites;
using Plimsoll.Ingest;
using Plimsoll.Streaming.State;
using Plimsoll.TestHarness;

namespace Plimsoll.UnitTests.Services;

public class IngestStageTests
{
    private const double None = double.NaN;

    private readonly Site site = SampleSites.Parse(SampleSites.Jacket);
    private readonly StateChanges state = new();

    [Fact]
    public void Each_variable_takes_its_newest_valid_value_in_the_step() =>
        Assert.Equal(
            ["0-50 hs 2 wind 12", "60-60 hs 3 wind NaN"],
            Observe(At(50, 97, 12), At(10, 1, 10), At(60, 3, None), At(40, 2, None), At(55, None, None))
        );

    [Fact]
    public void Only_news_is_passed_on_and_an_earlier_step_is_marked_late()
    {
        Observe(At(0, 1, 10), At(60, 2, 11));

        Assert.Empty(Observe(At(0, 1, 10), At(60, 2, 11)));
        Assert.Equal(["60-70 hs 2 wind 13"], Observe(At(70, None, 13)));
        Assert.Equal(["0-0 hs 1.5 wind 10 late"], Observe(At(0, 1.5, 10)));
        Assert.Equal(3, InputLog.Read(state).Count());
    }

    [Fact]
    public void A_checked_row_replaces_an_unchecked_one_whole_and_for_good()
    {
        Observe(At(0, 19, 10));

        Assert.Equal(["0-0 hs NaN wind 10.4"], Observe(At(0, None, 10.4) with { Checked = true }));
        Assert.Empty(Observe(At(0, 19, 10)));
    }

    [Fact]
    public void Zeros_from_a_dead_wave_sensor_are_no_calm()
    {
        var dead = At(0, 0, 5);
        dead.Values[(int)SeaVariable.Tp] = 0;

        Assert.Equal(["0-0 hs NaN wind 5"], Observe(dead));
    }

    [Fact]
    public void Ticks_turn_a_feed_silent_and_only_a_fresh_observation_turns_it_live_again()
    {
        FeedState? After(Message input) =>
            new IngestStage().Step(site, state, [input]).OfType<FeedStatus>().SingleOrDefault()?.State;

        Assert.Equal(FeedState.Live, After(new Observed([At(0, 1, 10)], ReceivedAt: 600)));
        Assert.Null(After(new ClockTick(3 * 3600)));
        Assert.Equal(FeedState.Silent, After(new ClockTick((3 * 3600) + 1)));
        Assert.Null(After(new Observed([At(290, None, None), At(60, 1, 10)], ReceivedAt: 5 * 3600)));
        Assert.Equal(FeedState.Live, After(new Observed([At(280, 1, 10)], ReceivedAt: 5 * 3600)));
    }

    [Fact]
    public void A_history_cannot_go_on_with_another_step()
    {
        Observe(At(0, 1, 10));

        Assert.Contains(
            "step of 1h",
            Assert.Throws<BadInputException>(() => IngestStage.CheckContinues(site with { Step = 1800 }, state)).Message
        );
    }

    private static Observation At(int minute, double hs, double wind)
    {
        var values = SeaVariables.Unknown();
        values[(int)SeaVariable.Hs] = hs;
        values[(int)SeaVariable.WindSpeed] = wind;
        return new Observation(minute * 60, values, Checked: false);
    }

    // The step's start and its newest time are in minutes.
    private static string Describe(SeaState sea)
    {
        var hs = sea.Values[(int)SeaVariable.Hs];
        var wind = sea.Values[(int)SeaVariable.WindSpeed];
        return $"{sea.Start / 60}-{sea.Time / 60} hs {hs} wind {wind}{(sea.Late ? " late" : "")}";
    }

    private IEnumerable<string> Observe(params Observation[] observations) =>
        new IngestStage().Step(site, state, [new Observed(observations)]).OfType<SeaState>().Select(Describe);
}
