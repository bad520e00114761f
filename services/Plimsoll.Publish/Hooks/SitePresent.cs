using Plimsoll.Contracts;
using Plimsoll.Domain.Figures;
using Plimsoll.Domain.Sites;
using Plimsoll.Domain.Wording;
using Plimsoll.Publish.Results;

namespace Plimsoll.Publish.Hooks;

/// <summary>How a live site stands when a notice is sent, which may be long after the notice was made.</summary>
internal sealed class SitePresent(Site site, SiteSummary summary)
{
    /// <summary>The time of the newest judged data of the kind that an alert rests on; null if there is none.</summary>
    public long? NewestData(Alert alert) =>
        IsOfSensors(alert) ? summary.Sensors?.LastObservation() : summary.LastObservation();

    /// <summary>Whether an event says that the weather or the data is good again.</summary>
    public static bool IsAllClear(AlertEvent change) =>
        change is { Firing: false, Reason: null } && !ServiceAlerts.Includes(change.Alert);

    public bool AwaitsAcknowledgement(Alert alert) =>
        summary.Firing.Exists(fired => fired.Alert.Id == alert.Id && fired.Acknowledged is null);

    /// <summary>Whether an event is an all-clear that stands so far, while a newer step is already due.</summary>
    public bool MayBeOvertaken(AlertEvent change, long now) =>
        IsAllClear(change) && now - NewestData(change.Alert) > site.Step && WhyOutdated(change, now) is null;

    /// <summary>
    /// Why the end of an alert no longer tells of the present; null if it still does, or is a firing.
    /// </summary>
    public string? WhyOutdated(AlertEvent change, long now)
    {
        if (change.Firing)
        {
            return null;
        }

        var ended = change.Alert;
        if (summary.Firing.Find(fired => fired.Alert.Id != ended.Id && fired.Alert.IsLike(ended)) is { } again)
        {
            return $"the alert has fired again, at {Phrases.Moment(again.Time)}";
        }

        if (!IsAllClear(change))
        {
            return null;
        }

        var newest = Math.Max(change.Time, NewestData(ended) ?? change.Time);
        if (now - newest > site.StaleAfter)
        {
            return $"no data later than {Phrases.Moment(newest)} has been judged";
        }

        return summary.Firing.Exists(fired => Blinds(fired.Alert, ended)) ? "its figure is no longer known" : null;
    }

    private bool Blinds(Alert firing, Alert ended)
    {
        if (firing.Name == BuiltInAlerts.FeedSilent)
        {
            return !IsOfSensors(ended);
        }

        return firing.Name == BuiltInAlerts.FigureUnknown
            && firing.Asset == ended.Asset
            && firing.Figure == ended.Figure;
    }

    private bool IsOfSensors(Alert alert)
    {
        var asset = site.Assets.FirstOrDefault(known => known.Name == alert.Asset);
        var watchesSensors = asset is not null && alert.Figure is { } column && SiteColumns.IsOfSensors(asset, column);
        return watchesSensors || alert.Name == BuiltInAlerts.SensorDead;
    }
}
