using System.Diagnostics;
using System.Text.RegularExpressions;
using Plimsoll.TestHarness;
using Plimsoll.TestHarness.Servers;

namespace Plimsoll.SystemTests.Release;

/// <summary>
/// Runs the shell blocks of the README and the docs in one folder, the README's first. Their addresses and secrets are
/// replaced by those of servers that the test starts.
/// </summary>
public class DocsTests : LiveFixture
{
    private const string Secret = "sixteen-characters-or-more";
    private const string FromSource = "dotnet run -c Release --project services/Plimsoll --";

    private static readonly string[] Pages =
    [
        Path.Combine(TestData.Repository, "README.md"),
        .. Directory.GetFiles(Path.Combine(TestData.Repository, "docs"), "*.md").Order(StringComparer.Ordinal),
    ];

    [Fact]
    public async Task Every_command_that_they_show_succeeds()
    {
        using var influx = new InfluxDb();
        await influx.StartAsync();
        Clock.SetUtcNow(new DateTimeOffset(2026, 2, 1, 0, 0, 0, TimeSpan.Zero));
        Variables["PUSH_TOKEN"] = Secret;
        await using var running = await RunAsync(
            File.ReadAllText(Path.Combine(TestData.Repository, "tests", "Released", "site.yaml")),
            data: "running"
        );
        var address = running.Http.BaseAddress.GetLeftPart(UriPartial.Authority);
        var variables = new Dictionary<string, string>
        {
            ["PATH"] = $"{Path.GetDirectoryName(Cli.Launcher(Folder))}:{Environment.GetEnvironmentVariable("PATH")}",
            ["HOME"] = Folder[""],
            ["PLIMSOLL_URLS"] = "http://127.0.0.1:0",
            ["PLIMSOLL_URL"] = address,
            ["PLIMSOLL_NDBC_URL"] = Ndbc.Url,
            ["PUSH_TOKEN"] = Secret,
            ["SENSOR_TOKEN"] = Secret,
        };

        // A process waits for a broker that does not answer as one, so it starts all the same.
        var exported = new Dictionary<string, string>
        {
            ["SLACK_URL"] = $"{Hook.Url}/slack",
            ["PLIMSOLL_INFLUX_TOKEN"] = "user:password",
            ["PLIMSOLL_BROKER"] = Hook.Url.Replace("http", "amqp"),
        };
        var scripts =
            File.ReadAllText(Path.Combine(TestData.Repository, ".ci", "install"))
            + File.ReadAllText(Path.Combine(TestData.Repository, ".ci", "run"));
        var ran = 0;
        Furnish();

        foreach (var page in Pages)
        {
            variables.Remove("PLIMSOLL_BROKER");
            foreach (var shown in CommandsOf(page).Select(line => line.Replace(FromSource, "plimsoll")))
            {
                var line = Regex
                    .Replace(shown, @"http://127\.0\.0\.1:508\d", address)
                    .Replace("http://127.0.0.1:8086", influx.Url)
                    .Replace("/var/lib/plimsoll", "lib");
                if (Regex.Match(line, @"^export (\w+)=") is { Success: true } export)
                {
                    variables[export.Groups[1].Value] = exported[export.Groups[1].Value];
                }
                else if (line.StartsWith("dotnet ", StringComparison.Ordinal))
                {
                    Assert.Contains(line, scripts);
                }
                else
                {
                    Assert.DoesNotContain("://", line.Replace(address, "").Replace(influx.Url, ""));
                    await RunLineAsync(line, variables);
                    ran++;
                }
            }
        }

        Assert.InRange(ran, 30, 100);
        Assert.Contains(Hook.Requests, request => request.Path == "/slack");
    }

    [Fact]
    public void Every_link_leads_to_a_file_and_a_heading_that_exist()
    {
        var tutorials = Directory.GetFiles(Path.Combine(TestData.Repository, "docs", "tutorials"), "*.md");
        string[] pages = [.. Pages, .. tutorials, Path.Combine(TestData.Repository, "CONTRIBUTING.md")];
        foreach (var page in pages)
        {
            var links = Regex.Matches(File.ReadAllText(page), @"\]\((?!https?:)([^)# ]*)#?([^) ]*)[^)]*\)");
            Assert.All(links, link => AssertLeadsSomewhere(page, link));
        }
    }

    private static void AssertLeadsSomewhere(string page, Match link)
    {
        var file = link.Groups[1].Value;
        var anchor = link.Groups[2].Value;
        var target = file == "" ? page : Path.Combine(Path.GetDirectoryName(page), file);
        Assert.True(Path.Exists(target), target);
        Assert.True(anchor == "" || AnchorsOf(target).Contains(anchor), link.Value);
    }

    private static IEnumerable<string> AnchorsOf(string page) =>
        File.ReadLines(page)
            .Where(line => line.StartsWith('#'))
            .Select(heading => heading.TrimStart('#', ' ').ToLowerInvariant())
            .Select(heading => Regex.Replace(heading, @"[^\w -]", "").Replace(' ', '-'));

    private static IEnumerable<string> CommandsOf(string page) =>
        Regex
            .Matches(File.ReadAllText(page), "```sh\n(.*?)```", RegexOptions.Singleline)
            .SelectMany(block =>
                block.Groups[1].Value.Replace("\\\n", "").Split('\n', StringSplitOptions.RemoveEmptyEntries)
            )
            .Select(line => Regex.Replace(line, @"\s+# .*", ""));

    // The files that the pages take a reader to have.
    private void Furnish()
    {
        Directory.CreateSymbolicLink(Folder["examples"], Path.Combine(TestData.Repository, "examples"));
        File.Copy(TestData.Bering(2003)[0], Folder["46035h2003.txt.gz"]);
        Directory.CreateDirectory(Folder["sites"]);
        Folder.Write("sites/bering.yaml", SampleSites.Jacket);
        Folder.Write("defects.csv", "depth,depth_cov,length,length_cov\n2.4,0.05,50,0.08\n");
        Folder.Write("last-minute.csv", "time,line1\n2026-01-31T23:59:00Z,1000\n2026-01-31T23:59:01Z,1100\n");
    }

    // One that serves until it is stopped is stopped once it serves.
    private async Task RunLineAsync(string line, Dictionary<string, string> variables)
    {
        var serves = Regex.IsMatch(line, "^plimsoll (run|view|demo)") && !line.Contains("--out");
        var bash = TestData.Program("bash");
        var command = serves
            ? $"exec {line}"
            : line.Replace("curl ", $"{TestData.Program("curl")} --fail-with-body --noproxy '*' ");
        var start = new ProcessStartInfo(bash, ["-ec", command]) { WorkingDirectory = Folder[""] };
        foreach (var (name, value) in variables)
        {
            start.Environment[name] = value;
        }

        using var process = new ChildProcess(start);
        if (serves)
        {
            await Check.EventuallyAsync(
                () => process.HasExited || Service.AddressIn(process.Error) is not null,
                $"a start of {line}"
            );
            process.Terminate();
        }

        var outcome = await process.ExitAsync();
        Assert.True(outcome.Exit == 0, $"{line}\n{outcome.Out}\n{outcome.Error}");
    }
}
