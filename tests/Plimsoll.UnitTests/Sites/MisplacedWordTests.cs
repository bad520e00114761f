using Plimsoll.Hosting;
using Plimsoll.TestHarness;

namespace Plimsoll.UnitTests.Sites;

public class MisplacedWordTests
{
    [Fact]
    public void A_motion_with_the_name_of_a_function_is_told_so()
    {
        var file = SiteLoader.Parse("site.yaml", SampleSites.Jacket + "    motions: {jonswap: {rao: heave.csv}}\n");

        Assert.Contains(file.Errors, error => error.Contains("has the name of a function", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("gaussian", true)]
    [InlineData("student", false)]
    public void Degrees_of_freedom_that_a_family_ignores_get_a_warning(string family, bool isIgnored)
    {
        const string Normal = "{distribution: normal, mean: 5, sd: 1}";
        var text =
            SampleSites.With($"a: {Normal}, b: {Normal}", "a + b - hs")
            + $"    vine: {{order: [a, b], pairs: [{{between: [a, b], family: {family}, parameter: 0.5, dof: 4}}]}}\n";

        var file = SiteLoader.Parse("site.yaml", text);

        Assert.Empty(file.Errors);
        Assert.Equal(
            isIgnored,
            file.Warnings.Any(each => each.Contains("dof has no effect", StringComparison.Ordinal))
        );
    }
}
