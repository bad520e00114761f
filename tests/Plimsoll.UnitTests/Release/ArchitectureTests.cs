using System.Reflection;
using System.Reflection.Metadata;
using System.Reflection.PortableExecutable;
using System.Runtime.CompilerServices;
using System.Xml.Linq;
using Plimsoll.TestHarness;

namespace Plimsoll.UnitTests.Release;

/// <summary>Holds the compiled assemblies to the layout of docs/architecture.md.</summary>
public class ArchitectureTests
{
    private const string Executable = "Plimsoll";

    private static readonly string[] Numerical = ["Statistics", "Reliability", "Offshore"];
    private static readonly string[] Stages = ["Ingest", "ModelFit", "Simulation", "Risk", "Publish"];

    // The projects that each is built on. It may use what those are built on, too.
    private static readonly Dictionary<string, string[]> BuiltOn = new()
    {
        ["Statistics"] = [],
        ["Offshore"] = [],
        ["Reliability"] = ["Statistics"],
        ["Common"] = [],
        ["Streaming"] = ["Common"],
        ["Domain"] = ["Common", "Offshore", "Reliability"],
        ["Feeds"] = ["Domain"],
        ["SiteFiles"] = ["Feeds"],
        ["Models"] = ["Feeds", "Streaming"],
        ["Contracts"] = ["Models"],
        ["Studies"] = ["Contracts"],
        ["Ingest"] = ["Contracts", "SiteFiles"],
        ["ModelFit"] = ["Contracts"],
        ["Simulation"] = ["Contracts"],
        ["Risk"] = ["Contracts"],
        ["Publish"] = ["Contracts"],
        ["Web"] = ["Publish", "Studies"],
        [Executable] = [.. Stages, "Web"],
    };

    [Fact]
    public void Every_project_uses_only_those_that_it_is_built_on()
    {
        var projects = ((string[])["services", "shared"])
            .SelectMany(folder => Directory.GetDirectories(Path.Combine(TestData.Repository, folder)))
            .Select(folder => ShortName(Path.GetFileName(folder)));

        Assert.Equal(BuiltOn.Keys.Order(), projects.Order());
        Assert.All(BuiltOn.Keys, project => Assert.Empty(ProjectsUsedBy(project).Except(Beneath(project))));
    }

    [Fact]
    public void No_project_file_refers_to_a_project_that_it_is_not_built_on()
    {
        foreach (var project in BuiltOn.Keys)
        {
            var name = Load(project).GetName().Name;
            var folder = Stages.Contains(project) || project is Executable or "Web" ? "services" : "shared";
            var file = XDocument.Load(Path.Combine(TestData.Repository, folder, name, $"{name}.csproj"));
            var paths = file.Descendants("ProjectReference").Select(reference => reference.Attribute("Include").Value);

            Assert.Empty(
                paths.Select(path => ShortName(Path.GetFileNameWithoutExtension(path))).Except(Beneath(project))
            );
        }
    }

    [Fact]
    public void No_stage_uses_another()
    {
        Assert.All(Stages, stage => Assert.Empty(ProjectsUsedBy(stage).Intersect(Stages)));
        Assert.Equal(Stages.Order(), ProjectsUsedBy(Executable).Intersect(Stages).Order());
    }

    [Fact]
    public void Streaming_knows_nothing_of_the_sea() => Assert.Equal(["Common"], ProjectsUsedBy("Streaming"));

    [Fact]
    public void The_numerical_libraries_use_no_file_network_console_or_clock()
    {
        string[] outside =
        [
            "System.IO.File",
            "System.IO.Directory",
            "System.Net.",
            "System.Console",
            "System.TimeProvider",
            "System.Diagnostics.Process",
            "System.Diagnostics.Stopwatch",
        ];
        bool IsOutside(string type) => outside.Any(prefix => type.StartsWith(prefix, StringComparison.Ordinal));

        Assert.Contains(TypesUsedBy("Feeds"), IsOutside);
        Assert.All(Numerical, library => Assert.DoesNotContain(TypesUsedBy(library), IsOutside));

        // They take times as arguments, but never ask what time it is.
        string[] clockReadings = ["get_Now", "get_UtcNow", "get_Today"];
        Assert.Contains("get_Length", MembersUsedBy("Statistics"));
        Assert.All(Numerical, library => Assert.Empty(MembersUsedBy(library).Intersect(clockReadings)));
    }

    [Fact]
    public void No_stage_opens_a_database_or_names_the_broker()
    {
        string[] plumbing = ["MassTransit", "RabbitM", "Sqlite", ".Storage.Database"];
        bool IsPlumbing(string type) => plumbing.Any(type.Contains);

        Assert.Contains(TypesUsedBy("Streaming"), IsPlumbing);
        Assert.All([.. Stages, "Web"], stage => Assert.DoesNotContain(TypesUsedBy(stage), IsPlumbing));
    }

    [Fact]
    public void Only_the_numerical_libraries_have_public_types() =>
        Assert.All(BuiltOn.Keys, project =>
            Assert.Equal(Numerical.Contains(project), Load(project).GetExportedTypes().Length > 0)
        );

    [Fact]
    public void A_project_opens_its_internals_only_to_the_tests_and_to_the_projects_that_use_it()
    {
        foreach (var project in BuiltOn.Keys)
        {
            var friends = Load(project)
                .GetCustomAttributes<InternalsVisibleToAttribute>()
                .Select(friend => ShortName(friend.AssemblyName));
            var users = BuiltOn.Keys.Where(other => ProjectsUsedBy(other).Contains(project));

            var needless = friends.Where(BuiltOn.ContainsKey).Except(users).ToList();
            Assert.True(needless.Count == 0, $"{project} is open to {string.Join(", ", needless)}.");
        }
    }

    private static string ShortName(string assembly) => assembly.Split('.')[^1];

    private static Assembly Load(string project) =>
        Assembly.Load(project == Executable ? project : $"Plimsoll.{project}");

    private static IEnumerable<string> Beneath(string project) =>
        BuiltOn[project].SelectMany(used => Beneath(used).Append(used));

    private static IEnumerable<string> ProjectsUsedBy(string project) =>
        Load(project)
            .GetReferencedAssemblies()
            .Where(used => used.Name.StartsWith("Plimsoll", StringComparison.Ordinal))
            .Select(used => ShortName(used.Name));

    private static List<string> MembersUsedBy(string project)
    {
        using var image = new PEReader(File.OpenRead(Load(project).Location));
        var metadata = image.GetMetadataReader();
        return
        [
            .. metadata.MemberReferences.Select(member => metadata.GetString(metadata.GetMemberReference(member).Name)),
        ];
    }

    private static List<string> TypesUsedBy(string project)
    {
        using var image = new PEReader(File.OpenRead(Load(project).Location));
        var metadata = image.GetMetadataReader();
        var types = metadata.TypeReferences.Select(metadata.GetTypeReference);
        return [.. types.Select(type => $"{metadata.GetString(type.Namespace)}.{metadata.GetString(type.Name)}")];
    }
}
