using System.Text.Json;
using Microsoft.Extensions.Time.Testing;

namespace Plimsoll.TestHarness;

/// <summary>For tests of the run command: a mock of NDBC, a mock hook, and a clock that the test moves.</summary>
public abstract class LiveFixture : IAsyncLifetime
{
    protected const string Realtime = "/data/realtime2/46035.txt";

    private protected Scratch Folder { get; } = new();

    private protected MockServer Ndbc { get; private set; }

    private protected MockServer Hook { get; private set; }

    protected FakeTimeProvider Clock { get; } = new(Weather.Start);

    /// <summary>Further flags and variables for each start.</summary>
    protected List<string> Flags { get; } = [];

    protected Dictionary<string, string> Variables { get; } = [];

    public async ValueTask InitializeAsync()
    {
        Ndbc = await MockServer.StartAsync();
        Hook = await MockServer.StartAsync();
        Hook.Answer = _ => Task.FromResult<int?>(200);
    }

    public async ValueTask DisposeAsync()
    {
        await Ndbc.DisposeAsync();
        await Hook.DisposeAsync();
        Folder.Dispose();
        GC.SuppressFinalize(this);
    }

    protected string WriteSite(string site) =>
        Folder.Write(
            "s.yaml",
            site.Replace("- ndbc: 46035", $"- {{ndbc: 46035, base_url: '{Ndbc.Url}', poll: 10s}}")
                .Replace("HOOK_URL", Hook.Url)
        );

    private protected Task<Service> RunAsync(string site, string data = "data") =>
        Service.StartAsync(["run", WriteSite(site), "--data", Folder[data], .. Flags], Clock, Variables);

    /// <summary>
    /// Starts with these hours in the 45-day file, the last of them just observed, and waits for its row.
    /// </summary>
    private protected async Task<Service> StartOnAsync(
        List<Hour> hours,
        string site = SampleSites.Jacket,
        string data = "data"
    )
    {
        Publish(hours);
        var service = await RunAsync(site, data);
        await ReachAsync(service, hours[^1]);
        return service;
    }

    private protected void Publish(List<Hour> hours)
    {
        Ndbc.Serve(Realtime, Weather.Ndbc(hours, realtime: true));
        Clock.SetUtcNow(new[] { Clock.GetUtcNow(), hours[^1].Time }.Max());
    }

    /// <summary>
    /// Sets the clock without running its timers on the way. Through days they would have every running stage make
    /// thousands of reports, which no real clock does.
    /// </summary>
    private protected void JumpTo(Hour hour) => Clock.AdjustTime(hour.Time);

    private protected Task<JsonElement> ReachAsync(Service service, Hour newest) =>
        service.UntilAsync("sites/bering", site => AdvanceUnless(site.At("last_observation") == $"{newest.Time:s}Z"));

    /// <summary>Moves the clock on towards the next poll or tick for as long as a condition does not hold.</summary>
    protected bool AdvanceUnless(bool done)
    {
        Clock.Advance(TimeSpan.FromSeconds(done ? 0 : 2));
        return done;
    }
}
