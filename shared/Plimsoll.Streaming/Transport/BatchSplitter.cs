using Plimsoll.Common;

namespace Plimsoll.Streaming.Transport;

/// <summary>Cuts a batch into envelopes that a broker will take.</summary>
internal static class BatchSplitter
{
    /// <summary>RabbitMQ 4 refuses a message over 16 MiB, and base64 adds a third to a body on its way.</summary>
    public const int LargestBody = 4 << 20;

    /// <summary>
    /// The batch's messages in their order. Only an envelope of a single message can exceed the limit.
    /// </summary>
    /// <param name="batch">The messages.</param>
    /// <param name="wrap">Makes an envelope of some of them.</param>
    public static List<Envelope> Split(Message[] batch, Func<Message[], Envelope> wrap)
    {
        var whole = wrap(batch);
        if (whole.Body.Length <= LargestBody || batch.Length == 1)
        {
            return [whole];
        }

        var parts = (whole.Body.Length / LargestBody) + 1;
        var messagesInAPart = (batch.Length + parts - 1) / parts;
        return [.. batch.Chunk(messagesInAPart).SelectMany(part => Split(part, wrap))];
    }
}
