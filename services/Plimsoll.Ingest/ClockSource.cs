using Plimsoll.Common;
using Plimsoll.Contracts;
using Plimsoll.Domain.Sites;
using Plimsoll.Ingest.Sensors;
using Plimsoll.Streaming;
using Plimsoll.Streaming.State;

namespace Plimsoll.Ingest;

/// <summary>
/// Puts the clock's time into a site's stream, since no observation comes to say that observations have stopped. It
/// begins by having the newest row made again, if the site file has changed since.
/// </summary>
internal static class ClockSource
{
    private const long LongestPeriodSeconds = 10;

    // How long after a start the first poll may take before the feed is called silent all the same.
    private const long LongestGrace = 15 * Duration.Minute;

    /// <param name="site">The site to send ticks to.</param>
    /// <param name="inlet">The way into the site's stream.</param>
    /// <param name="clock">The source of the time.</param>
    /// <param name="firstPoll">
    /// Completes when the feed has had its chance. Until then old data means that Plimsoll was away, and not the feed.
    /// </param>
    /// <param name="cancellation">Stops the ticks.</param>
    public static async Task RunAsync(
        Site site,
        IInlet inlet,
        TimeProvider clock,
        Task firstPoll,
        CancellationToken cancellation
    )
    {
        var lastDefinition = IngestProgress.Read(inlet.StateOf(site.Name)).Definition;
        if (lastDefinition is not null && lastDefinition != IngestProgress.DefinitionOf(site))
        {
            await inlet.SubmitAsync(site.Name, new SiteEdited(clock.GetUtcNow().ToUnixTimeSeconds()), cancellation);
        }

        var graceEnds = clock.GetUtcNow().AddSeconds(Math.Min(site.StaleAfter, LongestGrace));
        using var timer = new PeriodicTimer(PeriodFor(site), clock);
        while (await timer.WaitForNextTickAsync(cancellation))
        {
            var now = clock.GetUtcNow();
            var isInGrace = !firstPoll.IsCompleted && now < graceEnds;
            var tick = new ClockTick(now.ToUnixTimeSeconds());
            if (IsTickDue(site, inlet.StateOf(site.Name), tick.Time, isInGrace))
            {
                await inlet.SubmitAsync(site.Name, tick, cancellation);
            }
        }
    }

    // The clock is read at least twice within the shortest time that it must measure.
    private static TimeSpan PeriodFor(Site site)
    {
        var heartbeats = site.Hooks.Where(hook => hook.IsHeartbeat).Select(hook => hook.Every);
        var shortest = heartbeats.Append(site.StaleAfter).Min();
        return TimeSpan.FromSeconds(Math.Min(shortest / 2.0, LongestPeriodSeconds));
    }

    private static bool IsTickDue(Site site, IStateReader state, long now, bool isInGrace)
    {
        var progress = IngestProgress.Read(state);
        if (isInGrace && progress.FallsSilent(site, now) is not null)
        {
            return false;
        }

        if (progress.NeedsTick(site, now))
        {
            return true;
        }

        if (site.Sensors is not { } sensors)
        {
            return false;
        }

        var sensorProgress = SensorProgress.Read(state);
        return sensorProgress.HasPaused(sensors, now)
            || sensorProgress.FallsSilent(sensors, now, progress.WatchedSince);
    }
}
