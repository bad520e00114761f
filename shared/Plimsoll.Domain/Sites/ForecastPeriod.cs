using System.Text.Json.Serialization;

namespace Plimsoll.Domain.Sites;

/// <summary>
/// The steps that start after <paramref name="From"/> and up to <paramref name="To"/> seconds from the start of the
/// present one.
/// </summary>
internal readonly record struct ForecastPeriod(
    [property: JsonPropertyName("from")] long From,
    [property: JsonPropertyName("to")] long To
);
