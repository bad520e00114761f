using Plimsoll.Domain.Sea;
using Plimsoll.Reliability.Methods;
using Plimsoll.Reliability.Structures;
using Plimsoll.Statistics.Sampling;
using Plimsoll.TestHarness;

namespace Plimsoll.UnitTests.Structures;

public class StepDomainTests
{
    // The first limit state fails with Φ(-2). The root is undefined with Φ(-mean): a quarter of that, or next to none.
    [Theory]
    [InlineData(2.5, true)]
    [InlineData(5, false)]
    public void A_lesser_limit_state_that_leaves_its_domain_is_reported_if_it_matters(double mean, bool isReported)
    {
        var variables =
            $"r: {{distribution: normal, mean: 3, sd: 1}}, x: {{distribution: normal, mean: {mean}, sd: 1}}";
        var asset = SampleSites.Asset(variables, ["r - hs", "sqrt(x) + hs"]);
        var sea = SeaVariables.Unknown();
        sea[(int)SeaVariable.Hs] = 1;

        var found = new StepSolver(asset.Structure).Solve(new StepSeas([sea], [1]), new RandomStream(1), Effort.Fine);

        Assert.Equal(isReported, found.LeftDomain);
    }
}
