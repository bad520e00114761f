using System.Diagnostics;
using System.Text.RegularExpressions;
using Plimsoll.TestHarness;

namespace Plimsoll.SystemTests.Production;

public class ComposeTests : LiveFixture
{
    [Fact]
    public async Task The_Compose_file_is_valid_needs_its_secrets_and_publishes_only_on_loopback()
    {
        var compose = TestData.Program("docker-compose");
        Directory.CreateDirectory(Folder["deploy"]);
        foreach (var name in new[] { "docker-compose.yml", "deploy/make-env.sh" })
        {
            File.Copy(Path.Combine(TestData.Repository, name), Folder[name]);
        }

        async Task<Outcome> RunAsync(string program, string argument)
        {
            using var process = new ChildProcess(
                new ProcessStartInfo(program, [argument]) { WorkingDirectory = Folder[""] }
            );
            return await process.ExitAsync();
        }

        var without = await RunAsync(compose, "config");
        (await RunAsync("sh", "deploy/make-env.sh")).Succeeded();
        var config = (await RunAsync(compose, "config")).Succeeded().Out;

        Assert.Contains("make-env.sh", without.Error);
        Assert.Equal(
            Enumerable.Repeat("127.0.0.1", 5),
            Regex.Matches(config, @"- (?:(.*):)?\d+:\d+/tcp").Select(port => port.Groups[1].Value)
        );
        Assert.Contains("127.0.0.1:5081:5080", config);
        Assert.Equal(9, Regex.Count(config, "healthcheck:"));
    }

    [Fact]
    public async Task The_site_of_the_Compose_stack_gets_every_figure_from_the_demo_feed_and_its_probe_passes()
    {
        Variables["PLIMSOLL_TOKEN"] = "a-token-of-some-length";
        Clock.SetUtcNow(new DateTimeOffset(2027, 2, 1, 0, 30, 0, TimeSpan.Zero));
        await using var feed = await Service.StartAsync(["demo", "--feed"], Clock, Variables);
        Variables["PLIMSOLL_NDBC_URL"] = $"http://demo:{Variables["PLIMSOLL_TOKEN"]}@{feed.Http.BaseAddress.Authority}";

        await using var service = await Service.StartAsync(
            ["run", Path.Combine(TestData.Repository, "deploy", "sites"), "--data", Folder["data"]],
            Clock,
            Variables
        );
        service.Http.DefaultRequestHeaders.Authorization = new("Bearer", Variables["PLIMSOLL_TOKEN"]);
        var site = await service.UntilAsync("sites/synthetic-demo", site =>
            site.At("last_observation") == "2027-02-01T00:00:00Z"
        );

        Assert.Equal("ok", site.At("assets.0.current.status"));
        var script = Path.Combine(TestData.Repository, "deploy", "plimsoll-probe");
        var port = $"{service.Http.BaseAddress.Port}";
        foreach (var (path, exit) in new[] { ("/readyz", 0), ("/api/v1/sites", 1) })
        {
            using var probe = new ChildProcess(new ProcessStartInfo(TestData.Program("bash"), [script, path, port]));
            Assert.Equal(exit, (await probe.ExitAsync()).Exit);
        }
    }
}
