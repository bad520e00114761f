using System.Text.Json.Serialization;
using Plimsoll.Common;
using Plimsoll.Contracts;
using Plimsoll.Domain.Sites;
using Plimsoll.Domain.Status;
using Plimsoll.Publish.Results;
using Plimsoll.Streaming.State;

namespace Plimsoll.Publish.Recovery;

/// <summary>
/// Where the alerts that were published differ from those that the Risk stage knows: during and after a rebuild, and
/// when a site was removed and has come back.
/// </summary>
internal sealed class AlertContinuity
{
    public static StateKey<AlertContinuity> Key { get; } = new("continuity");

    [JsonPropertyName("rebuild")]
    public RebuildInProgress? Rebuild { get; set; }

    /// <summary>
    /// The episodes that were published as firing and that a rebuild did not make again, as under a changed site file.
    /// The Risk stage will never end them.
    /// </summary>
    [JsonPropertyName("orphans")]
    public List<string> Orphans { get; set; } = [];

    /// <summary>The firings that were ended only because the site was removed.</summary>
    [JsonPropertyName("suspended")]
    public List<AlertEvent> Suspended { get; init; } = [];

    /// <summary>
    /// By the Risk stage's id, the id under which an episode goes on after the site has come back. A receiver would
    /// drop a firing whose id it has seen.
    /// </summary>
    [JsonPropertyName("renewed")]
    public Dictionary<string, string> RenewedIds { get; init; } = [];

    public AlertEvent UnderPublishedId(AlertEvent change)
    {
        if (!RenewedIds.TryGetValue(change.Alert.Id, out var id))
        {
            return change;
        }

        if (!change.Firing)
        {
            RenewedIds.Remove(change.Alert.Id);
        }

        return change with
        {
            Alert = change.Alert with { Id = id },
        };
    }

    /// <summary>The ends of all that is firing at a site that has been removed.</summary>
    public List<AlertEvent> Suspend(Site site, SiteSummary summary, long time)
    {
        const string Why = "the site was removed, and is no longer watched. This is no all-clear.";
        Suspended.AddRange(summary.Firing.Where(fired => !ServiceAlerts.Includes(fired.Alert)));
        summary.Parked.Clear();
        return summary.Firing.ConvertAll(fired =>
            EndOf(fired, time, $"{TitleOf(fired, site)} has ended: {Why}", AlertEvent.Removed)
        );
    }

    /// <summary>The firings that go on, now that their site is back.</summary>
    public List<AlertEvent> Resume(long time)
    {
        var firings = new List<AlertEvent>();
        foreach (var fired in Suspended)
        {
            var lastId = fired.Alert.Id;
            var newId = Digest.ShortHash($"{lastId}/{time}");
            var idAtRisk = RenewedIds.FirstOrDefault(renewed => renewed.Value == lastId).Key ?? lastId;
            RenewedIds[idAtRisk] = newId;
            if (Orphans.Remove(lastId))
            {
                Orphans.Add(newId);
            }

            firings.Add(fired with { Alert = fired.Alert with { Id = newId }, Belated = false });
        }

        Suspended.Clear();
        return firings;
    }

    /// <summary>Ends a rebuild, and gives the firings that the store lacks or has in another state.</summary>
    public List<AlertEvent> EndRebuild(SiteSummary summary)
    {
        var rebuilt = Rebuild?.Firing ?? [];
        Rebuild = null;
        var stored = summary.Firing.Where(fired => !ServiceAlerts.Includes(fired.Alert)).ToList();
        var storedIds = stored.ConvertAll(fired => fired.Alert.Id);
        Orphans = [.. storedIds.Except(rebuilt.Select(fired => fired.Alert.Id))];

        bool IsStored(AlertEvent fired) =>
            stored.Exists(known => known.Alert.Id == fired.Alert.Id && (known.Notify || !fired.Notify));

        // A belated firing changes no history.
        return rebuilt
            .Where(fired => !IsStored(fired))
            .Select(fired => fired with { Belated = storedIds.Contains(fired.Alert.Id) })
            .ToList();
    }

    /// <summary>The ends of the orphans that the newest rows show to be over, if those are fresh at a time.</summary>
    public List<AlertEvent> EndOrphans(Site site, SiteSummary summary, long now)
    {
        bool IsFresh(long time) => now - time <= site.StaleAfter;
        var ofAssets = summary.Latest.Values.Where(row => IsFresh(row.Time));
        return EndOrphans(site, summary, [.. ofAssets, .. summary.Operations.Values.Where(row => IsFresh(row.Time))]);
    }

    /// <summary>The ends of the orphans that new rows show to be over.</summary>
    public List<AlertEvent> EndOrphans(Site site, SiteSummary summary, IReadOnlyList<Message> published)
    {
        var rows = published.Select(message => NewestRow.Of(message, summary.Last())).OfType<NewestRow>().ToList();
        var orphans = summary.Firing.FindAll(fired => Orphans.Contains(fired.Alert.Id));
        var others = summary.Firing.Except(orphans).Select(fired => fired.Alert).ToList();
        var ends = new List<AlertEvent>();
        foreach (var orphan in orphans.Where(orphan => !others.Exists(other => KeepsOpen(other, orphan.Alert))))
        {
            if (rows.FindLast(row => ShowsEnd(site, row, orphan.Alert)) is { } row)
            {
                const string Why = "it began before a rebuild, and the newest data does not raise it.";
                var reason = IsRuleGone(site, orphan.Alert) ? AlertEvent.Removed : null;
                ends.Add(EndOf(orphan, row.Time, $"{TitleOf(orphan, site)} is over: {Why}", reason));
                Orphans.Remove(orphan.Alert.Id);
            }
        }

        return ends;
    }

    private static string TitleOf(AlertEvent fired, Site site) =>
        BuiltInAlerts.Title(fired.Alert.Name, fired.Alert.Asset, site.Name);

    private static AlertEvent EndOf(AlertEvent fired, long time, string text, string? reason) =>
        new(fired.Alert, Firing: false, Math.Max(time, fired.Alert.Since), text)
        {
            Notify = fired.Notify,
            Reason = reason,
        };

    private static bool IsRuleGone(Site site, Alert orphan) =>
        !BuiltInAlerts.All.Contains(orphan.Name) && !site.Alerts.Any(rule => rule.Column == orphan.Figure);

    private static bool KeepsOpen(Alert other, Alert orphan) =>
        other.Name == orphan.Name
        || other.Name == BuiltInAlerts.FeedSilent
        || (other.Figure is not null && other.Figure == orphan.Figure);

    private static bool ShowsEnd(Site site, NewestRow row, Alert orphan)
    {
        if (row.Name != orphan.Asset && site.HasAssetOrOperation(orphan.Asset))
        {
            return false;
        }

        var rules = site.Alerts.Where(rule => rule.Column == orphan.Figure && rule.Assets.Contains(row.Name)).ToList();
        if (rules.Count == 0)
        {
            return true;
        }

        return row.GoodValue(orphan.Figure!) is { } value && rules.TrueForAll(rule => rule.Clears(value));
    }

    /// <summary>The newest row of an asset, of its sensors or of an operation.</summary>
    /// <param name="Name">That of the asset or the operation.</param>
    /// <param name="Time">The time of its newest observation.</param>
    /// <param name="GoodValue">Gives a column's value, unless it is unknown, inferred or suspect.</param>
    private sealed record NewestRow(string Name, long Time, Func<string, double?> GoodValue)
    {
        public static NewestRow? Of(Message message, long? newestStart) =>
            message switch
            {
                RiskRow row when row.Start == newestStart => Of(row),
                SensorRow sensors => Of(sensors.Row),
                OperationRow row when row.Start == newestStart => Of(row),
                _ => null,
            };

        private static bool IsSuspect(RowStatus status) =>
            status.Notes.Any(note => note.Remark.Reason == Reason.Suspect);

        private static NewestRow Of(RiskRow row) =>
            new(row.Asset, row.Time, column =>
                row.IsIncomplete(column) || IsSuspect(row.Status) ? null : row.WatchedValue(column)
            );

        private static NewestRow Of(OperationRow row) =>
            new(row.Operation, row.Time, figure =>
                row.IsIncomplete() || IsSuspect(row.Status) ? null : row.WatchedValue(figure)
            );
    }
}
