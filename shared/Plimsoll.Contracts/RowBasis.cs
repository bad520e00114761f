using System.Text.Json.Serialization;
using Plimsoll.Reliability.Methods;

namespace Plimsoll.Contracts;

/// <summary>What a row rests on that is not among its columns.</summary>
/// <param name="Method">How the row's pf_now was found.</param>
/// <param name="Issued">When the weather forecast that it had was issued, if it had one.</param>
internal readonly record struct RowBasis(
    [property: JsonPropertyName("method")] SolvedBy Method,
    [property: JsonPropertyName("issued")] long? Issued
);
