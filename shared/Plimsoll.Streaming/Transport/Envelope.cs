using Plimsoll.Contracts;
using Plimsoll.Contracts.Messages;

namespace Plimsoll.Streaming.Transport;

/// <summary>A batch of one site's messages on its way between two stages.</summary>
/// <param name="Site">The site's name.</param>
/// <param name="Sequence">Its place in that site's stream between those stages, from 1 and without gaps.</param>
/// <param name="Version">The version of the body's format.</param>
/// <param name="Body">The messages, as JSON.</param>
internal sealed record Envelope(string Site, long Sequence, int Version, byte[] Body)
{
    public const int CurrentVersion = 1;

    public static Envelope Of(string site, long sequence, IReadOnlyList<Message> batch) => new(site, sequence, CurrentVersion, Json.Encode(batch));

    public IReadOnlyList<Message> Open() => Version == CurrentVersion
        ? Json.Decode<Message[]>(Body)
        : throw new InvalidDataException($"The message has format {Version}, and this release reads format {CurrentVersion}. Upgrade this process.");
}
