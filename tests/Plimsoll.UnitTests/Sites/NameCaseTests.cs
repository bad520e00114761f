using Plimsoll.TestHarness;

namespace Plimsoll.UnitTests.Sites;

public class NameCaseTests
{
    [Theory]
    [InlineData("Leg", "Leg")]
    [InlineData("leg", "leg")]
    [InlineData("LEG", "Leg")]
    public void A_name_means_what_is_spelt_exactly_so_before_what_differs_in_case(string written, string meant)
    {
        var site = SampleSites.Parse(
            $$"""
            site: test
            assets:
              - name: rig
                network:
                  fails_with: {{written}}
                  components:
                    Leg: {probability: 0.001}
                    leg: {probability: 0.5}
            """
        );

        var network = site.Assets[0].Network!.Graph;
        Assert.Equal(meant, network.Components[network.Top].Name);
    }
}
