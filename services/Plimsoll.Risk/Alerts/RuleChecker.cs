using Plimsoll.Contracts;
using Plimsoll.Domain.Sites;
using Plimsoll.Domain.Wording;

namespace Plimsoll.Risk.Alerts;

/// <summary>
/// Applies a site's alert rules to rows. Doubtful data may fire an alert, but only good data clears one.
/// </summary>
internal sealed class RuleChecker(Site site, AlertLifecycle alerts)
{
    public void Check(WatchedRow row)
    {
        foreach (var rule in site.Alerts)
        {
            if (row.IsWatchedBy(rule))
            {
                CheckRule(rule, row);
            }
        }
    }

    private void CheckRule(AlertRule rule, WatchedRow row)
    {
        var watch = alerts.WatchFor(rule.Name, row.Name, rule.Column);
        var value = row.ValueFor(rule);
        var isDoubtful = row.IsDoubtfulFor(rule);

        // The past is not reopened: a late row that is no longer news only shows how far the figure is known.
        if (row.IsLate && !row.IsFresh)
        {
            if (value is not null && !isDoubtful)
            {
                ShortenBlindness(rule, row);
            }

            return;
        }

        CheckSight(rule, row, isKnown: value is not null, isDoubtful);
        var isGoodNews = row.IsGoodNews(rule);
        if (value is { } beyond && rule.Fires(beyond))
        {
            if (!(isGoodNews && isDoubtful))
            {
                FireWhenDue(rule, watch, row, beyond);
            }
        }
        else if (value is { } known && (!isDoubtful || (isGoodNews && row.RulesOutWork)))
        {
            ClearIfCalm(rule, watch, row, known);
        }
        else if (isGoodNews && row is { RulesOutWork: true, IsLate: false })
        {
            alerts.Clear(watch, () => CauseOfEnd(rule, row, double.NaN));
        }

        // An alert that old data raised is notified if it is still firing when the data reaches the present.
        watch.RestsOnFreshData = watch.Fired is not null && (watch.RestsOnFreshData || row.IsFresh);
        alerts.NotifyIfOwed(watch);
    }

    private void FireWhenDue(AlertRule rule, Watch watch, WatchedRow row, double value)
    {
        var wasInLastEpisode =
            row.IsLate
            && row.Start <= watch.HeldUntil
            && row.Start + site.Step > watch.LastFired
            && watch.LastFired != 0;
        if (wasInLastEpisode && watch.PendingSince is null)
        {
            return;
        }

        watch.HeldUntil = Math.Max(row.Start, watch.HeldUntil ?? row.Start);
        watch.PendingSince ??= row.Time;
        var hasLasted = Math.Max(0, row.Time - watch.PendingSince.Value) >= rule.Pending;
        if (hasLasted && watch.Fired is null)
        {
            alerts.Fire(watch, rule.Severity, CauseOfFiring(rule, row, value), row.IsFresh);
        }
    }

    private void ClearIfCalm(AlertRule rule, Watch watch, WatchedRow row, double value)
    {
        var isOvertaken = row.IsLate && row.Start < watch.HeldUntil;
        if (isOvertaken || !row.MayClear(watch))
        {
            return;
        }

        watch.PendingSince = null;
        if (rule.Clears(value))
        {
            alerts.Clear(watch, () => CauseOfEnd(rule, row, value));
        }
        else if (watch.Fired is not null)
        {
            watch.HeldUntil = row.Start;
        }
    }

    private AlertCause CauseOfFiring(AlertRule rule, WatchedRow row, double value)
    {
        var summary = Phrases.Sentences(
            $"{row.Reading(rule, value)} (alert level {row.Amount(rule, rule.FireLevel)}).",
            alerts.Sea.Describe(site, row.Time),
            row.GoverningLimit(rule) is { } limit ? $"Governing limit: {limit}." : null,
            row.IsDoubtfulFor(rule) ? "Some of the data behind this is inferred, missing or suspect." : null
        );
        return new AlertCause(row.Time, summary, value, rule.FireLevel) { Action = rule.Action };
    }

    private AlertCause CauseOfEnd(AlertRule rule, WatchedRow row, double value)
    {
        var level = $"it ends {(rule.Rising ? "below" : "above")} {row.Amount(rule, rule.ClearLevel)}";
        var summary = Phrases.Sentences($"{row.Reading(rule, value)} ({level}).", alerts.Sea.Describe(site, row.Time));
        return new AlertCause(row.Time, summary, value, rule.ClearLevel)
        {
            Reason = row.IsGoodNews(rule) ? AlertEvent.Withdrawn : null,
        };
    }

    private void ShortenBlindness(AlertRule rule, WatchedRow row)
    {
        var watch = alerts.WatchFor(BuiltInAlerts.FigureUnknown, row.Name, rule.Column);
        if (watch.PendingSince < row.Time)
        {
            watch.PendingSince = row.Time;
        }
    }

    /// <summary>Raises an alert of its own when a rule has had no good value for too long.</summary>
    private void CheckSight(AlertRule rule, WatchedRow row, bool isKnown, bool isDoubtful)
    {
        var watch = alerts.WatchFor(BuiltInAlerts.FigureUnknown, row.Name, rule.Column);

        // A dead sensor has an alert of its own.
        if (isKnown && (!isDoubtful || row.IsOfSensors))
        {
            if (row.MayClear(watch))
            {
                alerts.Clear(watch, () => new AlertCause(row.Time, $"{rule.Column} is known again."));
            }

            return;
        }

        if (row.IsLate)
        {
            return;
        }

        watch.PendingSince ??= row.Time;
        var since = watch.PendingSince.Value;
        if (row.Time - since < site.StaleAfter)
        {
            return;
        }

        var state = isKnown ? "rested on inferred or suspect data" : "been unknown";
        var summary = Phrases.Sentences(
            $"{rule.Column} has {state} since {Phrases.Moment(since)}, so the alerts that watch it are blind.",
            alerts.Sea.Describe(site, row.Time),
            $"Status: {row.Status}."
        );
        alerts.Fire(watch, Severity.Warning, new AlertCause(row.Time, summary), row.IsFresh);
    }
}
