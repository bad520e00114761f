using System.Text.Json.Serialization;
using Plimsoll.Common;

namespace Plimsoll.Contracts;

/// <summary>
/// The clock's time, by which a silent feed and the end of a silence are noticed. A tick that is passed on also shows
/// that the chain is moving.
/// </summary>
internal sealed record ClockTick([property: JsonPropertyName("time")] long Time) : Message;
