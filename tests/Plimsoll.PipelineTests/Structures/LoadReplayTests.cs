using Plimsoll.TestHarness;

namespace Plimsoll.PipelineTests.Structures;

/// <summary>The load functions in a replay.</summary>
public class LoadReplayTests
{
    [Fact]
    public async Task The_largest_wave_and_a_linear_response_follow_Rayleigh_and_the_crest_follows_Forristall()
    {
        using var scratch = new Scratch();
        var rao = scratch.Write("rao.csv", "Period (s),heave\n40,0.5\n1,0.5");
        var site = $$$"""
            site: test
            assets:
              - {name: wave, limit_states: {a: "16 - largest_wave(hs, tp/1.2863)"}}
              - {name: crest, limit_states: {a: "8 - largest_crest(hs, tp/1.2863, 1000)"}}
              - {name: heave, spectrum: {error: 0}, motions: {heave: {rao: '{{{rao}}}'}}, limit_states: {a: "4 - heave(hs, tp)"}}
            """;

        var rows = (await Weather.ReplayAsync(site, [new(Weather.Start, 7, 10, 12)])).Table.Rows;

        // Forristall's Weibull law of crests, at a steepness of 0.04474.
        double Within(double share) => 1 - Math.Pow(1 - share, 3600 / (12 / 1.2863));
        Check.Near(Within(Math.Exp(-2 * 16.0 * 16 / 49)), rows[0]["pf_now"].Value, 1e-3);
        Check.Near(
            Within(Math.Exp(-Math.Pow(8 / (7 * (0.3536 + (0.2568 * 0.04474))), 2 - (1.7912 * 0.04474)))),
            rows[1]["pf_now"].Value,
            2e-3
        );
        Check.Near(Within(Math.Exp(-8 * 8.0 * 8 / (49 * 1.00223))), rows[2]["pf_now"].Value, 1e-2);
    }

    [Theory]
    [InlineData("morison_shear(2*hs, 6, 0, 50, 1, 1, 2)", "pf_now:breaking")]
    [InlineData("morison_shear(hs, 9, 0, 50, 30, 1, 2)", "pf_now:diffraction")]
    [InlineData("stokes_velocity(hs, 16, 12, 0, 0)", "pf_now:shallow_water")]
    [InlineData("morison_shear(hs, 9, 0, 50, 3, 1, 2)", null)]
    public async Task A_function_used_beyond_its_theory_is_flagged(string load, string note)
    {
        var site = SampleSites.With("unit: 1", $"1e12*unit - {load}");

        var replay = await Weather.ReplayAsync(site, [new(Weather.Start, 5, 10)]);

        var notes = replay.Table.Rows[0].Status.Split(';');
        Assert.Equal(note, notes.SingleOrDefault(each => each.StartsWith("pf_now")));
    }
}
