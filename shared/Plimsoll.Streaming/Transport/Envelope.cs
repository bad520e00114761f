using System.Text.Json.Serialization;
using MassTransit;
using Plimsoll.Common;

namespace Plimsoll.Streaming.Transport;

/// <summary>A batch of one site's messages on its way between two stages.</summary>
/// <param name="Stream">
/// The site's name. What a stage says of itself travels beside the site's data, and must get past it when that is parked:
/// such a stream is named "site/stage".
/// </param>
/// <param name="Sequence">Its place in that stream between those stages, from 1 and without gaps; <see cref="Unnumbered"/> for an input from outside.</param>
/// <param name="Version">The version of the body's format.</param>
/// <param name="Body">The messages, as JSON.</param>
/// <param name="Entered">When its input entered Ingest, in Unix milliseconds. It measures the lag, and no logic reads it.</param>
/// <param name="Origin">The identity of the store that numbered it.</param>
/// <remarks>Envelopes wait in the broker across upgrades, under this URN and these names.</remarks>
[MessageUrn("Plimsoll.Streaming.Transport:Envelope")]
internal sealed record Envelope(
    [property: JsonPropertyName("stream")] string Stream,
    [property: JsonPropertyName("sequence")] long Sequence,
    [property: JsonPropertyName("version")] int Version,
    [property: JsonPropertyName("body")] byte[] Body,
    [property: JsonPropertyName("entered")] long Entered = 0,
    [property: JsonPropertyName("origin")] long Origin = 0
)
{
    public const int CurrentVersion = 1;
    public const long Unnumbered = 0;

    /// <summary>The messages themselves, in place of a body, while it need not outlive this process.</summary>
    internal IReadOnlyList<Message>? Unpacked { get; private init; }

    /// <summary>An envelope that holds the messages themselves. It must be packed before it is stored or sent out of this process.</summary>
    public static Envelope Of(string stream, long sequence, IReadOnlyList<Message> batch) =>
        new(stream, sequence, CurrentVersion, [], DateTimeOffset.UtcNow.ToUnixTimeMilliseconds()) { Unpacked = batch };

    public Envelope Packed(StoredJson json) =>
        Unpacked is null ? this : this with { Body = json.Encode(Unpacked), Unpacked = null };

    public static string SiteOf(string stream) => stream.Split('/')[0];

    public IReadOnlyList<Message> Open(StoredJson json) =>
        Unpacked is not null ? Unpacked
        : Version == CurrentVersion ? json.Decode<Message[]>(Body)
        : throw new InvalidDataException(
            $"The message has format {Version}, and this release reads format {CurrentVersion}. Upgrade this process."
        );
}
