using Plimsoll.Commands.StudyWiring;
using Plimsoll.Hosting;
using Plimsoll.TestHarness;

namespace Plimsoll.UnitTests.Services;

public class AssessmentSourcesTests
{
    [Fact]
    public void An_assessment_lists_the_tables_that_its_asset_names()
    {
        var path = Path.Combine(TestData.Repository, "examples", "ageing-jacket.yaml");

        var inputs = AssessmentSources.Describe([.. SiteLoader.Read(path).Site.Assets], path, dataPaths: []);

        Assert.Equal(["ageing-jacket.yaml", "brace-stress.csv"], inputs.Files.Select(file => file.Name));
    }
}
