using Plimsoll.Publish.Results;
using Plimsoll.TestHarness;

namespace Plimsoll.PipelineTests.Production;

/// <summary>What a row's status says reaches the alerts and the user unharmed.</summary>
public class FigureNoteTests
{
    [Fact]
    public async Task An_alert_on_the_weather_window_does_not_clear_on_an_inferred_sea()
    {
        // The usual weather fails three hours of work three times in ten, so at this level a later window is found.
        const string Site = """
            site: s
            horizons: []
            assets:
              - name: crane
                limit_states: {g: 4 - hs}
                weather_window: {length: 3h, below: 0.4, within: 48h}
            alerts: [{name: no_window, when: weather_window_in, above: 0.5}]
            """;
        var hours = Weather.Days(120);
        var rough = hours.FindLastIndex(hour => hour.Hs is > 4.3 and < 4.8);
        var outage = Enumerable
            .Range(1, 12)
            .Select(i => new Hour(hours[rough].Time.AddHours(i), double.NaN, 4 + (0.1 * i), double.NaN));

        var (table, _) = await Weather.ReplayAsync(Site, [.. hours[..(rough + 1)], .. outage]);

        Assert.Equal(0, table.Rows[^1]["weather_window_in"]);
        Assert.Contains("weather_window_pf:inferred(hs)", table.Rows[^1].Status);
        Assert.Equal("firing", table.Alerts.Last(cells => cells[2] == "no_window")[3]);
    }

    [Fact]
    public async Task A_variable_keeps_a_name_that_holds_the_stored_name_of_another()
    {
        const string Site = """
            site: s
            horizons: []
            columns: {drawdown_2: level}
            assets: [{name: a, limit_states: {g: 14 - hs - drawdown_2}}]
            """;
        using var scratch = new Scratch();
        var file = scratch.Write("rows.csv", "time,hs,level\n2020-01-01T00:00Z,2,1\n2020-01-01T01:00Z,2.1,\n");

        var (table, _) = await Cli.ReplayAsync(Site, file);

        Assert.Contains("pf_now:inferred(drawdown_2)", table.Rows[^1].Status.Split(';'));
    }

    [Fact]
    public async Task A_fit_names_the_sites_own_variables_and_keeps_the_order_of_a_pair_in_its_keys()
    {
        const string Site = """
            site: s
            step: 6h
            horizons: []
            columns: {drawdown: level}
            assets: [{name: a, limit_states: {g: 14 - hs - drawdown}}]
            """;
        using var scratch = new Scratch();
        var rows = Weather.Days(60).Select(hour => $"{hour.Time:s}Z,{hour.Hs},{hour.Wind / 10}\n");
        var file = scratch.Write("rows.csv", $"time,hs,level\n{string.Concat(rows)}");
        var site = scratch.Write("site.yaml", Site);

        (await Cli.RunAsync("replay", site, file, "--out", scratch["out"])).Succeeded();

        var trace = (await Cli.RunAsync("trace", site, scratch["out"], "--figure", "pf_window")).Succeeded().Out;
        Assert.Contains("steps of hs, drawdown, ", trace);
        using var store = new ResultStore(scratch["out"], [SampleSites.Parse(Site)]);
        Assert.Contains("tau_hs_drawdown", store.Sites[0].Summary().Fits["window"].Numbers.Keys);
    }
}
