using Plimsoll.Hosting;
using Plimsoll.Offshore.Risers;
using Plimsoll.TestHarness;

namespace Plimsoll.UnitTests.Structures;

/// <summary>The riser of Lim (2019), against recomputed values.</summary>
public class RiserModelTests
{
    private static string Example => File.ReadAllText(Path.Combine(TestData.Repository, "examples", "riser.yaml"));

    [Fact]
    public void The_modes_and_the_coefficients_of_the_wake()
    {
        var riser = new Riser(500, 0.268, 0.014, 2.05e11, 1.52, 1, 1.2241e6);
        var wake = new WakeOscillator(0.16, 0.01, 0.28, 0.183);

        Assert.All(new[] { 0.5581, 1.1174, 1.6788 }.Zip(riser.Modes(7, 35)), pair =>
            Check.Near(pair.First, pair.Second.Frequency, 0.005)
        );
        Check.Near(8.3, riser.TopTension / riser.Weight / riser.Length, 1e-3);
        Check.Near(0.16, RiserFatigue.MassParameter(riser, 0.2), 1e-3);
        Assert.Equal(1.09374, wake.Amplitude, 1e-4);
        Assert.Equal(1.29914, wake.FrequencyRatio, 1e-4);
        Assert.Equal(0.40309, wake.Coefficients.Forcing, 1e-4);
        Assert.Equal(1.16728, wake.Coefficients.Growth, 1e-4);
    }

    [Fact]
    public void A_heavy_cylinder_reaches_the_amplitude_of_the_calibration_and_a_light_one_does_not()
    {
        var heavy = new WakeOscillator(0.001, 6.25e-5, 0.28, 0.183) { FrequencyError = 1.003 - 1.29914 };

        Check.Near(1, heavy.SelfCheck(), 0.01);
        Assert.False(SampleSites.Parse(Example).Assets[0].Riser.Fatigue.IsCalibrated);
    }

    [Theory]
    [InlineData("      strouhal: 0.2\n", "", "has no 'strouhal'")]
    [InlineData("lift: 0.28", "lift: 0.6", "beyond the range of the wake model")]
    [InlineData("1.2241e6", "1e5", "would buckle")]
    public void A_riser_that_the_model_cannot_take_is_refused(string original, string changed, string words) =>
        Assert.Contains(words, Assert.Single(SiteLoader.Parse("s.yaml", Example.Replace(original, changed)).Errors));
}
