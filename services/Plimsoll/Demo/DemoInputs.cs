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
    private const int PlayedDays = 12;

    // The days before the season that are judged in full, so that the charts have a past.
    private const int LeadInDays = 4;

    private const int ArchiveBatchSize = 4096;

    public static long First => StormSeason.Start - (LeadInDays * Duration.Day);

    public static long Last => StormSeason.Start + (PlayedDays * Duration.Day);

    public static List<Message> For(Site site)
    {
        var weather = StormSeason.Generate();
        var archive = weather.FindAll(observation => observation.Time < First);
        var played = weather.FindAll(observation => observation.Time >= First && observation.Time <= Last);
        return
        [
            .. SyntheticForecasts.Issue(site, weather, Last),
            new Observed([archive[^1]]),
            .. archive[..^1].Chunk(ArchiveBatchSize).Select(batch => new Observed(batch)),
            .. WithSensors(site, played),
        ];
    }

    // From the first sample on, the observations go one by one, which lets them be paced.
    private static IEnumerable<Message> WithSensors(Site site, List<Observation> played)
    {
        var recording = Recording.Merge([played]);
        var sensed = played.FindAll(observation => observation.Time >= StormSeason.Start - Duration.Day);
        recording.Sensors = LineTensions.Generate(site.Sensors!, sensed);
        return recording.Resume(site, new StateChanges(), _ => Replayer.DefaultBatchSize);
    }
}
