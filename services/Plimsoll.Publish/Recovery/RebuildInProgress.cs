using System.Text.Json.Serialization;
using Plimsoll.Common;
using Plimsoll.Contracts;
using Plimsoll.Publish.Results;
using Plimsoll.Streaming.State;

namespace Plimsoll.Publish.Recovery;

/// <summary>
/// Sifts what a rebuild sends. Rows overwrite the stored ones, but the histories of alerts and silences stay as they
/// happened, and gain only what came after them.
/// </summary>
internal sealed class RebuildInProgress
{
    /// <summary>The time of the newest event of the Risk stage in the stored history.</summary>
    [JsonPropertyName("alerts_until")]
    public long AlertsUntil { get; init; }

    /// <summary>The number of the newest entry in the stored history of silences.</summary>
    [JsonPropertyName("silences_until")]
    public long SilencesUntil { get; init; }

    /// <summary>The alerts that are firing at the point that the rebuild has reached.</summary>
    [JsonPropertyName("firing")]
    public List<AlertEvent> Firing { get; init; } = [];

    public static RebuildInProgress Begin(IStateReader state, SiteSummary summary)
    {
        var hasHistory = summary.LastAlertNumber != long.MinValue;
        var history = hasHistory ? state.NewestFirst(ResultKeys.Alerts, summary.LastAlertNumber) : [];
        var newest = history
            .Select(entry => entry.Value)
            .FirstOrDefault(change => !ServiceAlerts.Includes(change.Alert));
        return new RebuildInProgress
        {
            AlertsUntil = newest?.Time ?? long.MinValue,
            SilencesUntil = summary.LastSilenceNumber,
        };
    }

    /// <summary>Takes in a rebuilt message, and says whether the store needs it.</summary>
    public bool IsNeeded(Message message, SiteSummary summary)
    {
        if (message is Silence silence)
        {
            return EventNumbers.FirstAt(silence.Time) > SilencesUntil;
        }

        if (message is not AlertEvent change)
        {
            return true;
        }

        Firing.RemoveAll(fired => fired.Alert.Id == change.Alert.Id);
        if (change.Firing)
        {
            Firing.Add(change);
        }

        var isStoredAsFiring = summary.Firing.Exists(fired => fired.Alert.Id == change.Alert.Id);
        return change.Firing ? change.Time > AlertsUntil && !isStoredAsFiring : isStoredAsFiring;
    }
}
