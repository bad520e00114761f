using System.Collections.Concurrent;
using System.Net;
using System.Net.Http.Json;
using System.Text.Json;
using Microsoft.Extensions.Time.Testing;
using Plimsoll.Streaming;
using Plimsoll.Streaming.Storage;

namespace Plimsoll.TestHarness.Accidents;

/// <summary>
/// Plimsoll on a folder of sites that take pushes, with a mock hook and a clock that the test moves. It is one service,
/// or on a broker one for each role.
/// </summary>
internal sealed class Installation : IAsyncDisposable
{
    public const string Rule = "{name: storm, when: pf_now, above: 0.01, clear_below: 0.003, severity: critical}";

    private const string Token = "push-token-0123456789";
    private const int LongestLogShown = 6000;

    private static readonly TimeSpan LastOfJump = TimeSpan.FromSeconds(10);

    private readonly Dictionary<string, Service> servicesByRoles = [];
    private readonly Transcript earlierLogs = new();

    private Installation(MockServer hook)
    {
        Hook = hook;
        Pager = new Pager(hook);
        hook.Answer = _ => Task.FromResult<int?>(NextHookStatuses.TryDequeue(out var status) ? status : 200);
        Directory.CreateDirectory(Folder["sites"]);
    }

    public Scratch Folder { get; } = new();

    public MockServer Hook { get; }

    public Pager Pager { get; }

    /// <summary>What the hook answers next, before it goes back to 200.</summary>
    public ConcurrentQueue<int> NextHookStatuses { get; } = new();

    public FakeTimeProvider Clock { get; } = new(Weather.Start);

    /// <summary>The broker's address; null for one process.</summary>
    public string Broker { get; set; }

    /// <summary>Further flags for each start.</summary>
    public List<string> Flags { get; } = [];

    public string Log => earlierLogs + string.Concat(servicesByRoles.Values.Select(service => service.Log));

    public Service Publisher => servicesByRoles[RolesWith("publish")];

    public Dictionary<string, string> Variables { get; } = new() { ["PUSH_TOKEN"] = Token };

    public static async Task<Installation> CreateAsync(params string[] sites)
    {
        var installation = new Installation(await MockServer.StartAsync());
        foreach (var site in sites)
        {
            installation.WriteSite(site);
        }

        return installation;
    }

    /// <summary>Writes a site file, with each pair of texts as a change to the usual one.</summary>
    public void WriteSite(string site, params (string Old, string New)[] changes)
    {
        var text = $$$"""
            site: {{{site}}}
            feeds: [{push: {token_env: PUSH_TOKEN}}]
            stale_after: 3h
            assets:
              - name: jacket
                variables:
                  capacity: {distribution: lognormal, mean: 14, sd: 1.4}
                limit_states:
                  overload: capacity - hs
            alerts: [{{{Rule}}}]
            hooks: [{webhook: "{{{Hook.Url}}}/hook"}]

            """;
        Folder.Write(
            $"sites/{site}.yaml",
            changes.Aggregate(text, (edited, change) => edited.Replace(change.Old, change.New))
        );
    }

    public string DatabaseOf(string site, string role, string folder = "data") =>
        Address.ForSite(Enum.Parse<Role>(role, ignoreCase: true), site).PathIn(Folder[folder]);

    /// <summary>Starts whatever is not running.</summary>
    public async Task StartAsync()
    {
        foreach (var roles in RoleProcesses.Roles.Select(RolesWith).Distinct().Except(servicesByRoles.Keys).ToList())
        {
            servicesByRoles[roles] = await Service.StartAsync(CommandFor(roles, "data"), Clock, Variables);
        }
    }

    public string[] CommandFor(string roles, string data)
    {
        string[] broker = Broker is null ? [] : ["--broker", Broker, "--role", roles];
        return ["run", Folder["sites"], "--data", Folder[data], .. broker, .. Flags];
    }

    /// <summary>Stops the service of a role wherever it has got to. Like a kill, a stop stores nothing more.</summary>
    public async Task StopAsync(string role = "publish")
    {
        if (servicesByRoles.Remove(RolesWith(role), out var service))
        {
            await service.DisposeAsync();
            earlierLogs.Write(service.Log);
        }
    }

    /// <summary>Stops a role, does something to its database of a site, and starts it again.</summary>
    public async Task TamperAsync(string site, string role, Action<string> tamper)
    {
        await StopAsync(role);
        tamper(DatabaseOf(site, role));
        await StartAsync();
    }

    public async Task BackUpAsync()
    {
        if (Directory.Exists(Folder["backup"]))
        {
            Directory.Delete(Folder["backup"], recursive: true);
        }

        (await Cli.RunAsync("backup", Folder["backup"], "--data", Folder["data"])).Succeeded();
    }

    public Task RestoreAsync(string site, string role) => TamperAsync(site, role, path =>
        {
            Database.Delete(path);
            File.Copy(DatabaseOf(site, role, "backup"), path);
        });

    /// <summary>Moves the clock to the next whole hour, and returns that.</summary>
    public DateTime NextHour()
    {
        var now = Clock.GetUtcNow().UtcDateTime;
        var next = now.Date.AddHours(now.Hour + 1);

        // Timers run only through the last seconds of the jump, or each hour would bring sixty reports of every stage.
        Clock.AdjustTime(next - LastOfJump);
        Clock.Advance(LastOfJump);
        return next;
    }

    /// <summary>Pushes some rows, again and again until they are accepted.</summary>
    public Task PushAsync(string site, params object[] rows) =>
        UntilAsync(async () => await TryPushAsync(site, rows) == HttpStatusCode.Accepted, "an accepted push");

    public async Task<HttpStatusCode> TryPushAsync(string site, params object[] rows)
    {
        using var request = new HttpRequestMessage(HttpMethod.Post, $"/api/v1/sites/{site}/feeds/push")
        {
            Content = JsonContent.Create(rows),
            Headers = { Authorization = new("Bearer", Token) },
        };
        using var answer = await servicesByRoles[RolesWith("ingest")].Http.SendAsync(request, Check.Cancellation);
        return answer.StatusCode;
    }

    /// <summary>Pushes an hour of each wave height, with a wind to match, and waits for the last row.</summary>
    public async Task LiveThroughAsync(string site, params double[] heights)
    {
        foreach (var hs in heights)
        {
            await PushAsync(site, Row(NextHour(), hs));
        }

        await ShowsAsync(site, "hs", heights[^1]);
    }

    public static object Row(DateTime time, double hs) =>
        new
        {
            time = $"{time:s}Z",
            hs,
            wind_speed = WindAt(hs),
        };

    public static double WindAt(double hs) => Math.Round(5.5 * Math.Pow(hs, 0.6), 2);

    /// <summary>Waits until a site is live, with a present value within 0.1% of this one.</summary>
    public Task ShowsAsync(string site, string figure, double expected) =>
        UntilAsync(
            site,
            view =>
                view.At("state") == "live"
                && double.TryParse(view.At($"assets.0.current.{figure}"), out var shown)
                && Math.Abs(shown - expected) <= 1e-3 * expected,
            $"{figure} {expected}"
        );

    public Task UntilAsync(string site, Func<JsonElement, bool> fits, string what) =>
        UntilAsync(async () => await ViewAsync(site) is { } view && fits(view), $"{what} at {site}");

    /// <summary>Waits until a site's hook has heard just this.</summary>
    public async Task HearsAsync(string site, string story, string path = "/hook")
    {
        await UntilAsync(() => Task.FromResult(Pager.Story(site, path).Length >= story.Length), story);
        Assert.Equal(story, Pager.Story(site, path));
    }

    /// <summary>Waits while the clock runs, but never into the next step.</summary>
    public async Task UntilAsync(Func<Task<bool>> condition, string what)
    {
        var until = Clock.GetUtcNow().AddMinutes(20);
        await Check.EventuallyAsync(
            async () =>
            {
                var isMet = await condition();
                Clock.Advance(TimeSpan.FromSeconds(isMet || Clock.GetUtcNow() > until ? 0 : 1));
                return isMet;
            },
            () => $"{what}\n{Log[^Math.Min(Log.Length, LongestLogShown)..]}"
        );
    }

    /// <summary>A site as the API shows it; null if it is not there.</summary>
    public async Task<JsonElement?> ViewAsync(string site)
    {
        using var answer = await Publisher.Http.GetAsync($"/api/v1/sites/{site}", Check.Cancellation);
        return answer.IsSuccessStatusCode
            ? await answer.Content.ReadFromJsonAsync<JsonElement>(Check.Cancellation)
            : null;
    }

    public Task<string> TableAsync(string site, string table = "risk.csv") =>
        Publisher.TextAsync($"/api/v1/sites/{site}/{table}");

    public async ValueTask DisposeAsync()
    {
        await Task.WhenAll(RoleProcesses.Roles.Select(StopAsync).ToList());
        await Hook.DisposeAsync();
        Folder.Dispose();
    }

    private string RolesWith(string role) => Broker is null ? "all" : role;
}
