using MathNet.Numerics.Distributions;
using Plimsoll.TestHarness;

namespace Plimsoll.PipelineTests.Structures;

/// <summary>Failure networks in replays and live runs.</summary>
public sealed class NetworkTests : LiveFixture
{
    private const string Pumps = """
        site: bering
        feeds:
          - ndbc: 46035
        assets:
          - name: rig
            network:
              fails_with: flooding
              components:
                window: {load: hs, median: 6, cov: 0.2}
                pump_a: {probability: 0.1}
                pump_b: {probability: 0.1}
                flooding: {all: [window, pump_a, pump_b]}
        alerts: [{name: pumps, when: pf_of_pump_a, above: 0.5}]
        """;

    [Fact]
    public async Task The_Ocean_Ranger_raises_no_alarm_by_the_stated_method_and_the_thesis_s_figure_is_labelled()
    {
        var components = OceanRanger.FromLoads();
        var site = SampleNetworks.Site(components, "fu2020");

        var (thesis, outcome) = await Weather.ReplayAsync(site, Weather.Days(1)[..1]);

        Check.Near(0.002875, SampleNetworks.Solve(components)["top"], 0.01);
        Assert.Equal(0.7808, thesis.Rows[0]["pf_now"].Value, 0.001);
        Assert.Contains("network:thesis_convention", thesis.Rows[0].Status);
        Assert.Contains("Decide nothing", outcome.Error);
    }

    [Fact]
    public async Task Every_figure_of_a_network_is_that_of_the_same_structure_written_as_limit_states()
    {
        const string Both = """
            site: test
            assets:
              - name: network
                network:
                  fails_with: top
                  components:
                    leg: {load: hs, median: 12, cov: 0.1}
                    mast: {load: wind_speed, median: 27, cov: 0.1}
                    top: {any: [leg, mast]}
              - name: formulas
                variables:
                  leg: {distribution: lognormal, mean: 12.05985, sd: 1.205985}
                  mast: {distribution: lognormal, mean: 27.13466, sd: 2.713466}
                limit_states: {a: leg - hs, b: mast - wind_speed}
            """;

        var table = (await Weather.ReplayAsync(Both, Weather.Days(380))).Table;

        var pairs = table.Of("network").Zip(table.Of("formulas")).ToList();
        Assert.All(pairs.Where(pair => pair.Second["pf_now"] > 1e-6), pair =>
            Check.Near(pair.Second["pf_now"].Value, pair.First["pf_now"].Value, 0.05)
        );
        Check.Near(pairs[^1].Second["pf_year"].Value, pairs[^1].First["pf_year"].Value, 0.15);
        foreach (var figure in new[] { "pf_window", "pf_next_6h", "pf_next_24h" })
        {
            var ofNetwork = pairs[^5000..].Sum(pair => pair.First[figure].Value);
            var ofFormulas = pairs[^5000..].Sum(pair => pair.Second[figure].Value);
            Check.Near(ofFormulas, ofNetwork, 0.15);
        }
    }

    [Fact]
    public async Task A_component_under_a_random_load_is_averaged_over_it()
    {
        const string Scatter = "scatter: {distribution: lognormal, mean: 1.019804, sd: 0.203961, per: step}";
        var site = SampleNetworks
            .Site("top: {load: scatter*hs, median: 10, cov: 0.2}")
            .Replace("network:", $"variables: {{{Scatter}}}, network:");

        var row = (await Weather.ReplayAsync(site, [new(Weather.Start, 4, 10)])).Table.Rows[0];

        var exact = Normal.CDF(0, 1, Math.Log(0.4) / Math.Sqrt(2 * Math.Log(1.04)));
        Check.Near(exact, row["pf_of_top"].Value, 1e-3);
        Check.Near(exact, row["pf_now"].Value, 0.05);
    }

    [Fact]
    public async Task Evidence_changes_every_figure_at_once_outlasts_a_restart_and_can_be_withdrawn()
    {
        string[] figures = ["pf_now", "pf_window", "pf_next_6h"];
        static Task<Outcome> RecordAsync(Service service, params string[] what) =>
            Cli.RunAsync(["record", "evidence", "bering", "rig", .. what, "--url", $"{service.Http.BaseAddress}"]);
        var hours = Weather.Days(40);
        double[] before;
        await using (var first = await StartOnAsync(hours, Pumps))
        {
            var site = await first.GetAsync("sites/bering");
            before = Array.ConvertAll(figures, figure => site.Number($"assets.0.current.{figure}"));
            (await RecordAsync(first, "pump_c", "failed")).Refused("no such component");
            (await RecordAsync(first, "window", "working")).Refused("can still fail");
            (await RecordAsync(first, "pump_a", "failed")).Succeeded();

            site = await first.UntilAsync("sites/bering", state =>
                state.At("assets.0.current.status").Contains("network:out_of_service(pump_a)")
            );
            Check.Near(10 * before[0], site.Number("assets.0.current.pf_now"), 1e-4);
            Assert.All([1, 2], i => Assert.InRange(site.Number($"assets.0.current.{figures[i]}") / before[i], 6, 16));
            Assert.Equal("pumps", site.At("alerts.0.alert"));
        }

        await using var second = await RunAsync(Pumps);
        (await RecordAsync(second, "pump_b", "failed")).Succeeded();
        var bothFailed = await second.UntilAsync("sites/bering", state =>
            state.Number("assets.0.current.pf_of_pump_b") == 1
        );
        Check.Near(100 * before[0], bothFailed.Number("assets.0.current.pf_now"), 1e-4);

        (await RecordAsync(second, "pump_a", "unknown")).Succeeded();
        await second.UntilAsync("sites/bering", state =>
            state.Number("assets.0.current.pf_of_pump_a") == 0.1 && state.At("alerts") == "[]"
        );
    }
}
