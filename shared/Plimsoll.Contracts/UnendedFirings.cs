using System.Text.Json.Serialization;
using Plimsoll.Common;

namespace Plimsoll.Contracts;

/// <summary>Firings that a hook has had, and whose ends the Publish stage does not know that it still owes.</summary>
internal sealed record UnendedFirings(
    [property: JsonPropertyName("hook")] string HookId,
    [property: JsonPropertyName("firings")] AlertEvent[] Firings
) : Message;
