using System.Text.Json.Serialization;
using MassTransit;
using Plimsoll.Common;

namespace Plimsoll.Streaming.Transport;

/// <summary>A batch of one site's messages on its way between two stages.</summary>
/// <param name="Stream">
/// The site's name. A stage's reports on itself must get past the site's data when that is parked, so they travel in a
/// stream of their own, named "site/stage".
/// </param>
/// <param name="Sequence">
/// The batch's place in that stream between those stages, from 1 and without gaps; <see cref="Unnumbered"/> for an
/// input from outside.
/// </param>
/// <param name="Version">The version of the body's format.</param>
/// <param name="Body">The messages, as JSON.</param>
/// <param name="Entered">
/// When the input behind the batch entered Ingest, in Unix milliseconds. It measures the lag, and tells a duplicate
/// from a number that a rolled-back sender has used again. No stage reads it.
/// </param>
/// <param name="Origin">The identity of the store that numbered the batch.</param>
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

    private const char StreamSeparator = '/';

    /// <summary>The messages themselves, in place of a body, while they need not outlive this process.</summary>
    internal IReadOnlyList<Message>? Unpacked { get; private init; }

    /// <summary>
    /// An envelope that holds the messages themselves. It must be packed before it is stored or leaves this process.
    /// </summary>
    public static Envelope Create(string stream, long sequence, IReadOnlyList<Message> batch)
    {
        var now = DateTimeOffset.UtcNow.ToUnixTimeMilliseconds();
        return new Envelope(stream, sequence, CurrentVersion, Body: [], Entered: now) { Unpacked = batch };
    }

    public static string SiteOf(string stream) => stream.Split(StreamSeparator)[0];

    /// <summary>The name of the stream in which a stage reports on itself.</summary>
    public static string ReportStream(string site, Address stage) => $"{site}{StreamSeparator}{stage.RoleName}";

    public static bool IsReportStream(string stream) => stream.Contains(StreamSeparator);

    public Envelope Packed(StoredJson json) =>
        Unpacked is null ? this : this with { Body = json.Encode(Unpacked), Unpacked = null };

    /// <exception cref="InvalidDataException">A later release packed the envelope.</exception>
    public IReadOnlyList<Message> Open(StoredJson json)
    {
        if (Unpacked is not null)
        {
            return Unpacked;
        }

        if (Version != CurrentVersion)
        {
            throw new InvalidDataException(
                $"The message has format {Version}, and this release reads format {CurrentVersion}. "
                    + "Upgrade this process."
            );
        }

        return json.Decode<Message[]>(Body);
    }
}
