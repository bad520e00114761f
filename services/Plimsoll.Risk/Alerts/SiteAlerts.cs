using Plimsoll.Common;
using Plimsoll.Contracts;
using Plimsoll.Domain.Assets;
using Plimsoll.Domain.Figures;
using Plimsoll.Domain.Sea;
using Plimsoll.Domain.Sites;

namespace Plimsoll.Risk.Alerts;

/// <summary>
/// The conditions under which a site's alerts fire and clear. Missing data has alerts of its own, and clears nothing.
/// </summary>
internal sealed class SiteAlerts(Site site, AlertLifecycle alerts)
{
    /// <summary>
    /// Takes in a tick, a silence, or word of the feed or the sensors. Other messages change nothing.
    /// </summary>
    public void Apply(Message message)
    {
        switch (message)
        {
            case ClockTick tick:
                alerts.AdvanceClock(tick.Time);
                break;
            case Silence silence:
                alerts.AddSilence(silence);
                break;
            case SensorsSilent silent:
                FireSensorsSilent(silent.Time);
                break;
            case FeedStatus { State: FeedState.Silent } feed:
                FireFeedSilent(feed.Since, isDataFresh: true, feed.Notice);
                break;
            case FeedStatus { State: FeedState.Live } feed:
                ClearFeedSilent(feed.Since);
                break;
        }
    }

    /// <summary>Records a gap in the sea states that no tick has noticed, as in a replay or a back-fill.</summary>
    public void CheckForGap(SeaState sea, SeaState? previous)
    {
        alerts.AdvanceClock(sea.ReceivedAt);
        if (previous is null || sea.Time - previous.Time <= site.StaleAfter)
        {
            return;
        }

        if (alerts.WatchFor(BuiltInAlerts.FeedSilent).Fired is null)
        {
            var isReplay = sea.ReceivedAt is null;
            FireFeedSilent(previous.Time + site.StaleAfter, isDataFresh: isReplay, notice: null);
            ClearFeedSilent(sea.Time);
        }
    }

    /// <summary>Applies the rules on figures of the sea state to one of its rows.</summary>
    /// <param name="row">One asset's figures in one step.</param>
    /// <param name="receivedAt">When its data came from a live feed; null in a replay.</param>
    public void CheckRow(RiskRow row, long? receivedAt) =>
        CheckRules(row, IsFresh(row, receivedAt), isSensorRow: false);

    /// <summary>Checks that an asset's sensors are alive, and applies the rules on their figures.</summary>
    public void CheckSensorRow(Asset asset, RiskRow row, SensorBlock block)
    {
        alerts.AdvanceClock(block.ReceivedAt);
        var isDataFresh = IsFresh(row, block.ReceivedAt);
        var watch = alerts.WatchFor(BuiltInAlerts.SensorDead, asset.Name);
        var dead = asset.Sensors.Intersect(block.Dead).ToList();
        if (dead.Count > 0)
        {
            var summary = $"silent or flat: {string.Join(", ", dead)}. Its figures are partial, and clear no alert.";
            alerts.Fire(watch, Severity.Warning, new AlertCause(row.Time, summary), isDataFresh);
        }
        else
        {
            alerts.Clear(watch, new AlertCause(row.Time, "all its sensors are alive again."));
        }

        CheckRules(row, isDataFresh, isSensorRow: true);
    }

    /// <summary>
    /// Ends the alerts whose rule has left the site file, and notifies the hooks of those that a silence no longer
    /// covers. It is called once a batch.
    /// </summary>
    public void Review(long time)
    {
        foreach (var watch in alerts.Watches.Where(watch => !IsStillDefined(watch)).ToList())
        {
            var cause = new AlertCause(Math.Max(time, watch.LastFired), "its rule was removed from the site file.");
            alerts.Remove(watch, cause);
        }

        foreach (var watch in alerts.Watches)
        {
            alerts.NotifyIfOwed(watch);
        }
    }

    /// <summary>Whether a row was made while its data was still news. In a replay every row is.</summary>
    private bool IsFresh(RiskRow row, long? receivedAt) =>
        receivedAt is not { } received || received - row.Time <= site.StaleAfter;

    private void CheckRules(RiskRow row, bool isDataFresh, bool isSensorRow)
    {
        foreach (var rule in site.Alerts)
        {
            if (rule.Assets.Contains(row.Asset) && WatchesSensors(rule, row.Asset) == isSensorRow)
            {
                CheckRule(rule, row, isDataFresh);
            }
        }
    }

    private bool WatchesSensors(AlertRule rule, string assetName) =>
        site.Sensors is not null
        && SiteColumns.IsOfSensors(site.Assets.First(asset => asset.Name == assetName), rule.Column);

    private void CheckRule(AlertRule rule, RiskRow row, bool isDataFresh)
    {
        var watch = alerts.WatchFor(rule.Name, row.Asset, rule.Column);
        var unknownWatch = alerts.WatchFor(BuiltInAlerts.FigureUnknown, row.Asset, rule.Column);
        if (row.Values.TryGetValue(rule.Column, out var value))
        {
            alerts.Clear(unknownWatch, new AlertCause(row.Time, $"{rule.Column} is known again."));
            CheckValue(rule, watch, row, value, isDataFresh);
        }
        else
        {
            CheckUnknownFigure(unknownWatch, row, isDataFresh);
        }

        // An alert that old data raised is notified if it is still firing when the data reaches the present.
        watch.RestsOnFreshData = watch.Fired is not null && (watch.RestsOnFreshData || isDataFresh);
        alerts.NotifyIfOwed(watch);
    }

    private void CheckValue(AlertRule rule, Watch watch, RiskRow row, double value, bool isDataFresh)
    {
        if (rule.Fires(value))
        {
            watch.PendingSince ??= row.Time;
            if (row.Time - watch.PendingSince.Value >= rule.Pending)
            {
                var summary = $"{rule.Column} is {value:g3}, {(rule.Rising ? "above" : "below")} {rule.FireLevel:g3}.";
                alerts.Fire(
                    watch,
                    rule.Severity,
                    new AlertCause(row.Time, summary, value, rule.FireLevel),
                    isDataFresh
                );
            }

            return;
        }

        // An inferred or partial figure may raise an alert, but a sensor that died in the storm is no sign of calm.
        if (Catalogue.Find(rule.Column) is { } figure && row.Status.IsIncomplete(figure))
        {
            return;
        }

        watch.PendingSince = null;
        if (rule.Clears(value))
        {
            var summary =
                $"{rule.Column} is {value:g3}, back {(rule.Rising ? "below" : "above")} {rule.ClearLevel:g3}.";
            alerts.Clear(watch, new AlertCause(row.Time, summary, value, rule.ClearLevel));
        }
    }

    private void CheckUnknownFigure(Watch watch, RiskRow row, bool isDataFresh)
    {
        watch.PendingSince ??= row.Time;
        var since = watch.PendingSince.Value;
        if (row.Time - since < site.StaleAfter)
        {
            return;
        }

        var summary =
            $"{watch.Figure} has been unknown since {IsoTime.Format(since)}, so its alerts are blind. "
            + $"Status: {row.Status}.";
        alerts.Fire(watch, Severity.Warning, new AlertCause(row.Time, summary), isDataFresh);
    }

    private void FireSensorsSilent(long time)
    {
        var cause = new AlertCause(time, "no sample has come from its sensors, so their figures are unknown.");
        foreach (var asset in site.Assets.Where(asset => asset.HasSensors))
        {
            alerts.Fire(
                alerts.WatchFor(BuiltInAlerts.SensorDead, asset.Name),
                Severity.Warning,
                cause,
                isDataFresh: true
            );
        }
    }

    private void FireFeedSilent(long time, bool isDataFresh, string? notice)
    {
        var summary =
            $"no observation for {Duration.Format(site.StaleAfter)}, so the present risk is unknown. {notice}";
        var cause = new AlertCause(time, summary.TrimEnd());
        alerts.Fire(alerts.WatchFor(BuiltInAlerts.FeedSilent), Severity.Critical, cause, isDataFresh);
    }

    private void ClearFeedSilent(long time) =>
        alerts.Clear(
            alerts.WatchFor(BuiltInAlerts.FeedSilent),
            new AlertCause(time, "observations are arriving again.")
        );

    /// <summary>Whether the site file still has what an alert is about.</summary>
    private bool IsStillDefined(Watch watch)
    {
        if (watch.Asset is null)
        {
            return true;
        }

        if (watch.Name == BuiltInAlerts.SensorDead)
        {
            return site.Assets.Any(asset => asset.Name == watch.Asset && asset.HasSensors);
        }

        // Any rule on a figure keeps the alert that says when the figure is unknown.
        var rulesOnFigure = site.Alerts.Where(rule => rule.Column == watch.Figure && rule.Assets.Contains(watch.Asset));
        return rulesOnFigure.Any(rule => rule.Name == watch.Name || watch.Name == BuiltInAlerts.FigureUnknown);
    }
}
