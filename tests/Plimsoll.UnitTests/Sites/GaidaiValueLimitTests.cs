using Plimsoll.Hosting;

namespace Plimsoll.UnitTests.Sites;

public class GaidaiValueLimitTests
{
    [Fact]
    public void A_value_that_is_published_as_its_lowest_cannot_have_an_upper_limit() =>
        Assert.Contains("published as its lowest value", Assert.Single(Errors("lowest")));

    [Fact]
    public void A_value_that_is_published_as_its_highest_can() => Assert.Empty(Errors("highest"));

    private static IReadOnlyList<string> Errors(string side)
    {
        var text = $$"""
            site: test
            assets:
              - name: buoy
                formulas: {tension: 100*hs}
                publish:
                  tension: {{side}}
                gaidai:
                  limits: {tension: 1500}
            """;
        return SiteLoader.Parse("site.yaml", text).Errors;
    }
}
