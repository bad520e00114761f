using System.Reflection;
using System.Reflection.Metadata;
using System.Reflection.PortableExecutable;
using System.Xml.Linq;
using Plimsoll.TestHarness;

namespace Plimsoll.UnitTests.Release;

public class ArchitectureTests
{
    private static readonly string[] Numerical = ["Statistics", "Reliability", "Offshore"];
    private static readonly string[] Services = ["Ingest", "ModelFit", "Simulation", "Risk", "Publish"];

    // The projects that each may name. It may use what those use in turn.
    private static readonly Dictionary<string, string[]> Allowed = new(
        Services.Select(service => KeyValuePair.Create(service, new[] { "Streaming" }))
    )
    {
        ["Statistics"] = [],
        ["Offshore"] = [],
        ["Feeds"] = [],
        ["Reliability"] = ["Statistics"],
        ["Contracts"] = ["Feeds", "Offshore", "Reliability"],
        ["Streaming"] = ["Contracts"],
        ["Plimsoll"] = Services,
    };

    [Fact]
    public void Services_depend_on_the_shared_projects_and_never_on_each_other()
    {
        static string Short(string path) => Path.GetFileNameWithoutExtension(path).Split('.')[^1];
        var projects = ((string[])["services", "shared"])
            .SelectMany(folder =>
                Directory.GetFiles(Path.Combine(TestData.Repository, folder), "*.csproj", SearchOption.AllDirectories)
            )
            .ToList();

        Assert.Equal(Allowed.Keys.Order(), projects.Select(Short).Order());
        Assert.All(projects, project =>
            Assert.Empty(
                XDocument
                    .Load(project)
                    .Descendants("ProjectReference")
                    .Select(named => Short(named.Attribute("Include").Value))
                    .Except(Allowed[Short(project)])
            )
        );
    }

    [Fact]
    public void The_numerical_libraries_use_no_file_network_console_or_clock()
    {
        string[] outside =
        [
            "System.IO.File",
            "System.IO.Directory",
            "System.Net.",
            "System.Console",
            "System.DateTime",
            "System.TimeProvider",
            "System.Diagnostics.Process",
            "System.Diagnostics.Stopwatch",
        ];

        Assert.Contains(TypesUsedBy("Feeds"), type => type.StartsWith(outside[0], StringComparison.Ordinal));
        Assert.All(Numerical, library =>
            Assert.DoesNotContain(TypesUsedBy(library), type =>
                outside.Any(prefix => type.StartsWith(prefix, StringComparison.Ordinal))
            )
        );
    }

    [Fact]
    public void No_service_knows_of_the_broker_or_of_the_database()
    {
        static bool IsPlumbing(string type) =>
            type.Contains("MassTransit") || type.Contains("RabbitM") || type.Contains("Sqlite");

        Assert.Contains(TypesUsedBy("Streaming"), IsPlumbing);
        Assert.All(Services, service => Assert.DoesNotContain(TypesUsedBy(service), IsPlumbing));
    }

    [Fact]
    public void Only_the_numerical_libraries_have_public_types() =>
        Assert.All(Allowed.Keys, project =>
            Assert.Equal(Numerical.Contains(project), Assembly.Load(NameOf(project)).GetExportedTypes().Length > 0)
        );

    private static string NameOf(string project) => project == "Plimsoll" ? project : $"Plimsoll.{project}";

    private static List<string> TypesUsedBy(string project)
    {
        using var image = new PEReader(File.OpenRead(Assembly.Load(NameOf(project)).Location));
        var metadata = image.GetMetadataReader();
        return
        [
            .. metadata
                .TypeReferences.Select(metadata.GetTypeReference)
                .Select(type => $"{metadata.GetString(type.Namespace)}.{metadata.GetString(type.Name)}"),
        ];
    }
}
