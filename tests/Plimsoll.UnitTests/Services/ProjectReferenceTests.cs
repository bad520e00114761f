using System.Xml.Linq;
using Plimsoll.TestHarness;

namespace Plimsoll.UnitTests.Services;

public class ProjectReferenceTests
{
    [Fact]
    public void Services_depend_on_shared_libraries_alone_and_the_numerical_libraries_only_on_each_other()
    {
        string[] numerical = ["Plimsoll.Statistics", "Plimsoll.Reliability", "Plimsoll.Offshore"];
        var shared = Directory
            .GetDirectories(Path.Combine(TestData.Repository, "shared"))
            .Select(Path.GetFileName)
            .ToArray();
        string[] projects = [.. ProjectsIn("services"), .. ProjectsIn("shared")];

        Assert.Equal(11, projects.Length);
        Assert.All(projects, project =>
        {
            var allowed = numerical.Contains(Path.GetFileNameWithoutExtension(project)) ? numerical : shared;
            Assert.All(ReferencesOf(project), reference => Assert.Contains(reference, allowed));
        });
    }

    private static string[] ProjectsIn(string folder) =>
        Directory.GetFiles(Path.Combine(TestData.Repository, folder), "Plimsoll.*.csproj", SearchOption.AllDirectories);

    private static IEnumerable<string> ReferencesOf(string project) =>
        XDocument
            .Load(project)
            .Descendants("ProjectReference")
            .Select(reference => Path.GetFileNameWithoutExtension(reference.Attribute("Include").Value));
}
