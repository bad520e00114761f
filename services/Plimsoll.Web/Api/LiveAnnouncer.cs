using Microsoft.Extensions.Logging;
using Plimsoll.Common;
using Plimsoll.Publish.Results;
using Plimsoll.Streaming.Logging;

namespace Plimsoll.Web.Api;

/// <summary>Logs, once after a start, that a site is live: that the API shows its present figures.</summary>
internal sealed class LiveAnnouncer(ResultStore store, string site, TimeProvider clock, ILogger log)
{
    // A site whose buoy is out may wait for months, so the pause grows.
    private const double FirstPauseSeconds = 0.5;
    private const double LongestPauseSeconds = 15;
    private const double PauseGrowth = 1.1;

    /// <summary>Runs until cancelled, as every job beside a pipeline must.</summary>
    public async Task RunAsync(CancellationToken cancellation)
    {
        var pause = FirstPauseSeconds;
        while (!TryAnnounce())
        {
            await Task.Delay(TimeSpan.FromSeconds(pause), cancellation);
            pause = Math.Min(PauseGrowth * pause, LongestPauseSeconds);
        }

        await Task.Delay(Timeout.InfiniteTimeSpan, cancellation);
    }

    private bool TryAnnounce()
    {
        if (store.Find(site) is not { } results)
        {
            return false;
        }

        var moment = new SiteMoment(results, results.Summary(), clock.GetUtcNow().ToUnixTimeSeconds());
        if (moment.State != SiteState.Live)
        {
            return false;
        }

        var newest = moment.LastObservation is { } time ? $" Its newest observation is of {IsoTime.Format(time)}." : "";
        log.Write(LogLevel.Information, "live", $"The site is live.{newest}", site);
        return true;
    }
}
