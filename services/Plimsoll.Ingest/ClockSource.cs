using Plimsoll.Common;
using Plimsoll.Contracts;
using Plimsoll.Domain.Sites;
using Plimsoll.Ingest.Sensors;
using Plimsoll.Streaming;

namespace Plimsoll.Ingest;

/// <summary>Puts the clock's time into a site's stream, since no observation comes to say that observations have stopped.</summary>
internal static class ClockSource
{
    private const long LongestPeriod = 10;
    private const long LongestGrace = 15 * Duration.Minute;

    /// <param name="site">The site.</param>
    /// <param name="inlet">The way into its stream.</param>
    /// <param name="clock">The clock.</param>
    /// <param name="firstPoll">Completes when the feed has had its chance. Until then old data means that Plimsoll was away, and not the feed.</param>
    /// <param name="cancellation">Ends it.</param>
    public static async Task RunAsync(
        Site site,
        IInlet inlet,
        TimeProvider clock,
        Task firstPoll,
        CancellationToken cancellation
    )
    {
        var graceEnds = clock.GetUtcNow().AddSeconds(Math.Min(site.StaleAfter, LongestGrace));
        var period =
            site.Hooks.Where(hook => hook.IsHeartbeat)
                .Select(hook => hook.Every)
                .Append(site.StaleAfter)
                .Append(2 * LongestPeriod)
                .Min() / 2.0;
        using var timer = new PeriodicTimer(TimeSpan.FromSeconds(period), clock);
        while (await timer.WaitForNextTickAsync(cancellation))
        {
            var now = clock.GetUtcNow();
            var progress = Progress.In(inlet.StateOf(site.Name));
            var excused =
                !firstPoll.IsCompleted
                && now < graceEnds
                && progress.FallsSilent(site, now.ToUnixTimeSeconds()) is not null;
            var sensorsWait =
                site.Sensors is { } sensors
                && SensorProgress.In(inlet.StateOf(site.Name)) is var heard
                && (
                    heard.HasPaused(sensors, now.ToUnixTimeSeconds())
                    || heard.FallsSilent(sensors, now.ToUnixTimeSeconds(), progress.WatchedSince)
                );
            if (!excused && (sensorsWait || progress.NeedsTick(site, now.ToUnixTimeSeconds())))
            {
                await inlet.SubmitAsync(site.Name, new ClockTick(now.ToUnixTimeSeconds()), cancellation);
            }
        }
    }
}
