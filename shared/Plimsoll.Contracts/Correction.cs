using System.Text.Json.Serialization;
using Plimsoll.Common;
using Plimsoll.Domain.Sea;

namespace Plimsoll.Contracts;

/// <summary>An operator's command: some values of a span were wrong, and are retracted or replaced.</summary>
/// <param name="From">The time of the first observation that it covers.</param>
/// <param name="To">The time of the last.</param>
/// <param name="Variables">The variables whose values are taken back.</param>
/// <param name="Feed">The key of the feed that gave them; null for a site's first feed.</param>
/// <param name="Replacements">What stands in their place, in time order; empty for a retraction.</param>
/// <param name="Time">When the command was given.</param>
internal sealed record Correction(
    [property: JsonPropertyName("from")] long From,
    [property: JsonPropertyName("to")] long To,
    [property: JsonPropertyName("variables")] SeaVariable[] Variables,
    [property: JsonPropertyName("feed")] string? Feed,
    [property: JsonPropertyName("replacements")] Observation[] Replacements,
    [property: JsonPropertyName("time")] long Time
) : Message;
