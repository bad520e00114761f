using System.IO.Compression;

namespace Plimsoll.Streaming.Transport.RabbitMq;

/// <summary>
/// Compresses, for its way through the broker, a body that RabbitMQ 4 would refuse and that cannot be split: one huge
/// message, or a batch that an earlier release numbered. Every other body travels as it is.
/// </summary>
internal static class LargeBodies
{
    // In base64, and with its envelope, this stays under 16 MiB.
    private const int LargestPlainBody = 11 << 20;

    public static Envelope Compress(Envelope envelope)
    {
        if (envelope.Body.Length <= LargestPlainBody)
        {
            return envelope;
        }

        using var compressed = new MemoryStream();
        using (var gzip = new GZipStream(compressed, CompressionLevel.Optimal))
        {
            gzip.Write(envelope.Body);
        }

        return envelope with
        {
            Body = compressed.ToArray(),
        };
    }

    public static Envelope Expand(Envelope envelope)
    {
        // No JSON begins with these two bytes.
        var isGzip = envelope.Body is [0x1F, 0x8B, ..];
        if (!isGzip)
        {
            return envelope;
        }

        using var gzip = new GZipStream(new MemoryStream(envelope.Body), CompressionMode.Decompress);
        using var body = new MemoryStream();
        gzip.CopyTo(body);
        return envelope with { Body = body.ToArray() };
    }
}
