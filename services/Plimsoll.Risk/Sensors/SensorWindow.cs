using System.Text.Json.Serialization;
using Plimsoll.Common;
using Plimsoll.Contracts;
using Plimsoll.Domain.Assets;
using Plimsoll.Statistics.Signals;
using Plimsoll.Streaming.State;

namespace Plimsoll.Risk.Sensors;

/// <summary>The Gaidai counts of one asset's sensors over the recent past. Each stretch is counted as it comes, and counted again to be taken away as it leaves.</summary>
internal sealed class SensorWindow
{
    private const string Blocks = "sensors/blocks";

    private readonly IState state;
    private readonly string collection;
    private SensorWindowState kept;

    public SensorWindow(Asset asset, IState state)
    {
        var settings = asset.Gaidai!;
        this.state = state;
        collection = $"sensors/window/{asset.Name}";
        var stored =
            state.Load<SensorWindowState>(collection) is { } found && found.Fingerprint == settings.Fingerprint
                ? found
                : null;

        // Under other limits, the stretches that are still kept are counted afresh.
        kept = stored
            ?? new SensorWindowState(
                settings.Fingerprint,
                PeakMerger.For(settings.Sensors.Length),
                PeakMerger.For(settings.Sensors.Length),
                long.MinValue,
                long.MinValue,
                null
            );
        Tally = new GaidaiTally(settings.Sensors, settings.ConditioningPeaks, kept.Counts);
    }

    public GaidaiTally Tally { get; }

    /// <summary>Stores a stretch for all of a site's assets.</summary>
    public static void Keep(IState state, SensorBlock block) => state.Save(Blocks, block, KeyOf(block.End));

    /// <summary>Forgets the stretches that have left every window.</summary>
    public static void Forget(IState state, SensorBlock newest, long window) =>
        state.Trim(Blocks, KeyOf(newest.End - window) + 1);

    /// <summary>Moves the window on to end with a stretch that has been kept, and gives that stretch's peaks.</summary>
    public ScaledPeaks MoveTo(SensorBlock newest, long window)
    {
        ScaledPeaks Count(SensorBlock block, PeakMerger merger, int sign)
        {
            var peaks = merger.Next(block.Points(), block.Channels, block.Seconds, Tally);
            Tally.Add(peaks, sign);
            return peaks;
        }

        IEnumerable<SensorBlock> Between(long after, long upTo) =>
            state.Range(Blocks, after + 1, upTo).Select(entry => StoredJson.Plain.Decode<SensorBlock>(entry.Value));

        var end = KeyOf(newest.End);
        var start = KeyOf(newest.End - window);
        foreach (var block in Between(kept.Added, end - 1))
        {
            Count(block, kept.Head, 1);
        }

        var added = Count(newest, kept.Head, 1);
        foreach (var block in Between(kept.Removed, start))
        {
            Count(block, kept.Tail, -1);
        }

        kept = kept with { Added = end, Removed = Math.Max(kept.Removed, start) };
        return added;
    }

    public void Save() => state.Save(collection, kept with { Counts = Tally.Encode() });

    // Microseconds, rounded up: a stretch that a pause has cut short ends just after its last sample.
    private static long KeyOf(double end) => (long)Math.Ceiling(end * 1e6);

    private sealed record SensorWindowState(
        [property: JsonPropertyName("fingerprint")] string Fingerprint,
        [property: JsonPropertyName("head")] PeakMerger Head,
        [property: JsonPropertyName("tail")] PeakMerger Tail,
        [property: JsonPropertyName("added")] long Added,
        [property: JsonPropertyName("removed")] long Removed,
        [property: JsonPropertyName("counts")] byte[]? Counts
    );
}
