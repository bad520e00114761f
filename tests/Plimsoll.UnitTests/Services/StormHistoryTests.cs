using Plimsoll.Common;
using Plimsoll.Contracts;
using Plimsoll.Domain.Figures;
using Plimsoll.Domain.Sea;
using Plimsoll.Models;
using Plimsoll.Models.History;
using Plimsoll.Simulation;
using Plimsoll.Statistics;
using Plimsoll.Streaming.State;
using Plimsoll.TestHarness;

namespace Plimsoll.UnitTests.Services;

/// <summary>What the annual probability needs of the stored state, and of what release 0.1.0 left in it.</summary>
public class StormHistoryTests
{
    [Fact]
    public void Every_observation_of_a_step_is_kept_and_a_step_that_comes_again_replaces_them()
    {
        var history = new SeaHistory(new StateChanges());
        history.Add(Sea(0, 1, 9, 2));
        history.Add(Sea(3600, 3, 8, 4));
        history.Add(Sea(7200, 5, 7, 6));

        history.Add(Sea(3600, 3, 4));
        history.Add(Sea(7200, 6));

        var record = history.ReadEveryObservation([SeaVariable.Hs], 0, 10_800, step: 3600);
        Assert.Equal([0, 1200, 2400, 3600, 5400, 7200], record.Times);
        Assert.Equal([1, 9, 2, 3, 4, 6], record[SeaVariable.Hs]);
        Assert.Equal([2, 4, 6], history.Read([SeaVariable.Hs], 0, 10_800)[SeaVariable.Hs]);
    }

    [Fact]
    public void A_day_that_was_stored_without_parts_goes_on_with_them()
    {
        var state = new StateChanges();
        state.Put(new SeriesKey("history", SeaVariables.Names), new SeriesRow(0, Sea(0, 7).Values));
        state.WriteBack();
        var history = new SeaHistory(state);

        history.Add(Sea(3600, 3, 4));

        Assert.Equal([7, 3, 4], history.ReadEveryObservation([SeaVariable.Hs], 0, 7200, step: 3600)[SeaVariable.Hs]);
    }

    [Fact]
    public void A_schedule_of_an_earlier_method_makes_everything_due_at_once()
    {
        var site = SampleSites.Parse(SampleSites.Jacket);
        var schedule = new RefitSchedule();
        schedule.Advance(site, Sea(0, 1));
        Assert.Null(schedule.Advance(site, Sea(0, 1)));

        schedule.Method = null;

        Assert.True(schedule.Advance(site, Sea(0, 1))?.IncludesClimate);
    }

    [Fact]
    public void An_annual_figure_of_an_earlier_method_is_withdrawn_until_its_refit_arrives()
    {
        var site = SampleSites.Parse(SampleSites.Jacket);
        var asset = site.Assets[0];
        var tooLow = new Figure(Estimate.AtMost(1e-9), []);
        var state = new StateChanges();
        state.Set(FittedFigures.KeyFor(asset), new FittedFigures(asset.Fingerprint, 0, tooLow, tooLow, tooLow));
        var queued = MessageTypes.Json.Decode<Message>("""{"type":"storm_fit","time":0,"variables":["hs"]}"""u8);
        var refit = new YearFit(asset.Name, asset.Fingerprint, new Figure(Estimate.Exactly(0.2), []), Counted: null, 0);

        var rows = new SimulationStage()
            .Step(site, state, [queued, Sea(0, 1), refit, Sea(3600, 1)])
            .OfType<Assessment>()
            .ToList();

        Assert.Null(rows[0].Year);
        Assert.Contains("pf_year:awaiting_refit", rows[0].Notes.Select(note => $"{note}"));
        Assert.Equal(0.2, rows[1].Year?.Value);
    }

    private static SeaState Sea(long start, params double[] heights)
    {
        static double[] ValuesOf(double hs) => SeaVariables.Padded([hs]);
        var parts = Array.ConvertAll(heights, hs => new SeaPart(start, 1.0 / heights.Length, ValuesOf(hs)));
        return new SeaState(start, start, ValuesOf(heights[^1])) { Parts = parts.Length > 1 ? parts : null };
    }
}
