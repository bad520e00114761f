using Plimsoll.TestHarness.Servers;

namespace Plimsoll.TestHarness;

/// <summary>One process for each role, which a test can stop and start.</summary>
internal sealed class RoleProcesses(string[] arguments, Dictionary<string, string> environment) : IDisposable
{
    private readonly Dictionary<string, ChildProcess> running = [];
    private readonly Dictionary<string, int> ports = Roles.ToDictionary(role => role, _ => PrivateServer.FreePort());
    private readonly Transcript ended = new();

    public static string[] Roles { get; } = ["ingest", "fit", "simulate", "risk", "publish"];

    /// <summary>All that any of them has logged.</summary>
    public string Log => ended + string.Concat(running.Values.Select(process => process.Error));

    public IEnumerable<ChildProcess> Running => running.Values;

    public string UrlOf(string role) => $"http://127.0.0.1:{ports[role]}";

    public void Start(string role) =>
        running[role] = Cli.Start(environment, ["run", .. arguments, "--role", role, "--urls", UrlOf(role)]);

    public void StartAll()
    {
        foreach (var role in Roles)
        {
            Start(role);
        }
    }

    public Task ListeningAsync(string role) =>
        Check.EventuallyAsync(() => Task.FromResult(IsListening(role)), () => Log);

    public Task AllListeningAsync() => Task.WhenAll(Roles.Select(ListeningAsync));

    /// <summary>Ends one by SIGKILL, or by SIGTERM, after which it must exit cleanly.</summary>
    public async Task StopAsync(string role, bool kill)
    {
        running.Remove(role, out var process);
        using (process)
        {
            Assert.False(process.HasExited, process.Error);
            if (!kill)
            {
                process.Terminate();
                (await process.ExitAsync()).Succeeded();
            }

            ended.Write(process.Error);
        }
    }

    public void Dispose()
    {
        foreach (var process in running.Values)
        {
            process.Dispose();
        }
    }

    private bool IsListening(string role)
    {
        if (running[role].HasExited)
        {
            throw new InvalidOperationException(Log);
        }

        return running[role].Error.Contains(UrlOf(role));
    }
}
