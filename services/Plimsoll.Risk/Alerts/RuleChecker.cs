using Plimsoll.Common;
using Plimsoll.Domain.Figures;
using Plimsoll.Domain.Sites;

namespace Plimsoll.Risk.Alerts;

/// <summary>Applies a site's alert rules to rows. Doubtful data may fire an alert, but only good data clears one.</summary>
internal sealed class RuleChecker(Site site, AlertLifecycle alerts)
{
    public void Check(WatchedRow row)
    {
        var isSensorRow = row.Sea is null;
        foreach (var rule in site.Alerts)
        {
            if (rule.Assets.Contains(row.Asset.Name) && WatchesSensors(rule, row) == isSensorRow)
            {
                CheckRule(rule, row);
            }
        }
    }

    private bool WatchesSensors(AlertRule rule, WatchedRow row) =>
        site.Sensors is not null && SiteColumns.IsOfSensors(row.Asset, rule.Column);

    private void CheckRule(AlertRule rule, WatchedRow row)
    {
        var watch = alerts.WatchFor(rule.Name, row.Asset.Name, rule.Column);
        var value = row.ValueFor(rule);
        var isDoubtful = row.IsDoubtfulFor(rule);

        // The past is not reopened: a late row that is no longer news only shows how far the figure is known.
        if (row.Row.Late && !row.IsFresh)
        {
            if (value is not null && !isDoubtful)
            {
                ShortenBlindness(rule, row);
            }

            return;
        }

        CheckSight(rule, row, isKnown: value is not null, isDoubtful);
        if (value is { } known)
        {
            if (rule.Fires(known))
            {
                FireWhenDue(rule, watch, row, known);
            }
            else if (!isDoubtful)
            {
                ClearIfCalm(rule, watch, row, known);
            }
        }

        // An alert that old data raised is notified if it is still firing when the data reaches the present.
        watch.RestsOnFreshData = watch.Fired is not null && (watch.RestsOnFreshData || row.IsFresh);
        alerts.NotifyIfOwed(watch);
    }

    private void FireWhenDue(AlertRule rule, Watch watch, WatchedRow watched, double value)
    {
        var row = watched.Row;
        var wasInLastEpisode =
            row.Late && row.Start <= watch.HeldUntil && row.Start + site.Step > watch.LastFired && watch.LastFired != 0;
        if (wasInLastEpisode && watch.PendingSince is null)
        {
            return;
        }

        watch.HeldUntil = Math.Max(row.Start, watch.HeldUntil ?? row.Start);
        watch.PendingSince ??= row.Time;
        if (Math.Max(0, row.Time - watch.PendingSince.Value) >= rule.Pending)
        {
            var summary = $"{rule.Column} is {value:g3}, {(rule.Rising ? "above" : "below")} {rule.FireLevel:g3}.";
            alerts.Fire(
                watch,
                rule.Severity,
                new AlertCause(row.Time, summary, value, rule.FireLevel),
                watched.IsFresh
            );
        }
    }

    private void ClearIfCalm(AlertRule rule, Watch watch, WatchedRow watched, double value)
    {
        var row = watched.Row;
        var isOvertaken = row.Late && row.Start < watch.HeldUntil;
        if (isOvertaken || !watched.MayClear(watch))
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
        else if (watch.Fired is not null)
        {
            watch.HeldUntil = row.Start;
        }
    }

    private void ShortenBlindness(AlertRule rule, WatchedRow watched)
    {
        var watch = alerts.WatchFor(BuiltInAlerts.FigureUnknown, watched.Asset.Name, rule.Column);
        if (watch.PendingSince < watched.Row.Time)
        {
            watch.PendingSince = watched.Row.Time;
        }
    }

    /// <summary>Raises an alert of its own when a rule has had no good value for too long.</summary>
    private void CheckSight(AlertRule rule, WatchedRow watched, bool isKnown, bool isDoubtful)
    {
        var row = watched.Row;
        var watch = alerts.WatchFor(BuiltInAlerts.FigureUnknown, row.Asset, rule.Column);

        // A dead sensor has an alert of its own.
        var isSensorRow = watched.Sea is null;
        if (isKnown && (!isDoubtful || isSensorRow))
        {
            if (watched.MayClear(watch))
            {
                alerts.Clear(watch, new AlertCause(row.Time, $"{rule.Column} is known again."));
            }

            return;
        }

        if (row.Late)
        {
            return;
        }

        watch.PendingSince ??= row.Time;
        var since = watch.PendingSince.Value;
        if (row.Time - since >= site.StaleAfter)
        {
            var state = isKnown ? "rested on inferred or suspect data" : "been unknown";
            var summary =
                $"{rule.Column} has {state} since {IsoTime.Format(since)}, so its alerts are blind. "
                + $"Status: {row.Status}.";
            alerts.Fire(watch, Severity.Warning, new AlertCause(row.Time, summary), watched.IsFresh);
        }
    }
}
