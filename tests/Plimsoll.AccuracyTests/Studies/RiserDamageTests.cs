using Plimsoll.TestHarness;

namespace Plimsoll.AccuracyTests.Studies;

/// <summary>Vortex-induced fatigue of the riser of Lim (2019), against an independent calculation.</summary>
public class RiserDamageTests
{
    private static string Example => File.ReadAllText(Path.Combine(TestData.Repository, "examples", "riser.yaml"));

    // Damage goes with the third to the fifth power of the stress, so 10% in damage is 2 to 3% in stress.
    [Fact]
    public void The_model_does_the_damage_of_an_independent_calculation_at_every_tenth_of_a_metre_per_second()
    {
        var fatigue = SampleSites.Parse(Example).Assets[0].Riser.Fatigue;
        var currents = Enumerable.Range(1, 9).Select(tenths => tenths / 10.0);

        Assert.All(currents, current => Check.Near(ReferenceRiser.DamageRate(current), fatigue.Simulate(current), 0.1));
    }

    [Fact]
    public void The_surrogate_does_the_damage_of_an_independent_calculation_over_a_spread_of_currents()
    {
        var fatigue = SampleSites.Parse(Example).Assets[0].Riser.Fatigue;
        var random = new Random(1);
        var currents = Enumerable
            .Range(0, 40)
            .Select(_ => 0.4 * Math.Exp(0.25 * MathNet.Numerics.Distributions.Normal.Sample(random, 0, 1)))
            .ToList();

        Check.Near(
            currents.AsParallel().Sum(ReferenceRiser.DamageRate),
            currents.AsParallel().Sum(fatigue.DamageRate),
            0.1
        );
    }
}
