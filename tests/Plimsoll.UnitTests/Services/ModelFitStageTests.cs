using Plimsoll.Contracts;
using Plimsoll.Domain.Sea;
using Plimsoll.ModelFit;
using Plimsoll.Models;
using Plimsoll.Streaming.State;
using Plimsoll.TestHarness;

namespace Plimsoll.UnitTests.Services;

public class ModelFitStageTests
{
    private static readonly List<SeaState> Seas =
    [
        .. Weather
            .Days(40)
            .Select(hour =>
            {
                var values = SeaVariables.Unknown();
                var time = new DateTimeOffset(hour.Time).ToUnixTimeSeconds();
                values[(int)SeaVariable.Hs] = hour.Hs;
                values[(int)SeaVariable.WindSpeed] = hour.Wind;
                values[(int)SeaVariable.Tz] = hour.Tp;
                return new SeaState(time, time, values);
            }),
    ];

    [Fact]
    public void The_window_is_refitted_daily_and_covers_waves_a_period_and_wind_though_the_asset_reads_only_waves()
    {
        var fits = Fits<WindowFit>(Seas);

        Assert.All(fits.Zip(fits.Skip(1)), pair => Assert.Equal(86_400, pair.Second.Time - pair.First.Time));
        Assert.Equal([SeaVariable.Hs, SeaVariable.WindSpeed, SeaVariable.Tz], fits[^1].Model.Variables);
    }

    [Fact]
    public void Late_and_revised_steps_join_the_next_fit_and_count_once()
    {
        var spike = Seas[500] with { Values = [24, .. Seas[500].Values[1..]] };
        var late = Seas[400..600].Select(sea => sea with { Late = true }).ToList();

        var untidy = ColdLastFit([.. Seas[..400], spike, .. Seas[600..800], .. late, .. late, .. Seas[800..]]);
        var tidy = ColdLastFit(Seas);

        Assert.Equal(tidy.Margins[0].Largest, untidy.Margins[0].Largest);
        Assert.Equal(tidy.Margins[0].Tail.Threshold, untidy.Margins[0].Tail.Threshold);
        Assert.Equal(tidy.Margins[0].Central.At(0), untidy.Margins[0].Central.At(0));
        Assert.Equal(tidy.Vine.Trees[0][0].KendallTau(), untidy.Vine.Trees[0][0].KendallTau());
    }

    [Fact]
    public void A_record_storm_is_in_the_climate_by_the_next_day()
    {
        var record = Seas[900] with { Values = [24, .. Seas[900].Values[1..]] };

        var fits = Fits<ClimateFit>([.. Seas[..900], record, .. Seas[901..925]]);

        Assert.Equal(24, fits[^1].Model.Margins[0].Largest);
    }

    // The vines of the days before are forgotten, or they would be the search's start and leave their mark on its last
    // digits.
    private static JointModel ColdLastFit(List<SeaState> seas)
    {
        var site = SampleSites.Parse(SampleSites.Jacket);
        var state = new StateChanges();
        new ModelFitStage().Step(site, state, seas[..^24]);
        state.Set(SiteModels.WindowVinesKey, []);
        state.WriteBack();
        return new ModelFitStage().Step(site, state, seas[^24..]).OfType<WindowFit>().Single().Model;
    }

    private static List<T> Fits<T>(List<SeaState> seas)
    {
        var site = SampleSites.Parse(SampleSites.Jacket);
        return [.. new ModelFitStage().Step(site, new StateChanges(), seas).OfType<T>()];
    }
}
