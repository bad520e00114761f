using Plimsoll.Common;
using Plimsoll.TestHarness;

namespace Plimsoll.PipelineTests.Studies;

/// <summary>Vortex-induced fatigue in a live run.</summary>
public sealed class RiserTests : LiveFixture
{
    private static string Example => File.ReadAllText(Path.Combine(TestData.Repository, "examples", "riser.yaml"));

    [Fact]
    public async Task A_live_current_feed_adds_up_its_damage_once_and_flags_a_current_beyond_the_modes()
    {
        var site = Example
            .Replace("illustrative-riser", "bering")
            .Replace("{ndbc: 44029, product: adcp}", "{file: adcp.csv, poll: 2s}");
        const string Currents = """
            time,current speed (cm/s)
            1990-01-01T00:00Z,40
            1990-01-01T01:00Z,10
            1990-01-01T03:00Z,40
            1990-01-01T01:30Z,40

            """;
        Folder.Write("adcp.csv", Currents);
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
}
