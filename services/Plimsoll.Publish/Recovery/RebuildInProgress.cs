using System.Text.Json.Serialization;
using Plimsoll.Common;
using Plimsoll.Contracts;
using Plimsoll.Domain.Sites;
using Plimsoll.Publish.Results;
using Plimsoll.Streaming.Repair;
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

    /// <summary>
    /// From when a new alert is news that the hooks must have, even if it is over by the end. It is null if they have
    /// been told that the site cannot be judged.
    /// </summary>
    [JsonPropertyName("news_from")]
    public long? NewsFrom { get; init; }

    /// <summary>The firing and the end of each such alert that has come and gone.</summary>
    [JsonPropertyName("passed")]
    public List<AlertEvent> Passed { get; init; } = [];

    /// <summary>The firing of each such alert, over or not.</summary>
    [JsonPropertyName("news")]
    public List<AlertEvent> News { get; init; } = [];

    public static RebuildInProgress Begin(
        Site site,
        IStateReader state,
        RebuildBegan began,
        RebuildInProgress? cutShort
    )
    {
        var summary = state.Get(ResultKeys.Summary)!;
        var hasHistory = summary.LastAlertNumber != long.MinValue;
        var history = hasHistory ? state.NewestFirst(ResultKeys.Alerts, summary.LastAlertNumber) : [];
        var newest = history
            .Select(entry => entry.Value)
            .FirstOrDefault(change => !ServiceAlerts.Includes(change.Alert));
        return new RebuildInProgress
        {
            AlertsUntil = newest?.Time ?? long.MinValue,
            SilencesUntil = summary.LastSilenceNumber,
            NewsFrom = cutShort?.NewsFrom ?? (began.IsIntended ? began.Time - site.StaleAfter : null),
            Passed = cutShort?.Passed ?? [],
            News = cutShort?.News ?? [],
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

        var isNeeded = change.Firing
            ? change.Time > AlertsUntil && !summary.FiringNumbers.ContainsKey(change.Alert.Id)
            : summary.Firing.Exists(fired => fired.Alert.Id == change.Alert.Id);
        if (isNeeded && change.Notify)
        {
            KeepIfNews(change);
        }

        return isNeeded;
    }

    private void KeepIfNews(AlertEvent change)
    {
        if (change.Firing && change.Time >= NewsFrom)
        {
            News.Add(change);
        }
        else if (!change.Firing && News.Find(fired => fired.Alert.Id == change.Alert.Id) is { } fired)
        {
            Passed.AddRange([fired, change]);
        }
    }
}
