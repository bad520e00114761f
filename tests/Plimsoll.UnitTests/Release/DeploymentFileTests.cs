using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Plimsoll.Common;
using Plimsoll.TestHarness;

namespace Plimsoll.UnitTests.Release;

public class DeploymentFileTests
{
    [Fact]
    public void The_manifest_runs_the_image_that_the_Dockerfile_builds_which_is_of_this_release()
    {
        var release = Regex.Match(Read("Directory.Build.props"), "<Version>(.*)</Version>").Groups[1].Value;
        var built = Regex.Match(Read("deploy/Dockerfile"), @" -t (\S+)").Groups[1].Value;
        var run = Regex.Matches(Read("deploy/kubernetes/statefulset.yaml"), @"image: (\S+)");

        Assert.Equal($"plimsoll:{release}", built);
        Assert.Equal([built], run.Select(image => image.Groups[1].Value).Distinct());
    }

    // Without decimals Grafana rounds to one digit, and shows 0.0149 as 1e-2.
    [Theory]
    [InlineData("fleet")]
    [InlineData("asset")]
    public void Every_scientific_unit_has_its_decimals(string dashboard)
    {
        var lines = Read($"grafana/dashboards/{dashboard}.json")
            .Split('\n')
            .Where(line => line.Contains("\"sci\""))
            .ToList();

        Assert.NotEmpty(lines);
        Assert.All(lines, line => Assert.Contains("\"decimals\"", line));
    }

    // A point is dated at its step's start, and a step of a day is still the newest while the next is under way.
    [Fact]
    public void The_fleet_shows_a_site_with_the_longest_step()
    {
        var from = JsonNode.Parse(Read("grafana/dashboards/fleet.json"))["time"]["from"].GetValue<string>();

        Assert.True(Duration.Parse(from["now-".Length..]) > 2 * Duration.Day, from);
    }

    [Fact]
    public void Every_operation_of_the_API_lists_the_answer_to_a_fault()
    {
        var paths = JsonNode.Parse(Read("schemas/openapi.json"))["paths"].AsObject();

        Assert.All(paths, path =>
            Assert.All(path.Value.AsObject(), method => Assert.NotNull(method.Value["responses"]["500"]))
        );
    }

    private static string Read(string path) => File.ReadAllText(Path.Combine(TestData.Repository, path));
}
