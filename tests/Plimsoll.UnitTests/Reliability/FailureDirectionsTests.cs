using MathNet.Numerics.Distributions;
using Plimsoll.Domain.Sea;
using Plimsoll.Reliability.Annual;
using Plimsoll.Statistics.Sampling;
using Plimsoll.TestHarness;

namespace Plimsoll.UnitTests.Reliability;

public class FailureDirectionsTests
{
    [Fact]
    public void A_storm_from_each_of_many_sectors_meets_the_random_capacity_of_that_sector()
    {
        int[] sectors = [.. Enumerable.Range(0, 24)];
        var variables = string.Join(", ", sectors.Select(i => $"c{i}: {{distribution: normal, mean: 13, sd: 1}}"));
        var capacities = string.Join(", ", sectors.Select(i => $"c{i}"));
        var structure = SampleSites.Asset(variables, [$"sector(wave_dir, [{capacities}]) - hs"]).Structure;
        var bySlot = new double[SeaVariables.All.Length][];
        bySlot[(int)SeaVariable.Hs] = Array.ConvertAll(sectors, _ => 10.0);
        bySlot[(int)SeaVariable.WaveDir] = Array.ConvertAll(sectors, i => 15.0 * i);
        var seas = new SeaSteps(sectors.Length, bySlot);
        var storms = new StormSteps(Array.ConvertAll(sectors, i => i + 1), Array.ConvertAll(sectors, _ => 1.0), seas);
        var rates = new StormRates(First: 0, Array.ConvertAll(sectors, _ => new[] { 0.1 }));
        var mode = WayToFail.Of(structure, structure.LimitStates[0]);

        var fragilities = StormFragility.Of(mode, storms, rates, new HarshPoints(mode, seas), new RandomStream(1));

        Assert.All(sectors, storm =>
            Check.Near(Normal.CDF(13, 1, 10), fragilities.Sum(each => each.Failures(storm, 1)[0]), 0.05)
        );
    }
}
