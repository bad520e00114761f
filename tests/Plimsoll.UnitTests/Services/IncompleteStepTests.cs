using Plimsoll.Domain.Sea;
using Plimsoll.TestHarness;

namespace Plimsoll.UnitTests.Services;

/// <summary>A step that holds several seas and lacks a variable is judged by its worst sea.</summary>
public class IncompleteStepTests
{
    [Theory]
    [InlineData("wave_dir", 100, 140, 180)]
    [InlineData("wave_dir", 260, 300, 340)]
    [InlineData("wave_dir", 300, 340, 20)]
    [InlineData("tp", 8, 9, 10)]
    public void A_lower_sea_in_the_weak_sector_or_at_resonance_counts(
        string variable,
        double before,
        double weak,
        double after
    )
    {
        var limitState = $"capacity - hs*(abs({variable} - {weak}) < 0.5) - 0.0001*wind_speed";
        var chain = new StageChain(
            SampleSites.With("capacity: {distribution: normal, mean: 2, sd: 0.2}", limitState) + "horizons: []"
        );
        Observation At(double hour, double hs, double value, double wind = double.NaN)
        {
            var observation = StageChain.At(hour, hs, wind);
            observation.Values[Array.IndexOf(SeaVariables.Names, variable)] = value;
            return observation;
        }

        chain.Push(At(0, 2.1, before, wind: 10));
        chain.Push(At(1.1, 2.2, before), At(1.4, 2, weak), At(1.7, 2.1, after));

        // The sea of 2 m meets the median capacity.
        Assert.Contains("pf_now:inferred(wind_speed)", chain.Latest.Status.Text);
        Assert.Equal(0.5, chain.Latest.Values["pf_now"], 0.03);
    }

    [Fact]
    public void A_calm_that_fails_the_asset_counts()
    {
        var variables = "least: {distribution: normal, mean: 4, sd: 0.4}";
        var chain = new StageChain(SampleSites.With(variables, "wind_speed - least - 0.0001*hs") + "horizons: []");

        chain.Push(StageChain.At(0, 2, 10));
        chain.Push(
            StageChain.At(1.1, double.NaN, 9),
            StageChain.At(1.4, double.NaN, 4),
            StageChain.At(1.7, double.NaN, 8)
        );

        // The wind of 4 m/s meets the median limit.
        Assert.Contains("pf_now:inferred(hs)", chain.Latest.Status.Text);
        Assert.Equal(0.5, chain.Latest.Values["pf_now"], 0.03);
    }
}
