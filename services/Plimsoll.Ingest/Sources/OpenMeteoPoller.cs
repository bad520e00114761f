using System.Globalization;
using Plimsoll.Common;
using Plimsoll.Domain.Feeds;

namespace Plimsoll.Ingest.Sources;

/// <summary>Follows Open-Meteo's models as if they were a buoy. Only the hours that have passed are taken, so that no forecast enters a fit.</summary>
internal sealed class OpenMeteoPoller(FeedInlet inlet, OpenMeteoFeed feed, OpenMeteoClient client)
    : Poller(inlet, feed.Place.Poll)
{
    // The most that its APIs reach back.
    private const int MostDays = 92;

    private Dictionary<long, int>? seen;

    protected override async Task<string?> PollAsync(CancellationToken cancellation)
    {
        var source = $"open_meteo/{feed.Place.Latitude}/{feed.Place.Longitude}";
        var now = Inlet.Now;
        var since = Inlet.Bookmark(source) is { } mark
            ? long.Parse(mark, CultureInfo.InvariantCulture)
            : now - feed.History;
        var (hours, problem) = await client.GetAsync(
            (int)Math.Clamp(1 + ((now - since) / Duration.Day), 1, MostDays),
            forecastDays: 1,
            cancellation
        );
        seen = await Inlet.SubmitChangesAsync(hours.FindAll(hour => hour.Time <= now), seen, cancellation);
        if (problem is null && now - since > Duration.Hour)
        {
            await Inlet.MarkAsync(source, $"{now}", cancellation);
        }

        return Logged(problem);
    }
}
