using System.Text.Json.Serialization;
using Plimsoll.Common;

namespace Plimsoll.Contracts;

/// <summary>No sample has come for too long.</summary>
internal sealed record SensorsSilent([property: JsonPropertyName("time")] long Time) : Message;
