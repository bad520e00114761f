using Plimsoll.Common;
using Plimsoll.Contracts;
using Plimsoll.Domain.Assets;
using Plimsoll.Domain.Sea;
using Plimsoll.Domain.Sites;
using Plimsoll.Domain.Wording;

namespace Plimsoll.Risk.Alerts;

/// <summary>
/// The conditions under which a site's alerts fire and clear. Missing data has alerts of its own, and clears nothing.
/// </summary>
internal sealed class SiteAlerts(Site site, AlertLifecycle alerts)
{
    private readonly RuleChecker rules = new(site, alerts);

    /// <summary>
    /// Takes in a tick, a silence, an operation's row, or word of the feed or the sensors. Other messages change
    /// nothing.
    /// </summary>
    public void Apply(Message message)
    {
        switch (message)
        {
            case ClockTick tick:
                alerts.AdvanceClock(tick.Time);
                break;
            case WoundBack woundBack:
                alerts.WindBack(woundBack.Time);
                break;
            case Silence silence:
                alerts.AddSilence(silence);
                break;
            case OperationRow row when site.Alerts.Count > 0:
                CheckOperationRow(row);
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

    /// <summary>
    /// Takes in the newest sea state, and records a gap in the sea states that no tick has noticed, as in a replay or a
    /// back-fill.
    /// </summary>
    public void CheckForGap(SeaState sea, SeaState? previous)
    {
        alerts.AdvanceClock(sea.ReceivedAt);
        NoteSea(sea);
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
    /// <param name="asset">The row's asset.</param>
    /// <param name="row">Its figures in one step.</param>
    /// <param name="sea">The sea state of that step.</param>
    /// <param name="newestTime">The time of the site's newest observation, which is the clock of a replay.</param>
    public void CheckRow(Asset asset, RiskRow row, SeaState sea, long newestTime)
    {
        if (site.Alerts.Count == 0)
        {
            return;
        }

        var watched = new WatchedAsset(site, asset, row, sea)
        {
            IsFresh = IsFresh(row.Time, sea.ReceivedAt ?? newestTime),
            IsLate = row.Late,
            IsRepeated = sea.Repeated,
        };
        rules.Check(watched);
    }

    /// <summary>Checks that an asset's sensors are alive, and applies the rules on their figures.</summary>
    public void CheckSensorRow(Asset asset, RiskRow row, SensorBlock block)
    {
        alerts.AdvanceClock(block.ReceivedAt);
        var isDataFresh = IsFresh(row.Time, block.ReceivedAt);
        var watch = alerts.WatchFor(BuiltInAlerts.SensorDead, asset.Name);
        var dead = asset.Sensors.Intersect(block.Dead).ToList();
        if (dead.Count > 0)
        {
            var fault = block.Saturated is null ? "silent or flat" : "silent, flat or saturated";
            var summary =
                $"these sensors are {fault}: {string.Join(", ", dead)}. Its figures are partial, and clear no alert.";
            alerts.Fire(watch, Severity.Warning, new AlertCause(row.Time, summary), isDataFresh);
        }
        else
        {
            alerts.Clear(watch, () => new AlertCause(row.Time, "all its sensors are alive again."));
        }

        rules.Check(new WatchedAsset(site, asset, row, Sea: null) { IsFresh = isDataFresh, IsOfSensors = true });
    }

    /// <summary>Takes in a sea state, late or not, for the rules on the rows that follow it.</summary>
    public void NoteSea(SeaState sea)
    {
        if (site.Alerts.Count > 0)
        {
            alerts.Sea.Add(sea);
        }
    }

    /// <inheritdoc cref="AlertSuccession.Review"/>
    public void ReviewDefinitions(long time) => new AlertSuccession(site, alerts).Review(time);

    /// <summary>Notifies the hooks of the alerts that a silence no longer covers. It is called once a batch.</summary>
    public void NotifyWhatIsOwed()
    {
        foreach (var watch in alerts.Watches)
        {
            alerts.NotifyIfOwed(watch);
        }
    }

    /// <summary>Whether a row was made while its data was still news.</summary>
    private bool IsFresh(long rowTime, long? receivedAt) =>
        receivedAt is not { } received || received - rowTime <= site.StaleAfter;

    private void CheckOperationRow(OperationRow row)
    {
        var variables = site.Operations.FirstOrDefault(operation => operation.Name == row.Operation)?.Variables ?? [];
        var watched = new WatchedOperation(row, HasSuspectSea: variables.Intersect(alerts.Sea.Suspect).Any())
        {
            IsFresh = IsFresh(row.Time, alerts.Sea.CameAt),
            IsLate = row.Late,
            IsRepeated = row.Repeated,
        };
        rules.Check(watched);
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
        var summary = $"no observation for {Phrases.Span(site.StaleAfter)}, so the present risk is unknown. {notice}";
        var cause = new AlertCause(time, summary.TrimEnd());
        alerts.Fire(alerts.WatchFor(BuiltInAlerts.FeedSilent), Severity.Critical, cause, isDataFresh);
    }

    private void ClearFeedSilent(long time) =>
        alerts.Clear(alerts.WatchFor(BuiltInAlerts.FeedSilent), () =>
            new AlertCause(time, "observations are arriving again.")
        );
}
