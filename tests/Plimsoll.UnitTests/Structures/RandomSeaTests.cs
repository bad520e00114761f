using MathNet.Numerics.Distributions;
using Plimsoll.Domain.Sea;
using Plimsoll.Reliability.Problems;
using Plimsoll.Simulation;
using Plimsoll.Statistics.Distributions;
using Plimsoll.Statistics.Sampling;
using Plimsoll.Streaming.State;
using Plimsoll.TestHarness;

namespace Plimsoll.UnitTests.Structures;

public class RandomSeaTests
{
    [Fact]
    public void A_resonance_in_the_mean_period_is_found_beside_the_largest_wave()
    {
        var asset = SampleSites.Asset("", "20 - largest_wave(hs, tz)*(1 + 4*exp(-((tz - 9)/0.5)^2))");
        IRandomInput[] inputs =
        [
            new IndependentInput((int)SeaVariable.Hs, new NormalDistribution(3, 0.5)),
            new IndependentInput((int)SeaVariable.Tz, new NormalDistribution(6.5, 0.8)),
        ];
        var truth = 0.0;
        for (var hs = 0.51; hs < 6; hs += 0.02)
        {
            for (var tz = 3.01; tz < 12; tz += 0.02)
            {
                var height = 20 / (1 + (4 * Math.Exp(-Math.Pow((tz - 9) / 0.5, 2))));
                var fails = 1 - Math.Pow(1 - Math.Exp(-2 * Math.Pow(height / hs, 2)), 3600 / tz);
                truth += 0.02 * 0.02 * Normal.PDF(3, 0.5, hs) * Normal.PDF(6.5, 0.8, tz) * fails;
            }
        }

        var sea = new RandomSea(SeaVariables.Unknown(), _ => inputs, Directions: null);
        var found = sea.Judge(
            new BoundAsset(SampleSites.Parse(SampleSites.Jacket), asset, new StateChanges()),
            128,
            new RandomStream(1)
        ).Estimate.Value;

        Assert.InRange(truth, found.Low, found.High);
        Assert.InRange(found.Value, truth / 2, 2 * truth);
    }
}
