using Plimsoll.Common;
using Plimsoll.Contracts;
using Plimsoll.Domain.Sea;
using Plimsoll.Domain.Sites;
using Plimsoll.Hosting;
using Plimsoll.Ingest.Replay;
using Plimsoll.Streaming.State;

namespace Plimsoll.Demo;

/// <summary>
/// What the demo's site is sent. It starts as a live site does: with a recent observation, and then its archive. So
/// the models are fitted once to the whole history, and not day by day as it grows, and the demo opens in seconds.
/// </summary>
internal static class DemoInputs
{
    private const int PlayedDays = 6;

    // Enough for every season to have been observed, which the annual figures need.
    private const int ArchiveDays = 340;

    // The days before the season that are judged in full, in which the models are fitted.
    private const int LeadInDays = 2;

    // Enough for each line to have had the thousand peaks that its extrapolation needs.
    private const long SensorLeadIn = 6 * Duration.Hour;

    private const int ArchiveBatchSize = 4096;

    public static long First => StormSeason.Start - (ArchiveDays * Duration.Day);

    /// <summary>The demo opens here, as it waits for the season's first hour.</summary>
    public static long FirstOutlook => StormSeason.Start - Duration.Hour;

    public static long Last => StormSeason.Start + (PlayedDays * Duration.Day);

    public static List<Message> For(Site site)
    {
        var weather = StormSeason.Generate();
        var leadIn = StormSeason.Start - (LeadInDays * Duration.Day);
        var archive = weather.FindAll(observation => observation.Time >= First && observation.Time < leadIn);
        var played = weather.FindAll(observation => observation.Time >= leadIn && observation.Time <= Last);
        return
        [
            .. SyntheticForecasts.Issue(site, weather, First, Last),
            new Observed([archive[^1]]),
            .. archive[..^1].Chunk(ArchiveBatchSize).Select(batch => new Observed(batch)),
            .. WithSensors(site, played),
        ];
    }

    // From the first sample on, the observations go one by one, which lets them be paced.
    private static IEnumerable<Message> WithSensors(Site site, List<Observation> played)
    {
        var recording = Recording.Merge([played]);
        var sensed = played.FindAll(observation => observation.Time >= StormSeason.Start - SensorLeadIn);
        recording.Sensors = LineTensions.Generate(site.Sensors!, sensed);
        return recording.Resume(site, new StateChanges(), _ => Replayer.DefaultBatchSize);
    }
}
