using Plimsoll.Offshore.Fatigue;

namespace Plimsoll.UnitTests.Libraries;

public class FatigueApiTests
{
    [Fact]
    public void The_history_in_astm_e1049_has_its_cycles_with_their_means()
    {
        // Two of the samples are no turning points.
        var cycles = RainflowCycle.Find([-2, 1, -3, 0, 5, 5, -1, 3, -4, 4, -2]);

        Assert.Equal(
            [
                new(4, 1, 1),
                new(3, -0.5, 0.5),
                new(4, -1, 0.5),
                new(8, 1, 0.5),
                new(9, 0.5, 0.5),
                new(8, 0, 0.5),
                new(6, 1, 0.5),
            ],
            cycles
        );
    }

    [Theory]
    [InlineData("Slope", 0, 12, 1e7, 5)]
    [InlineData("Slope", -3, 12, 1e7, 5)]
    [InlineData("Slope", double.NaN, 12, 1e7, 5)]
    [InlineData("LogA", 3, double.NaN, 1e7, 5)]
    [InlineData("LogA", 3, 1.46e12, 1e7, 5)]
    [InlineData("KneeCycles", 3, 12, 0, 5)]
    [InlineData("KneeCycles", 3, 12, double.NaN, 5)]
    [InlineData("SlopeBeyond", 3, 12, 1e7, -5)]
    [InlineData("SlopeBeyond", 3, 12, 1e7, double.NaN)]
    public void A_bad_curve_is_refused_when_it_is_made_or_changed(
        string name,
        double slope,
        double logA,
        double knee,
        double beyond
    )
    {
        Assert.Throws<ArgumentOutOfRangeException>(name, () => new SnCurve(slope, logA, knee, beyond));
        Assert.Throws<ArgumentOutOfRangeException>(name, () =>
            new SnCurve(3, 12) with
            {
                Slope = slope,
                LogA = logA,
                KneeCycles = knee,
                SlopeBeyond = beyond,
            }
        );
    }

    [Fact]
    public void A_stress_that_is_NaN_is_refused()
    {
        Assert.Throws<ArgumentOutOfRangeException>("range", () => new SnCurve(3, 12).Damage(double.NaN));
        Assert.Throws<ArgumentException>("stresses", () => new SnCurve(3, 12).Damage([1, double.NaN]));
        Assert.Throws<ArgumentException>("history", () => RainflowCycle.Find([1, double.NaN]));
    }
}
