using Plimsoll.Common;
using Plimsoll.Contracts;
using Plimsoll.Domain.Assets;
using Plimsoll.Domain.Figures;
using Plimsoll.Domain.Sea;
using Plimsoll.Domain.Sites;
using Plimsoll.Streaming.State;

namespace Plimsoll.Risk.Alerts;

/// <summary>
/// Decides when a site's alerts fire and clear, and who is told. Missing data has alerts of its own, and clears nothing.
/// Old data and silences keep an alert from the hooks, but not from the history; if it still fires afterwards, they are told then.
/// </summary>
internal sealed class SiteAlerts(Site site, IState state, List<Message> outputs)
{
    private const string Collection = "alerts";

    private readonly AlertBook book = state.Load<AlertBook>(Collection) ?? new AlertBook();

    /// <summary>Takes note of a tick, a silence or the feed's status.</summary>
    public void Hear(Message message)
    {
        switch (message)
        {
            case ClockTick tick:
                Advance(tick.Time);
                break;
            case Silence silence:
                book.Silences.RemoveAll(earlier => earlier.Id == silence.Id);
                book.Silences.Add(silence);
                Advance(silence.Time);
                break;
            case SensorsSilent silent:
                site.Assets.Where(asset => asset.HasSensors)
                    .ToList()
                    .ForEach(asset =>
                        Fire(
                            WatchOf(BuiltInAlerts.SensorDead, asset.Name),
                            Severity.Warning,
                            silent.Time,
                            current: true,
                            "no sample has come from its sensors, so their figures are unknown."
                        )
                    );
                break;
            case FeedStatus { State: FeedState.Silent } feed:
                FeedFellSilent(feed.Since, current: true, feed.Notice);
                break;
            case FeedStatus { State: FeedState.Live } feed:
                FeedCameBack(feed.Since);
                break;
        }
    }

    /// <summary>Notes a gap that no tick has noticed, as in a replay or a back-fill.</summary>
    public void Apply(SeaState sea, SeaState? before)
    {
        Advance(sea.ReceivedAt);
        if (sea.Time - before?.Time > site.StaleAfter && WatchOf(BuiltInAlerts.FeedSilent).Fired is null)
        {
            FeedFellSilent(before!.Time + site.StaleAfter, current: sea.ReceivedAt is null, null);
            FeedCameBack(sea.Time);
        }
    }

    /// <summary>Judges a row of an asset's sensors, and whether they are alive.</summary>
    public void Apply(Asset asset, RiskRow row, SensorBlock block)
    {
        Advance(block.ReceivedAt);
        if (asset.Sensors.Intersect(block.Dead).ToList() is { Count: > 0 } dead)
        {
            Fire(
                WatchOf(BuiltInAlerts.SensorDead, asset.Name),
                Severity.Warning,
                row.Time,
                !(block.ReceivedAt - row.Time > site.StaleAfter),
                $"silent or flat: {string.Join(", ", dead)}. Its figures are partial, and clear no alert."
            );
        }
        else
        {
            Clear(WatchOf(BuiltInAlerts.SensorDead, asset.Name), row.Time, "all its sensors are alive again.");
        }

        Apply(row, block.ReceivedAt, ofSensors: true);
    }

    /// <param name="row">A row.</param>
    /// <param name="receivedAt">When its data came from a live feed.</param>
    /// <param name="ofSensors">Whether it is a row of sensors, by which the rules on their figures go, or of the sea state, by which the others do.</param>
    public void Apply(RiskRow row, long? receivedAt, bool ofSensors = false)
    {
        var current = !(receivedAt - row.Time > site.StaleAfter);
        bool IsOfSensors(AlertRule rule) =>
            site.Sensors is not null
            && SiteColumns.IsOfSensors(site.Assets.First(asset => asset.Name == row.Asset), rule.Figure);
        foreach (
            var rule in site.Alerts.Where(rule => rule.Assets.Contains(row.Asset) && IsOfSensors(rule) == ofSensors)
        )
        {
            var watch = WatchOf(rule.Name, row.Asset, rule.Figure);
            var blind = WatchOf(BuiltInAlerts.FigureUnknown, row.Asset, rule.Figure);
            if (row.Values.TryGetValue(rule.Figure, out var value))
            {
                Clear(blind, row.Time, $"{rule.Figure} is known again.");
                Judge(rule, watch, row, value, current);
            }
            else if (row.Time - (blind.PendingSince ??= row.Time) >= site.StaleAfter)
            {
                Fire(
                    blind,
                    Severity.Warning,
                    row.Time,
                    current,
                    $"{rule.Figure} has been unknown since {IsoTime.Format(blind.PendingSince.Value)}, so its alerts are blind. Status: {row.Status}."
                );
            }

            // An alert that old data raised is news if it still stands when the data reaches the present.
            watch.Current = watch.Fired is not null && (watch.Current || current);
            Tell(watch);
        }
    }

    /// <summary>Ends the alerts whose rule has left the site file, tells what a silence no longer covers, and stores the state.</summary>
    public void Close(long time)
    {
        bool HasRule(Watch watch) =>
            watch.Asset is null
            || (
                watch.Name == BuiltInAlerts.SensorDead
                && site.Assets.Any(asset => asset.Name == watch.Asset && asset.HasSensors)
            )
            || site.Alerts.Any(rule =>
                rule.Figure == watch.Figure
                && rule.Assets.Contains(watch.Asset)
                && (rule.Name == watch.Name || watch.Name == BuiltInAlerts.FigureUnknown)
            );

        book.Watches.FindAll(watch => !HasRule(watch))
            .ForEach(watch =>
                Clear(watch, Math.Max(time, watch.LastFired), "its rule was removed from the site file.")
            );
        book.Watches.RemoveAll(watch => !HasRule(watch));
        book.Watches.ForEach(Tell);
        state.Save(Collection, book);
    }

    private void Advance(long? now)
    {
        book.Now = now is null ? book.Now : Math.Max(now.Value, book.Now ?? long.MinValue);
        book.Silences.RemoveAll(silence => silence.Until <= book.Now);
    }

    private void Judge(AlertRule rule, Watch watch, RiskRow row, double value, bool current)
    {
        var (beyond, within) = rule.Rising ? ("above", "below") : ("below", "above");
        if (rule.Fires(value))
        {
            if (row.Time - (watch.PendingSince ??= row.Time) >= rule.Pending)
            {
                Fire(
                    watch,
                    rule.Severity,
                    row.Time,
                    current,
                    $"{rule.Figure} is {value:g3}, {beyond} {rule.FireLevel:g3}.",
                    value,
                    rule.FireLevel
                );
            }
        }
        else if (Catalogue.Find(rule.Figure) is not { } figure || !row.Status.IsIncomplete(figure))
        {
            // An inferred or partial figure may raise an alert, but a sensor that died in the storm is no sign of calm.
            watch.PendingSince = null;
            if (rule.Clears(value))
            {
                Clear(
                    watch,
                    row.Time,
                    $"{rule.Figure} is {value:g3}, back {within} {rule.ClearLevel:g3}.",
                    value,
                    rule.ClearLevel
                );
            }
        }
    }

    private void FeedFellSilent(long time, bool current, string? notice) =>
        Fire(
            WatchOf(BuiltInAlerts.FeedSilent),
            Severity.Critical,
            time,
            current,
            $"no observation for {Duration.Format(site.StaleAfter)}, so the present risk is unknown. {notice}".TrimEnd()
        );

    private void FeedCameBack(long time) =>
        Clear(WatchOf(BuiltInAlerts.FeedSilent), time, "observations are arriving again.");

    private Watch WatchOf(string name, string? asset = null, string? figure = null)
    {
        var watch = book.Watches.Find(watch => watch.Name == name && watch.Asset == asset && watch.Figure == figure);
        if (watch is null)
        {
            book.Watches.Add(watch = new Watch(name, asset, figure));
        }

        return watch;
    }

    private void Fire(
        Watch watch,
        Severity severity,
        long time,
        bool current,
        string summary,
        double? value = null,
        double? threshold = null
    )
    {
        watch.Current |= current;
        if (watch.Fired is null)
        {
            (watch.Repeats, watch.LastFired) = (watch.LastFired == time ? watch.Repeats + 1 : 0, time);
            var alert = Alert.Begin(site.Name, (watch.Name, watch.Asset, watch.Figure), severity, time, watch.Repeats);
            watch.Fired = new AlertEvent(alert, Firing: true, time, Worded(watch, summary), value, threshold);
            watch.Told = MayTell(watch);
            outputs.Add(watch.Fired with { Notify = watch.Told });
        }
    }

    private void Clear(Watch watch, long time, string summary, double? value = null, double? threshold = null)
    {
        if (watch.Fired is { Alert: var alert })
        {
            outputs.Add(
                new AlertEvent(
                    alert,
                    Firing: false,
                    Math.Max(time, alert.Since),
                    Worded(watch, summary),
                    value,
                    threshold
                )
                {
                    Notify = watch.Told,
                }
            );
        }

        (watch.PendingSince, watch.Fired, watch.Told, watch.Current) = (null, null, false, false);
    }

    private void Tell(Watch watch)
    {
        if (!watch.Told && MayTell(watch))
        {
            watch.Told = true;
            outputs.Add(watch.Fired! with { Notify = true, Belated = true });
        }
    }

    private bool MayTell(Watch watch) =>
        watch is { Current: true, Fired.Alert: var alert } && !book.Silences.Exists(silence => silence.Mutes(alert));

    private string Worded(Watch watch, string summary) =>
        $"{site.Name}{(watch.Asset is null ? "" : $" / {watch.Asset}")}: {summary}";
}
