using Plimsoll.Domain.Sea;
using Plimsoll.Reliability.Structures;
using Plimsoll.Statistics.Sampling;
using Plimsoll.TestHarness;

namespace Plimsoll.UnitTests.Structures;

public class NetworkWearTests
{
    [Fact]
    public void Evidence_raises_the_exposure_to_random_loads_though_no_load_rises()
    {
        const string Site = """
            site: test
            assets:
              - name: a
                variables: {factor: {distribution: lognormal, mean: 1, sd: 0.001}}
                network:
                  fails_with: top
                  components:
                    window: {load: factor*hs, median: 10, cov: 0.2}
                    pump: {probability: 0.02}
                    top: {all: [window, pump]}
            """;
        var asset = SampleSites.Parse(Site).Assets[0];
        var sound = asset.Bind([], new Dictionary<string, bool>());
        var damaged = asset.Bind([], new Dictionary<string, bool> { ["pump"] = true });
        var random = new RandomStream(1);

        var before = new NetworkWear(sound, 1).AddStep(Exposure.None, [Sea(10)], random);
        var after = new NetworkWear(damaged, 1).AddStep(before, [Sea(1)], random);

        // Half of all windows fail at their median.
        Check.Near(0.5 * 0.02, before.Network, 0.01);
        Check.Near(0.5, after.Network, 0.01);
    }

    private static ExposedSea Sea(double hs)
    {
        var sea = SeaVariables.Unknown();
        sea[(int)SeaVariable.Hs] = hs;
        return new ExposedSea(sea, Steps: 1);
    }
}
