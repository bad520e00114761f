using Plimsoll.Domain.Sea;
using Plimsoll.Models.Life;
using Plimsoll.Reliability.Annual;
using Plimsoll.Reliability.Structures;
using Plimsoll.Statistics.Distributions;
using Plimsoll.Statistics.Sampling;
using Plimsoll.TestHarness;
using static Plimsoll.TestHarness.AgeingSites;

namespace Plimsoll.UnitTests.Ageing;

/// <summary>
/// A lognormal capacity (14, 1.4) meets storms that pass a level x at the rate exp(-(x - 8) / 0.8) a year. The expected
/// values are by quadrature.
/// </summary>
public class SurvivalTests
{
    private const double Tolerance = 0.02;

    [Theory]
    [InlineData("capacity", 2.039e-3, 1.848e-3, 1.639e-3, 2.039e-3)]
    [InlineData("capacity*(1 - 0.005*age)", 2.117e-3, 3.695e-3, 9.056e-3, 1.278e-2)]
    public void Each_year_is_judged_given_survival(
        string capacity,
        double first,
        double tenth,
        double last,
        double lastWithoutCredit
    )
    {
        var life = LifeOf(capacity);

        Assert.Equal(Enumerable.Range(1, 25), life.Select(year => year.Age));
        Check.Near(first, life[0].GivenSurvival.Value, Tolerance);
        Check.Near(tenth, life[9].GivenSurvival.Value, Tolerance);
        Check.Near(last, life[24].GivenSurvival.Value, Tolerance);
        Check.Near(lastWithoutCredit, life[24].Unconditional.Value, Tolerance);
    }

    [Fact]
    public void A_sudden_loss_falls_in_its_own_year()
    {
        var life = LifeOf("capacity - 1*(age > 13)");

        Check.Near(2.039e-3, life[12].Unconditional.Value, Tolerance);
        Check.Near(0.00699, life[13].Unconditional.Value, Tolerance);
    }

    [Fact]
    public void Surviving_one_limit_state_proves_nothing_of_another()
    {
        // The second part is all but safe for 24 years. In the last it is as weak as the first was when new.
        var life = LifeOf(
            "min(capacity, other + 20*(age < 24))",
            ", other: {distribution: lognormal, mean: 14, sd: 1.4}"
        );

        // From the quadrature's value to the sum of the two parts alone.
        Assert.InRange(life[24].GivenSurvival.Value, 3.153e-3, 1.639e-3 + 2.039e-3);
    }

    [Theory]
    [InlineData(0, 5.245e-4)]
    [InlineData(0.1, 8.273e-4)]
    public void A_survived_load_proves_less_the_less_surely_it_is_known(double error, double expected)
    {
        var (capacities, standing) = AfterALoadOf13(error);

        Check.Near(
            expected,
            capacities.Failure(capacities.Evaluate(z => Math.Exp(-(CapacityAt(z) - 8) / 0.8)), standing),
            Tolerance
        );
    }

    [Fact]
    public void A_load_beyond_the_proven_one_can_still_fail_it()
    {
        var (capacities, standing) = AfterALoadOf13(error: 0);

        var certainIfWeaker = capacities.Evaluate(z => CapacityAt(z) <= 13.5 ? StormFragility.CertainHazard : 0);

        Check.Near(0.3765, capacities.Failure(certainIfWeaker), Tolerance);
        Check.Near(0.1752, capacities.Failure(certainIfWeaker, standing), Tolerance);
    }

    private static double CapacityAt(double[] scores) => Distribution.Lognormal(14, 1.4).At(scores[0]);

    private static LifeYear[] LifeOf(string capacity, string moreVariables = "")
    {
        var text = SampleSites.With($"{Capacity}, {StormVariable}{moreVariables}", $"{capacity} - storm");
        var site = SampleSites.Parse(text + "    in_service: 2000-01-01\n    design_life: 25y\n");
        var asset = site.Assets[0];
        return DesignLifeYears.Solve(new AgedYears(asset.Ageing, asset.Structure, climate: null, site.Step));
    }

    private static (SurvivingCapacities Capacities, double[] Standing) AfterALoadOf13(double error)
    {
        var structure = SampleSites.Asset(Capacity, "capacity - hs").Structure;
        var sea = SeaVariables.Unknown();
        sea[(int)SeaVariable.Hs] = 13;
        var capacities = new SurvivingCapacities(
            structure,
            [
                [-1],
            ],
            weighsSeas: true,
            new RandomStream(1)
        );
        SurvivedSea[] survived = [new(structure, new ExposedSea(sea, Steps: 1))];
        return (capacities, capacities.ChancesOfStanding(survived, [(int)SeaVariable.Hs], error));
    }
}
