using System.Text.Json.Serialization;

namespace Plimsoll.Domain.Assets;

/// <summary>
/// Which response a message is about. A message with another definition is from before the site file changed, and is
/// ignored.
/// </summary>
internal sealed record ResponseKey(
    [property: JsonPropertyName("asset")] string Asset,
    [property: JsonPropertyName("response")] string Response,
    [property: JsonPropertyName("definition")] string Definition
);
