using System.Text.Json.Serialization;
using Plimsoll.Common;
using Plimsoll.Contracts;
using Plimsoll.Domain.Assets;
using Plimsoll.Statistics.Signals;
using Plimsoll.Streaming.State;

namespace Plimsoll.Risk.Sensors;

/// <summary>
/// The Gaidai counts of one asset's sensors over the recent past. Each block is counted as it comes, and counted again
/// to be taken away as it leaves.
/// </summary>
internal sealed class SensorWindow
{
    // The stored counts in it are out of date: Tally has the present ones, and is encoded once, at the end of the step.
    private StoredWindow stored;

    private SensorWindow(GaidaiSettings settings, StoredWindow stored)
    {
        this.stored = stored;
        Tally = new GaidaiTally(settings.Sensors, settings.ConditioningPeaks, stored.Counts);
    }

    public GaidaiTally Tally { get; }

    public static StateKey<SensorWindow> KeyFor(Asset asset) =>
        new($"sensors/window/{asset.Name}")
        {
            Codec = new ValueCodec<SensorWindow>(window => window.Encode(), bytes => Decode(bytes, asset.Gaidai!)),
        };

    public static SensorWindow Empty(GaidaiSettings settings)
    {
        var empty = new StoredWindow(
            settings.Fingerprint,
            Head: PeakMerger.ForLimits(settings.Sensors.Length),
            Tail: PeakMerger.ForLimits(settings.Sensors.Length),
            LastAdded: long.MinValue,
            LastRemoved: long.MinValue,
            Counts: null
        );
        return new SensorWindow(settings, empty);
    }

    /// <summary>Moves the window on to end with the newest block.</summary>
    /// <param name="newest">That block.</param>
    /// <param name="length">The window's length, in seconds.</param>
    /// <param name="blocks">The stored blocks.</param>
    /// <returns>The peaks of the newest block.</returns>
    public ScaledPeaks MoveTo(SensorBlock newest, long length, SensorBlocks blocks)
    {
        var end = SensorBlocks.NumberAt(newest.End);
        var start = SensorBlocks.NumberAt(newest.End - length);

        // A window that has been begun anew first catches up with the blocks that are still stored.
        foreach (var block in blocks.Between(stored.LastAdded, end - 1))
        {
            Count(block, stored.Head, sign: 1);
        }

        var newestPeaks = Count(newest, stored.Head, sign: 1);
        foreach (var block in blocks.Between(stored.LastRemoved, start))
        {
            Count(block, stored.Tail, sign: -1);
        }

        stored = stored with { LastAdded = end, LastRemoved = Math.Max(stored.LastRemoved, start) };
        return newestPeaks;
    }

    /// <summary>Counts that were made under other limits are dropped.</summary>
    private static SensorWindow Decode(byte[] bytes, GaidaiSettings settings)
    {
        var stored = StoredJson.Plain.Decode<StoredWindow>(bytes);
        return stored.Fingerprint == settings.Fingerprint ? new SensorWindow(settings, stored) : Empty(settings);
    }

    private byte[] Encode() => StoredJson.Plain.Encode(stored with { Counts = Tally.Encode() });

    private ScaledPeaks Count(SensorBlock block, PeakMerger merger, int sign)
    {
        var peaks = merger.Next(block.Points(), block.Channels, block.Seconds, Tally);
        Tally.Add(peaks, sign);
        return peaks;
    }

    /// <param name="Fingerprint">The limits that were counted.</param>
    /// <param name="Head">Merges the peaks of the blocks that come.</param>
    /// <param name="Tail">Merges the peaks of the blocks that leave, just as the head did.</param>
    /// <param name="LastAdded">The number up to which blocks have been counted.</param>
    /// <param name="LastRemoved">The number up to which they have been taken away.</param>
    /// <param name="Counts">The encoded tally.</param>
    private sealed record StoredWindow(
        [property: JsonPropertyName("fingerprint")] string Fingerprint,
        [property: JsonPropertyName("head")] PeakMerger Head,
        [property: JsonPropertyName("tail")] PeakMerger Tail,
        [property: JsonPropertyName("added")] long LastAdded,
        [property: JsonPropertyName("removed")] long LastRemoved,
        [property: JsonPropertyName("counts")] byte[]? Counts
    );
}
