using Plimsoll.Common;
using Plimsoll.Ingest.Sources.Kinds;

namespace Plimsoll.Ingest.Sources;

/// <summary>
/// Follows Open-Meteo's models as if they were a buoy. Only the hours that have passed are taken, so that no forecast
/// enters a fit.
/// </summary>
internal sealed class OpenMeteoPoller(FeedInlet inlet, OpenMeteoFeed feed, OpenMeteoClient client)
    : Poller(inlet, feed.Place.Poll)
{
    private DayChecksums days = DayChecksums.None;

    protected override async Task<string?> PollAsync(CancellationToken cancellation)
    {
        var source = $"open_meteo/{feed.Place.Latitude}/{feed.Place.Longitude}";
        var now = Inlet.Now;
        var since = BookmarkedTime(source) ?? now - feed.History;
        var pastDays = (int)Math.Clamp(1 + ((now - since) / Duration.Day), 1, OpenMeteoClient.MaxPastDays);

        var (hours, problem, _) = await client.GetHistoryAsync(pastDays, cancellation);
        days = await Inlet.SubmitChangesAsync(hours.FindAll(hour => hour.Time <= now), days, cancellation);
        if (problem is null && now - since > LeastAdvance)
        {
            await Inlet.SetBookmarkAsync(source, $"{now}", cancellation);
        }

        return Logged(problem);
    }
}
