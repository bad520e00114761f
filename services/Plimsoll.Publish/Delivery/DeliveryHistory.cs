using System.Collections.Concurrent;
using System.Text.Json.Serialization;
using Microsoft.Extensions.Logging;
using Plimsoll.Common;
using Plimsoll.Contracts;
using Plimsoll.Streaming.Logging;
using Plimsoll.Streaming.Storage;

namespace Plimsoll.Publish.Delivery;

/// <summary>What came of sending one notice to one hook.</summary>
/// <param name="Receiver">The hook's label, which holds no secret.</param>
/// <param name="Notice">The id of the alert's transition.</param>
/// <param name="Alert">The alert's name.</param>
/// <param name="Asset">Its asset; null for the whole site.</param>
/// <param name="State">Firing or resolved.</param>
/// <param name="Outcome">Whether the hook took it.</param>
/// <param name="Problem">Why it did not.</param>
internal sealed record DeliveryRecord(
    [property: JsonPropertyName("receiver")] string Receiver,
    [property: JsonPropertyName("notice")] string Notice,
    [property: JsonPropertyName("alert")] string Alert,
    [property: JsonPropertyName("asset")] string? Asset,
    [property: JsonPropertyName("state")] string State,
    [property: JsonPropertyName("outcome")] DeliveryOutcome Outcome,
    [property: JsonPropertyName("problem")] string? Problem
);

/// <summary>
/// Keeps which hook was told of which alert, and when. A retry or a repeat that ends as the last did is left out.
/// </summary>
internal sealed class DeliveryHistory(Journal journal, TimeProvider clock, ILogger log)
{
    /// <summary>The name of these entries in a <see cref="Journal"/>.</summary>
    public const string Kind = "deliveries";

    private readonly ConcurrentDictionary<(string Receiver, string Episode), DeliveryRecord> newest = new();

    /// <summary>
    /// Keeps one attempt. If the disk refuses it, that is logged, since the notices must still go out.
    /// </summary>
    public void Record(string receiver, IReadOnlyList<(string Site, Message Message)> messages, DeliveryAttempt attempt)
    {
        foreach (var (site, message) in messages)
        {
            if (message is AlertEvent change)
            {
                Record(site, receiver, change, attempt);
            }
        }
    }

    private void Record(string site, string receiver, AlertEvent change, DeliveryAttempt attempt)
    {
        var alert = change.Alert;
        var record = new DeliveryRecord(
            receiver,
            change.Id(),
            alert.Name,
            alert.Asset,
            change.State(),
            attempt.Outcome,
            attempt.Problem ?? attempt.Objection
        );
        var key = (receiver, alert.Id);
        if (newest.GetValueOrDefault(key) == record)
        {
            return;
        }

        newest[key] = record;
        var isOver = !change.Firing && attempt.Outcome is not (DeliveryOutcome.Failed or DeliveryOutcome.Withheld);
        if (isOver)
        {
            newest.TryRemove(key, out _);
        }

        try
        {
            journal.Append(JournalShelf.OfSite(site), Kind, clock.GetUtcNow().ToUnixTimeSeconds(), record);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            log.Write(
                LogLevel.Warning,
                Courier.Topic,
                $"The history of deliveries cannot be kept: {error.Message}",
                site
            );
        }
    }
}
