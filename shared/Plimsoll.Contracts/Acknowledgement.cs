using System.Text.Json.Serialization;
using Plimsoll.Common;

namespace Plimsoll.Contracts;

/// <summary>
/// An operator's command: someone has seen an alert, so nobody need be reminded of it. It clears nothing.
/// </summary>
/// <param name="Episode">
/// The <see cref="Alert.Id"/> of the alert. Its next firing needs another acknowledgement.
/// </param>
/// <param name="Time">When it was given.</param>
/// <param name="Who">The name of the operator's token.</param>
/// <param name="Comment">What the operator added.</param>
internal sealed record Acknowledgement(
    [property: JsonPropertyName("episode")] string Episode,
    [property: JsonPropertyName("time")] long Time,
    [property: JsonPropertyName("who")] string Who,
    [property: JsonPropertyName("comment")] string? Comment = null
) : Message;
