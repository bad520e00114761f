using System.Text.Json.Serialization;
using Plimsoll.Common;

namespace Plimsoll.Contracts;

/// <summary>The steps just sent took back values that models may have been fitted to.</summary>
/// <param name="From">The start of the earliest such step.</param>
internal sealed record Corrected([property: JsonPropertyName("from")] long From) : Message;
