using Plimsoll.TestHarness;

namespace Plimsoll.UnitTests.Services;

public class ComponentFloorTests
{
    private const string Site = """
        site: test
        horizons: []
        assets:
          - name: rig
            variables:
              scatter: {distribution: lognormal, mean: 1, sd: 0.1, per: step}
            network:
              fails_with: top
              components:
                window: {load: scatter*hs^2, permissible: 110, cov: 0.1}
                pump: {probability: 0.02}
                top: {any: [window, pump]}
        """;

    [Fact]
    public void Only_a_component_below_the_reach_of_the_sample_says_upper_bound()
    {
        var chain = new StageChain(Site);

        chain.Push(StageChain.At(0, hs: 1));

        Assert.Equal(1e-7, chain.Latest.Values["pf_of_window"]);
        Assert.Contains("pf_of_window:upper_bound", chain.Latest.Status.Text);
        Assert.Empty(chain.Latest.Status.NotesOn("pf_of_pump"));
    }
}
