using Plimsoll.Contracts;
using Plimsoll.Domain.Sea;
using Plimsoll.Domain.Sites;
using Plimsoll.Models.History;
using Plimsoll.Streaming.State;

namespace Plimsoll.Ingest.Replay;

/// <summary>Checks a recording and aligns it into sea states as the stream would, but in memory, for a study.</summary>
internal static class RecordedHistory
{
    // Decades of data are taken in parts, which bounds the observations that wait to be aligned.
    private const int ObservationsPerBatch = 100_000;

    // Half the range, so that adding a time to it cannot overflow.
    private const long NeverStale = long.MaxValue / 2;

    /// <summary>Every variable in steps of a given length, under the default quality control.</summary>
    public static SeaRecord Align(Recording recording, long step)
    {
        var observations = recording.Observations;
        var siteWithDefaults = new Site("", step, 0, NeverStale, [], []);
        var batches = observations.Chunk(ObservationsPerBatch).Select(batch => new Observed(batch));
        var history = new SeaHistory(new StateChanges());
        Ingest(siteWithDefaults, batches, history.Add);
        return history.Read(SeaVariables.All, observations[0].Time - step, observations[^1].Time + step);
    }

    /// <summary>Hands on the sea states, under a site's own step, feeds and quality control.</summary>
    public static void Read(Site site, Recording recording, Action<SeaState> add) =>
        Ingest(site, [new Observed([.. recording.Observations])], add);

    private static void Ingest(Site site, IEnumerable<Observed> batches, Action<SeaState> add)
    {
        var outputs = new IngestStage(logs: false).Step(site, new StateChanges(), [.. batches]);
        foreach (var sea in outputs.OfType<SeaState>())
        {
            add(sea);
        }
    }
}
