using Plimsoll.Common;
using Plimsoll.Contracts;
using Plimsoll.Streaming.State;

namespace Plimsoll.Publish.Results;

/// <summary>Removes the results that are older than the retention period, and whatever only they needed.</summary>
/// <param name="results">The site's results, as this step has left them.</param>
/// <param name="state">Publish's state of the site.</param>
/// <param name="summary">The site's summary, taken from that state to be changed in place.</param>
/// <param name="retention">For how many seconds before the newest row results are kept.</param>
internal sealed class ResultTrimmer(SiteResults results, IState state, SiteSummary summary, long retention)
{
    public void Trim(bool hasNewSensorRows)
    {
        var riskCutoff = TrimRows(results, summary);
        var sensorCutoff = hasNewSensorRows ? TrimSensors(summary.Sensors!) : null;

        // The histories follow the rows of the sea state, or those of the sensors at a site that has no others.
        var hasRiskRows = summary.First is not null;
        if ((hasRiskRows ? riskCutoff : sensorCutoff) is { } cutoff)
        {
            TrimAlerts(cutoff);
            state.Trim(ResultKeys.Silences, EventNumbers.FirstAt(cutoff - Silence.Longest));
            Lineage.Trim(state, summary.Lineages, OldestSerial());
        }
    }

    /// <returns>The time before which rows were removed; null if none were.</returns>
    private long? TrimRows(SiteResults table, SiteSummary tableSummary)
    {
        if (tableSummary.First is not { } first || tableSummary.Last() is not { } last)
        {
            return null;
        }

        // Rows are stored and removed by whole days.
        var cutoff = last - retention;
        if (cutoff <= first + Duration.Day)
        {
            return null;
        }

        foreach (var asset in tableSummary.Latest.Keys)
        {
            state.Trim(table.SeriesOf(asset), cutoff);
        }

        foreach (var operation in tableSummary.Operations.Keys)
        {
            state.Trim(ResultKeys.OperationRows(operation), IsoTime.Floor(cutoff, Duration.Day));
        }

        tableSummary.First = IsoTime.Floor(cutoff, Duration.Day);
        return tableSummary.First;
    }

    private long? TrimSensors(SiteSummary sensors)
    {
        if (TrimRows(results.OfSensors, sensors) is not { } cutoff)
        {
            return null;
        }

        foreach (var asset in sensors.Latest.Keys)
        {
            state.Trim(ResultKeys.SensorCurves(asset), ResultKeys.CurveNumber(cutoff));
        }

        return cutoff;
    }

    // An alert that was firing at the cutoff keeps the history back to its beginning.
    private void TrimAlerts(long cutoff)
    {
        var cutoffNumber = EventNumbers.FirstAt(cutoff);
        var firingAtCutoff = state.NewestFirst(ResultKeys.Firing, cutoffNumber).FirstOrDefault();
        if (firingAtCutoff.Value is null)
        {
            state.Trim(ResultKeys.Firing, cutoffNumber);
            state.Trim(ResultKeys.Alerts, cutoffNumber);
            return;
        }

        state.Trim(ResultKeys.Firing, firingAtCutoff.Number);
        state.Trim(ResultKeys.Alerts, firingAtCutoff.Value.Append(cutoffNumber).Min());
    }

    private long OldestSerial()
    {
        var firstRows = new List<ResultRow>();
        foreach (var asset in results.Site.Assets)
        {
            firstRows.AddRange(results.Rows(asset.Name).Take(1));
            firstRows.AddRange(results.OfSensors.Rows(asset.Name).Take(1));
        }

        return firstRows.Count == 0 ? 0 : firstRows.Min(row => row.Serial);
    }
}
