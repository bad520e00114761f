using Plimsoll.Common;
using Plimsoll.Contracts;
using Plimsoll.Domain.Sites;
using Plimsoll.Streaming.State;

namespace Plimsoll.Publish.Results;

/// <summary>
/// Writes what <see cref="SiteResults"/> reads. A row is keyed on its step's start, so publishing it again overwrites
/// it.
/// </summary>
/// <param name="site">The site whose results are written.</param>
/// <param name="state">Publish's state of the site.</param>
/// <param name="summary">The site's summary, taken from that state to be changed in place.</param>
internal sealed class ResultWriter(Site site, IState state, SiteSummary summary)
{
    // An outlook is as large as a hundred rows, so a live site keeps only those of its last days.
    private const long OutlookRetention = 7 * Duration.Day;

    private readonly SiteResults results = new(site, state);

    /// <param name="messages">What is published.</param>
    /// <param name="retention">For how many seconds before the newest row results are kept; for good if null.</param>
    /// <returns>The messages as they were stored, in which each late row is complete.</returns>
    public List<Message> Write(List<Message> messages, long? retention)
    {
        var stored = new List<Message>(messages.Count);
        var riskRows = new List<NumberedRow>();
        var sensorRows = new List<NumberedRow>();
        foreach (var message in messages)
        {
            if (message is RiskRow { Late: true } or WoundBack)
            {
                // These look at the rows before them.
                WriteRows(results, summary, riskRows);
                riskRows.Clear();
            }

            if (message is WoundBack)
            {
                WriteSensorRows(sensorRows);
                sensorRows.Clear();
            }

            AddToLineage(message);
            Record(message);
            var complete = message switch
            {
                RiskRow { Late: true } late => WriteLateRow(late, retention),
                OperationRow work => WriteOperationRow(work, retention),
                _ => message,
            };
            stored.Add(complete);
            if (message is RiskRow { Late: false } row)
            {
                riskRows.Add(new NumberedRow(row, summary.Serial));
            }
            else if (message is SensorRow sensors)
            {
                sensorRows.Add(new NumberedRow(sensors.Row, summary.Serial));
            }
        }

        WriteRows(results, summary, riskRows);
        WriteSensorRows(sensorRows);
        if (retention is { } seconds)
        {
            new ResultTrimmer(results, state, summary, seconds).Trim(hasNewSensorRows: sensorRows.Count > 0);
        }

        return stored;
    }

    private void WriteSensorRows(List<NumberedRow> rows)
    {
        if (rows.Count > 0)
        {
            summary.Sensors ??= new SiteSummary();
            WriteRows(results.OfSensors, summary.Sensors, rows);
        }
    }

    private RiskRow WriteLateRow(RiskRow late, long? retention)
    {
        var earlier = results
            .Rows(late.Asset, late.Start, late.Start + 1)
            .Select(row => (ResultRow?)row)
            .FirstOrDefault();
        var complete = LateRows.Complete(site, late, earlier?.AsMessage());
        if (!IsPastRetention(late.Start, retention))
        {
            // Most of its figures are still those of the earlier row, and are traced to that row's models.
            var serial = earlier?.Serial ?? summary.Serial;
            state.Put(results.SeriesOf(late.Asset), ResultRow.ToStored(results.Columns, complete, serial));
            summary.First = Math.Min(late.Start, summary.First ?? late.Start);
        }

        return complete;
    }

    private OperationRow WriteOperationRow(OperationRow row, long? retention)
    {
        var log = ResultKeys.OperationRows(row.Operation);
        if (!row.Late)
        {
            summary.Operations[row.Operation] = row;
        }
        else if (IsPastRetention(row.Start, retention))
        {
            return row;
        }
        else
        {
            row = LateRows.Complete(row, state.At(log, row.Start));
        }

        state.Put(log, row.Start, row);
        summary.First = Math.Min(row.Start, summary.First ?? row.Start);
        return row;
    }

    // With no retention, or no row yet, nothing is past it.
    private bool IsPastRetention(long start, long? retention) => start < summary.Last() - retention;

    private void WriteOutlook(Outlook outlook)
    {
        state.Put(ResultKeys.Outlooks, ResultKeys.CurveNumber(outlook.Start), outlook);
        var oldest = ResultKeys.CurveNumber(outlook.Start - OutlookRetention);
        var isLive = outlook.Start < site.OutlookFrom;
        if (isLive && state.NumbersBetween(ResultKeys.Outlooks, long.MinValue, oldest - 1).Any())
        {
            state.Trim(ResultKeys.Outlooks, oldest);
        }
    }

    // Events are found by their time, which the numbers of those from the future would have run ahead of for good.
    private void WindBack(long now)
    {
        ForgetRowsAfter(now, summary.Latest);
        if (summary.Sensors is { } sensors)
        {
            ForgetRowsAfter(now, sensors.Latest);
        }

        foreach (var row in summary.Operations.Values.Where(row => row.Start > now).ToList())
        {
            summary.Operations.Remove(row.Operation);
        }

        var lastNumber = EventNumbers.LastAt(now);
        if (summary.LastAlertNumber > lastNumber)
        {
            summary.LastAlertNumber = state.NewestFirst(ResultKeys.Alerts, lastNumber).FirstOrDefault().Number;
        }

        if (summary.LastSilenceNumber > lastNumber)
        {
            summary.LastSilenceNumber = state.NewestFirst(ResultKeys.Silences, lastNumber).FirstOrDefault().Number;
        }
    }

    private static void ForgetRowsAfter(long now, Dictionary<string, RiskRow> latest)
    {
        foreach (var row in latest.Values.Where(row => row.Start > now).ToList())
        {
            latest.Remove(row.Asset);
        }
    }

    // An asset at a time, so that each day of its series is opened once.
    private void WriteRows(SiteResults table, SiteSummary tableSummary, List<NumberedRow> rows)
    {
        foreach (var rowsOfAsset in rows.GroupBy(numbered => numbered.Row.Asset))
        {
            var series = table.SeriesOf(rowsOfAsset.Key);
            foreach (var (row, serial) in rowsOfAsset)
            {
                state.Put(series, ResultRow.ToStored(table.Columns, row, serial));
            }

            tableSummary.Latest[rowsOfAsset.Key] = rowsOfAsset.Last().Row;
            tableSummary.First ??= rowsOfAsset.First().Row.Start;
        }
    }

    private void AddToLineage(Message message)
    {
        if (Lineage.LogFor(message) is { } log)
        {
            summary.Lineages.Add(log.Collection);
            summary.Serial++;
            state.Put(log, summary.Serial, message);
        }
    }

    private void Record(Message message)
    {
        switch (message)
        {
            case FitReport report:
                summary.Fits[report.Model] = report;
                break;
            case SensorRow { Curve: { } curve }:
                state.Put(ResultKeys.SensorCurves(curve.Asset), ResultKeys.CurveNumber(curve.Time), curve);
                break;
            case Outlook outlook:
                WriteOutlook(outlook);
                break;
            case FeedStatus feed:
                summary.Feed = feed;
                break;
            case ClockTick tick:
                summary.Silences.RemoveAll(silence => silence.Until <= tick.Time);
                break;
            case WoundBack woundBack:
                WindBack(woundBack.Time);
                break;
            case Silence silence:
                RecordSilence(silence);
                break;
            case AlertEvent change:
                RecordAlert(change);
                break;
        }
    }

    private void RecordSilence(Silence silence)
    {
        summary.Silences.RemoveAll(earlier => earlier.Id == silence.Id);
        var isInForce = silence.Until > silence.Time;
        if (isInForce)
        {
            summary.Silences.Add(silence);
        }

        summary.LastSilenceNumber = EventNumbers.Next(summary.LastSilenceNumber, silence.Time);
        state.Put(ResultKeys.Silences, summary.LastSilenceNumber, silence);
    }

    private void RecordAlert(AlertEvent change)
    {
        summary.Firing.RemoveAll(fired => fired.Alert.Id == change.Alert.Id);
        if (change.Firing)
        {
            summary.Firing.Add(change);
        }

        // A belated event only tells the hooks of a change that the history has already.
        if (!change.Belated)
        {
            AddToAlertHistory(change);
        }
    }

    private void AddToAlertHistory(AlertEvent change)
    {
        var number = EventNumbers.Next(summary.LastAlertNumber, change.Time);
        summary.LastAlertNumber = number;
        state.Put(ResultKeys.Alerts, number, change);
        if (change.Firing)
        {
            summary.FiringNumbers.TryAdd(change.Alert.Id, number);
        }
        else
        {
            summary.FiringNumbers.Remove(change.Alert.Id);
        }

        state.Put(ResultKeys.Firing, number, [.. summary.FiringNumbers.Values.Order()]);
    }

    /// <summary>A row, and the serial number that the <see cref="Lineage"/> had reached when the row came.</summary>
    private readonly record struct NumberedRow(RiskRow Row, long Serial);
}
