using System.Text.Json.Serialization;
using Plimsoll.Common;

namespace Plimsoll.Contracts;

/// <summary>
/// The newest step was found to lie ahead of the clock, so the site goes on from the last one before.
/// </summary>
/// <param name="Time">The clock's time.</param>
internal sealed record WoundBack([property: JsonPropertyName("time")] long Time) : Message;
