using Plimsoll.Common;
using Plimsoll.Hosting;
using Plimsoll.Offshore.Risers;
using Plimsoll.TestHarness;

namespace Plimsoll.PipelineTests.Studies;

/// <summary>Vortex-induced fatigue, against the recomputed riser of Lim (2019).</summary>
public sealed class RiserTests : LiveFixture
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
        Assert.All(
            [
                (1.09374, wake.Amplitude),
                (1.29914, wake.FrequencyRatio),
                (0.40309, wake.Coefficients.Forcing),
                (1.16728, wake.Coefficients.Growth),
            ],
            pair => Assert.Equal(pair.Item1, pair.Item2, 1e-4)
        );
    }

    [Fact]
    public void A_heavy_cylinder_reaches_the_amplitude_of_the_calibration_and_a_light_one_does_not()
    {
        Check.Near(
            1,
            new WakeOscillator(0.001, 6.25e-5, 0.28, 0.183) { FrequencyError = 1.003 - 1.29914 }.SelfCheck(),
            0.01
        );
        Assert.False(SampleSites.Parse(Example).Assets[0].Riser.Fatigue.IsCalibrated);
    }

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

    [Fact]
    public async Task A_live_current_feed_adds_up_its_damage_once_and_flags_a_current_beyond_the_modes()
    {
        var site = Example
            .Replace("illustrative-riser", "bering")
            .Replace("{ndbc: 44029, product: adcp}", "{file: adcp.csv, poll: 2s}");
        Folder.Write(
            "adcp.csv",
            "time,current speed (cm/s)\n1990-01-01T00:00Z,40\n1990-01-01T01:00Z,10\n1990-01-01T03:00Z,40\n1990-01-01T01:30Z,40\n"
        );
        Clock.SetUtcNow(Weather.Start.AddHours(4));
        await using var service = await RunAsync(site);

        var calm = await service.UntilAsync("sites/bering", state => state.At("last_observation").Contains("T03"));
        File.AppendAllText(Folder["adcp.csv"], "1990-01-01T03:30Z,190\n");
        var fast = await service.UntilAsync("sites/bering", state =>
            AdvanceUnless(state.At("last_observation").Contains("T03:30"))
        );

        // The hour that nobody saw is charged too.
        var calmDamage = calm.Number("assets.0.current.riser_damage");
        Check.Near(4 * Duration.Hour * ReferenceRiser.DamageRate(0.4), calmDamage, 0.03);

        // The fast current is one of three observed hours, whose mean rate is charged for all four.
        var calmRate = calmDamage / (4 * Duration.Hour);
        var fastRate = fast.Number("assets.0.current.riser_damage_per_year") / Duration.Year;
        var meanRate = ((2 * calmRate) + fastRate) / 3;
        Check.Near(4 * Duration.Hour * meanRate, fast.Number("assets.0.current.riser_damage"), 1e-4);

        Assert.Contains("riser_damage:wake_uncalibrated", calm.At("assets.0.current.status"));
        Assert.DoesNotContain("beyond_modes", calm.At("assets.0.current.status"));
        Assert.Contains("beyond_modes", fast.At("assets.0.current.status"));
    }

    [Theory]
    [InlineData("      strouhal: 0.2\n", "", "has no 'strouhal'")]
    [InlineData("lift: 0.28", "lift: 0.6", "beyond the range of the wake model")]
    [InlineData("1.2241e6", "1e5", "would buckle")]
    public void A_riser_that_the_model_cannot_take_is_refused(string original, string changed, string words) =>
        Assert.Contains(words, Assert.Single(SiteLoader.Parse("s.yaml", Example.Replace(original, changed)).Errors));
}
