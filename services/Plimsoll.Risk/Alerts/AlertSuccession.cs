using Plimsoll.Contracts;
using Plimsoll.Domain.Sites;

namespace Plimsoll.Risk.Alerts;

/// <summary>
/// Decides what becomes of the alerts that an edit has taken out of the site file. A rename cannot be told from a
/// removal with an addition, so an alert stays open until the new one that is most like it has seen calm.
/// </summary>
internal sealed class AlertSuccession(Site site, AlertLifecycle alerts)
{
    /// <summary>It must come before any row of the batch, after which no alert looks new any more.</summary>
    public void Review(long time)
    {
        var defined = DefinedSubjects().Distinct().ToList();
        var isDefined = defined.ToHashSet();
        foreach (var watch in alerts.Watches.Where(watch => watch.Asset is not null).ToList())
        {
            if (isDefined.Contains(watch.Subject()))
            {
                watch.Heir = null;
                continue;
            }

            if (watch.Heir is null || !isDefined.Contains(watch.Heir))
            {
                watch.Heir = watch.Fired is null ? null : FindHeir(watch, defined);
            }

            if (watch.Heir is null)
            {
                End(watch, time);
            }
        }
    }

    private static int Likeness(Watch watch, AlertSubject subject)
    {
        var isOfOtherKind =
            watch.Name != subject.Name
            && (BuiltInAlerts.All.Contains(watch.Name) || BuiltInAlerts.All.Contains(subject.Name));
        if (isOfOtherKind)
        {
            return 0;
        }

        bool[] matches = [watch.Name == subject.Name, watch.Asset == subject.Asset, watch.Figure == subject.Figure];
        return matches.Count(isMatch => isMatch);
    }

    private AlertSubject? FindHeir(Watch watch, List<AlertSubject> defined) =>
        defined
            .Except(alerts.Watches.Select(known => known.Subject()))
            .Where(subject => Likeness(watch, subject) > 0)
            .MaxBy(subject => Likeness(watch, subject));

    private void End(Watch watch, long time)
    {
        var owner = OperationFigures.All.Contains(watch.Figure) ? "operation" : "asset";
        var what = site.HasAssetOrOperation(watch.Asset) ? "rule" : owner;
        var summary = $"its {what} was removed from the site file. This is no all-clear.";
        alerts.Remove(watch, new AlertCause(Math.Max(time, watch.LastFired), summary) { Reason = AlertEvent.Removed });
    }

    private IEnumerable<AlertSubject> DefinedSubjects()
    {
        foreach (var rule in site.Alerts)
        {
            foreach (var asset in rule.Assets)
            {
                yield return new AlertSubject(rule.Name, asset, rule.Column);
                yield return new AlertSubject(BuiltInAlerts.FigureUnknown, asset, rule.Column);
            }
        }

        foreach (var asset in site.Assets.Where(asset => asset.HasSensors))
        {
            yield return new AlertSubject(BuiltInAlerts.SensorDead, asset.Name);
        }
    }
}
