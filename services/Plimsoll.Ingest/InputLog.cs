using System.IO.Compression;
using System.Text.Json;
using Plimsoll.Common;
using Plimsoll.Contracts;
using Plimsoll.Ingest.Corrections;
using Plimsoll.Streaming.State;

namespace Plimsoll.Ingest;

/// <summary>
/// A site's inputs in their order of arrival, numbered from 1, as compressed JSON. Sending them through the stages
/// again reproduces every result.
/// </summary>
internal static class InputLog
{
    private static readonly LogKey<Message> Key = new("log") { Codec = new(Compress, Decompress) };

    public static void Append(IState state, long number, Message input)
    {
        state.Put(Key, number, input);
        Hindsight.Note(state, number, input);
    }

    /// <summary>The inputs as they would have been without the mistakes that operators have corrected since.</summary>
    public static IEnumerable<Message> Read(IStateReader state)
    {
        var hindsight = new Hindsight(state);
        return state.Between(Key, 1, long.MaxValue).Select(entry => hindsight.Rewrite(entry.Number, entry.Value));
    }

    /// <summary>The entries from a number on, not yet decoded, so that a damaged one hides no other.</summary>
    public static IEnumerable<(long Number, byte[] Bytes)> ReadStored(IStateReader state, long first) =>
        state.Range(Key.Collection, first, long.MaxValue);

    /// <summary>The input that an entry holds; null if the entry is damaged.</summary>
    public static Message? TryDecode(byte[] bytes)
    {
        try
        {
            return Decompress(bytes);
        }
        catch (Exception error) when (error is JsonException or InvalidDataException or InvalidOperationException)
        {
            return null;
        }
    }

    private static byte[] Compress(Message input)
    {
        using var compressed = new MemoryStream();
        using (var brotli = new BrotliStream(compressed, CompressionLevel.Fastest, leaveOpen: true))
        {
            brotli.Write(MessageTypes.Json.Encode(input));
        }

        return compressed.ToArray();
    }

    private static Message Decompress(byte[] compressed)
    {
        using var brotli = new BrotliStream(new MemoryStream(compressed), CompressionMode.Decompress);
        using var json = new MemoryStream();
        brotli.CopyTo(json);
        return MessageTypes.Json.Decode<Message>(json.ToArray());
    }
}
