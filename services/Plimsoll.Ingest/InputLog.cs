using System.IO.Compression;
using Plimsoll.Common;
using Plimsoll.Contracts;
using Plimsoll.Streaming.State;

namespace Plimsoll.Ingest;

/// <summary>A site's inputs in their order of arrival, as compressed JSON. Sending them through the stages again reproduces every result.</summary>
internal static class InputLog
{
    private const string Collection = "log";

    public static void Append(IState state, long number, Message input)
    {
        using var packed = new MemoryStream();
        using (var packer = new BrotliStream(packed, CompressionLevel.Fastest, leaveOpen: true))
        {
            packer.Write(MessageTypes.Json.Encode(input));
        }

        state.Put(Collection, number, packed.ToArray());
    }

    public static IEnumerable<Message> Read(IStateReader state) =>
        state
            .Range(Collection, 1, long.MaxValue)
            .Select(entry =>
            {
                using var unpacker = new BrotliStream(new MemoryStream(entry.Value), CompressionMode.Decompress);
                using var json = new MemoryStream();
                unpacker.CopyTo(json);
                return MessageTypes.Json.Decode<Message>(json.ToArray());
            });
}
