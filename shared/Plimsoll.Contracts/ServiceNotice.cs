using System.Text.Json.Serialization;
using Plimsoll.Common;

namespace Plimsoll.Contracts;

/// <summary>
/// Something is wrong with the service though the site is still judged, or with no <paramref name="Fault"/> no longer.
/// </summary>
internal sealed record ServiceNotice(
    [property: JsonPropertyName("subject")] string Subject,
    [property: JsonPropertyName("fault")] string? Fault,
    [property: JsonPropertyName("time")] long Time
) : Message;
