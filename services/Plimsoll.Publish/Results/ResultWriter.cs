using Plimsoll.Common;
using Plimsoll.Contracts;
using Plimsoll.Domain.Sites;
using Plimsoll.Streaming;
using Plimsoll.Streaming.State;

namespace Plimsoll.Publish.Results;

/// <summary>Writes what <see cref="SiteResults"/> reads. A row is keyed on its step's start, so publishing it again overwrites it.</summary>
internal sealed class ResultWriter(Site site, IState state)
{
    public SiteSummary Summary { get; } = new SiteResults(site, state).Summary();

    /// <summary>The alert that a stage's word on parking amounts to; null if it is no news.</summary>
    public AlertEvent? AlertFor(ParkedNotice notice)
    {
        var firing = Summary.Firing.Find(fired =>
            fired.Alert.Name == BuiltInAlerts.SiteParked && fired.Alert.Figure == notice.Stage
        );
        if (notice.Fault is null)
        {
            Summary.Parked.Remove(notice.Stage);
            return firing is null
                ? null
                : new AlertEvent(
                    firing.Alert,
                    Firing: false,
                    notice.Time,
                    $"{site.Name}: the {notice.Stage} stage has gone on."
                )
                {
                    Notify = firing.Notify,
                };
        }

        var summary = Summary.Parked[notice.Stage] =
            $"{site.Name} is parked at the {notice.Stage} stage, so its risk is unknown: {notice.Fault}";
        var alert = Alert.Begin(
            site.Name,
            (BuiltInAlerts.SiteParked, null, notice.Stage),
            Severity.Critical,
            notice.Time,
            Summary.LastAlertKey
        );

        // No silence covers this: silences travel in the very stream that is held up.
        return firing is null ? new AlertEvent(alert, Firing: true, notice.Time, summary) { Notify = true } : null;
    }

    public void Write(List<Message> messages, long? retention)
    {
        var results = new SiteResults(site, state);
        var rows = new List<(RiskRow, long)>();
        var sensed = new List<(RiskRow, long)>();
        foreach (var message in messages)
        {
            Note(message);
            (
                message is RiskRow ? rows
                : message is SensorRow ? sensed
                : null
            )?.Add((message as RiskRow ?? ((SensorRow)message).Row, Summary.Serial));
        }

        var cutoff = Write(results, Summary, rows, retention);
        if (
            sensed.Count > 0
            && Write(results.OfSensors, Summary.Sensors ??= new SiteSummary(), sensed, retention) is { } before
        )
        {
            Summary
                .Sensors.Latest.Keys.ToList()
                .ForEach(asset => state.Trim(SiteResults.CurvesOf(asset), before / Duration.Hour));
            cutoff ??= Summary.First is null ? before : null;
        }

        if (cutoff is not null)
        {
            Forget(results, cutoff.Value);
        }

        state.Save(SiteResults.SummaryCollection, Summary);
    }

    // Returns the time before which rows were removed, if any were.
    private long? Write(SiteResults results, SiteSummary summary, List<(RiskRow Row, long Serial)> all, long? retention)
    {
        SeriesKey SeriesOf(string asset) => new(results.CollectionOf(asset), results.StoredColumns);
        foreach (var rows in all.GroupBy(each => each.Row.Asset))
        {
            var series = SeriesOf(rows.Key);
            foreach (var (row, serial) in rows)
            {
                state.Put(series, ResultRow.Stored(results.Columns, row, serial));
            }

            summary.Latest[rows.Key] = rows.Last().Row;
            summary.First ??= rows.First().Row.Start;
        }

        if (summary.Last() - retention is not { } cutoff || !(cutoff > summary.First + Duration.Day))
        {
            return null;
        }

        summary.First = IsoTime.Floor(cutoff, Duration.Day);
        summary.Latest.Keys.ToList().ForEach(asset => state.Trim(SeriesOf(asset), cutoff));
        return summary.First;
    }

    // Removes what only the rows before a time needed. An alert that was firing then keeps the history back to its beginning.
    private void Forget(SiteResults results, long cutoff)
    {
        var key = cutoff * SiteResults.AlertKeysPerSecond;
        var standing = state.Backwards(SiteResults.FiringCollection, key).FirstOrDefault();
        state.Trim(SiteResults.FiringCollection, standing.Value is null ? key : standing.Key);
        state.Trim(
            SiteResults.AlertCollection,
            (standing.Value is null ? [] : StoredJson.Plain.Decode<long[]>(standing.Value)).Append(key).Min()
        );
        state.Trim(SiteResults.SilenceCollection, (cutoff - Silence.Longest) * SiteResults.AlertKeysPerSecond);
        var oldest = site
            .Assets.SelectMany(asset =>
                results.Rows(asset.Name).Take(1).Concat(results.OfSensors.Rows(asset.Name).Take(1))
            )
            .Min(row => (long?)row.Serial);
        Lineage.Trim(state, Summary.Lineages, oldest ?? 0);
    }

    private void Note(Message message)
    {
        if (Lineage.CollectionOf(message) is { } collection)
        {
            Summary.Lineages.Add(collection);
            state.Put(collection, ++Summary.Serial, MessageTypes.Json.Encode(message));
        }

        switch (message)
        {
            case FitReport report:
                Summary.Fits[report.Model] = report;
                break;
            case SensorRow { Curve: { } curve }:
                state.Save(SiteResults.CurvesOf(curve.Asset), curve, curve.Time / Duration.Hour);
                break;
            case FeedStatus feed:
                Summary.Feed = feed;
                break;
            case ClockTick tick:
                Summary.Silences.RemoveAll(silence => silence.Until <= tick.Time);
                break;
            case Silence silence:
                Summary.Silences.RemoveAll(earlier => earlier.Id == silence.Id);
                Summary.Silences.AddRange(silence.Until > silence.Time ? [silence] : []);
                state.Save(
                    SiteResults.SilenceCollection,
                    silence,
                    Summary.LastSilenceKey = Math.Max(
                        Summary.LastSilenceKey + 1,
                        silence.Time * SiteResults.AlertKeysPerSecond
                    )
                );
                break;
            case AlertEvent change:
                Summary.Firing.RemoveAll(fired => fired.Alert.Id == change.Alert.Id);
                Summary.Firing.AddRange(change.Firing ? [change] : []);
                if (!change.Belated)
                {
                    Summary.LastAlertKey = Math.Max(
                        Summary.LastAlertKey + 1,
                        change.Time * SiteResults.AlertKeysPerSecond
                    );
                    state.Save(SiteResults.AlertCollection, change, Summary.LastAlertKey);
                    _ = change.Firing
                        ? Summary.FiringKeys.TryAdd(change.Alert.Id, Summary.LastAlertKey)
                        : Summary.FiringKeys.Remove(change.Alert.Id);
                    state.Save(
                        SiteResults.FiringCollection,
                        Summary.FiringKeys.Values.Order().ToArray(),
                        Summary.LastAlertKey
                    );
                }

                break;
        }
    }
}
