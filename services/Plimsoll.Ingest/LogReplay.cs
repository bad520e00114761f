using System.Text.Json.Serialization;
using Plimsoll.Common;
using Plimsoll.Contracts;
using Plimsoll.Domain.Sites;
using Plimsoll.Ingest.Corrections;
using Plimsoll.Streaming.Repair;
using Plimsoll.Streaming.State;

namespace Plimsoll.Ingest;

/// <summary>Makes Ingest's outputs again from its log, a part at a time, for a rebuild of the later stages.</summary>
internal static class LogReplay
{
    // Other sites wait while a part is handled, and each part costs every stage a transaction.
    private const int InputsInAPart = 512;
    private const int BytesInAPart = 1 << 20;

    private static readonly StateKey<Position> PositionKey = new("replayed");

    /// <param name="site">The site, under its present file.</param>
    /// <param name="stored">Ingest's own state, which holds the log.</param>
    /// <param name="scratch">The state that the earlier parts have made.</param>
    /// <returns>The outputs of the next part. Those of the last end with <see cref="RebuildEnded"/>.</returns>
    public static IReadOnlyList<Message> NextPart(Site site, IStateReader stored, IState scratch)
    {
        var position = scratch.Edit(PositionKey, () => new Position());
        var inputs = new List<Message>();
        var isLast = ReadPart(stored, position, inputs);
        List<Message> outputs = [.. new IngestStage(logs: false).Step(site, scratch, inputs)];
        if (isLast)
        {
            outputs.Add(new RebuildEnded(position.LastRead, position.Unreadable));
        }

        return outputs;
    }

    /// <returns>Whether the log has ended.</returns>
    private static bool ReadPart(IStateReader stored, Position position, List<Message> inputs)
    {
        var hindsight = new Hindsight(stored);
        var count = 0;
        var bytes = 0L;
        foreach (var entry in InputLog.ReadStored(stored, position.LastRead + 1))
        {
            if (count >= InputsInAPart || bytes >= BytesInAPart)
            {
                return false;
            }

            position.LastRead = entry.Number;
            bytes += entry.Bytes.Length;
            if (InputLog.TryDecode(entry.Bytes) is { } input)
            {
                inputs.Add(hindsight.Rewrite(entry.Number, input));
                count += input is Observed observed ? observed.Observations.Length : 1;
            }
            else
            {
                position.Unreadable++;
            }
        }

        return true;
    }

    private sealed class Position
    {
        [JsonPropertyName("last_read")]
        public long LastRead { get; set; }

        [JsonPropertyName("unreadable")]
        public long Unreadable { get; set; }
    }
}
