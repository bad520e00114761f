using Plimsoll.Contracts;
using Plimsoll.Domain.Assets;
using Plimsoll.Domain.Sites;
using Plimsoll.Ingest.Sensors;
using Plimsoll.Risk.Sensors;
using Plimsoll.Statistics.Signals;
using Plimsoll.Streaming.State;
using Plimsoll.Studies.Gaidai;

namespace Plimsoll.Commands.StudyWiring;

/// <summary>Gives a study some samples as the Ingest stage reduces them and the Risk stage assesses them.</summary>
internal static class SensorRecords
{
    public static SensorRecord Count(Sampled samples, GaidaiSettings settings)
    {
        // The window is the whole record, however long.
        var sensors = new SensorSettings(
            [.. samples.Channels.Select(name => new SensorChannel(name))],
            Window: int.MaxValue
        );

        // No more samples will come, so the reducer ends its last block.
        var wholeRecord = samples with { Until = SensorReducer.JustAfter(samples.Seconds().ToArray().Max()) };
        var blocks = new SensorReducer(sensors, new StateChanges()).Add(wholeRecord);
        return new SensorRecord(blocks, settings, Assess);
    }

    private static GaidaiRisk Assess(GaidaiTally tally, GaidaiSettings settings, string[] deadChannels)
    {
        var published = SensorGaidai.FromTally(tally, settings, deadChannels);
        return new GaidaiRisk(published.Figure, published.Result, published.Level);
    }
}
