using Plimsoll.Domain.Motions;
using Plimsoll.Models.History;
using Plimsoll.Streaming.State;
using Plimsoll.TestHarness;

namespace Plimsoll.UnitTests.Sites;

public class StatedErrorTests
{
    [Fact]
    public void Motions_that_differ_only_in_their_stated_error_share_observations_but_no_law()
    {
        using var scratch = new Scratch();
        var rao = scratch.Write("heave.csv", "period,amplitude\n4,1\n10,1\n25,1\n");
        string Asset(string name, string error) =>
            $$"""
                  - name: {{name}}
                    spectrum: {error: {{error}} }
                    motions:
                      heave: {rao: '{{rao}}'}
                    limit_states: {stroke: '5 - heave(hs, tp)'}

                """;
        var site = SampleSites.Parse("site: test\nassets:\n" + Asset("sure", "0.05") + Asset("unsure", "0.8"));
        var motions = SiteMotions.Of(site);
        var state = new StateChanges();
        var learned = FormError.Stated with { Days = 40 };

        LearnedErrors.Set(state, motions[0].ErrorFingerprint, learned);

        Assert.Equal([40, 0], motions.Select(motion => LearnedErrors.Of(state, motion).Days));
        Assert.Equal(motions[0].Fingerprint, motions[1].Fingerprint);
    }
}
