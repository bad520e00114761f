using Plimsoll.Contracts.Messages;
using Plimsoll.Contracts.Sites;
using Plimsoll.Streaming.State;

namespace Plimsoll.Publish.Results;

/// <summary>Writes what <see cref="SiteResults"/> reads. A row is keyed on its step's start, so publishing it again overwrites it.</summary>
internal sealed class ResultWriter(Site site, IState state)
{
    public SiteSummary Summary { get; } = new SiteResults(site, state).Summary();

    /// <summary>The alert that a stage's word on parking amounts to; null if it is no news.</summary>
    public AlertEvent? AlertFor(ParkedNotice notice)
    {
        var firing = Summary.Firing.Find(fired => fired.Alert.Name == Alert.SiteParked && fired.Alert.Figure == notice.Stage);
        if (notice.Fault is null)
        {
            Summary.Parked.Remove(notice.Stage);
            return firing is null ? null : new AlertEvent(firing.Alert, Firing: false, notice.Time, $"{site.Name}: the {notice.Stage} stage has gone on.") { Notify = firing.Notify };
        }

        var summary = Summary.Parked[notice.Stage] = $"{site.Name} is parked at the {notice.Stage} stage, so its risk is unknown: {notice.Fault}";
        var alert = Alert.Begin(site.Name, (Alert.SiteParked, null, notice.Stage), Severity.Critical, notice.Time, Summary.LastAlertKey);

        // No silence covers this: silences travel in the very stream that is held up.
        return firing is null ? new AlertEvent(alert, Firing: true, notice.Time, summary) { Notify = true } : null;
    }

    public void Write(List<Message> messages, long? retention)
    {
        var results = new SiteResults(site, state);
        messages.ForEach(Note);
        if (Write(results, Summary, messages.OfType<RiskRow>(), retention) is { } cutoff)
        {
            state.Trim(SiteResults.AlertCollection, cutoff * SiteResults.AlertKeysPerSecond);
        }

        if (messages.Exists(message => message is SensorRow))
        {
            Write(results.OfSensors, Summary.Sensors ??= new SiteSummary(), messages.OfType<SensorRow>().Select(sensed => sensed.Row), retention);
        }

        state.Save(SiteResults.SummaryCollection, Summary);
    }

    // Returns the time before which rows were removed, if any were.
    private long? Write(SiteResults results, SiteSummary summary, IEnumerable<RiskRow> all, long? retention)
    {
        Series SeriesOf(string asset) => new(state, results.CollectionOf(asset), results.StoredColumns);

        foreach (var rows in all.GroupBy(row => row.Asset))
        {
            var series = SeriesOf(rows.Key);
            foreach (var row in rows)
            {
                series.Put(new SeriesRow(row.Start, [.. ResultRow.Of(results.Columns, row).Values, row.Time], row.Status));
            }

            series.Flush();
            summary.Latest[rows.Key] = rows.Last();
            summary.First ??= rows.First().Start;
        }

        if (summary.Last() - retention is not { } cutoff || !(cutoff > summary.First + Duration.Day))
        {
            return null;
        }

        summary.First = Feeds.IsoTime.Floor(cutoff, Duration.Day);
        summary.Latest.Keys.ToList().ForEach(asset => SeriesOf(asset).Trim(cutoff));
        return cutoff;
    }

    private void Note(Message message)
    {
        switch (message)
        {
            case FitReport report:
                Summary.Fits[report.Model] = report;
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
                break;
            case AlertEvent change:
                Summary.Firing.RemoveAll(fired => fired.Alert.Id == change.Alert.Id);
                Summary.Firing.AddRange(change.Firing ? [change] : []);
                if (!change.Belated)
                {
                    Summary.LastAlertKey = Math.Max(Summary.LastAlertKey + 1, change.Time * SiteResults.AlertKeysPerSecond);
                    state.Save(SiteResults.AlertCollection, change, Summary.LastAlertKey);
                }

                break;
        }
    }
}
