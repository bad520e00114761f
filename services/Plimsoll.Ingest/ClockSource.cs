using Plimsoll.Contracts.Messages;
using Plimsoll.Contracts.Sites;
using Plimsoll.Streaming;

namespace Plimsoll.Ingest;

/// <summary>Puts the clock's time into a site's stream, since no observation comes to say that observations have stopped.</summary>
internal static class ClockSource
{
    public static async Task RunAsync(Site site, IInlet inlet, TimeProvider clock, CancellationToken cancellation)
    {
        using var timer = new PeriodicTimer(TimeSpan.FromSeconds(Math.Min(Duration.Minute, site.StaleAfter / 2.0)), clock);
        do
        {
            await inlet.SubmitAsync(site.Name, new ClockTick(clock.GetUtcNow().ToUnixTimeSeconds()), cancellation);
        }
        while (await timer.WaitForNextTickAsync(cancellation));
    }
}
