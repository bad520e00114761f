using Plimsoll.Common;
using Plimsoll.Contracts;

namespace Plimsoll.Web.Reports;

/// <summary>alerts.csv: every transition, in order. Its cells are names, times and numbers, none of which needs quoting.</summary>
internal static class AlertsCsv
{
    public static IEnumerable<string> Lines(IEnumerable<AlertEvent> history) =>
        history
            .Select(change =>
                $"{IsoTime.Format(change.Time)},{change.Alert.Asset},{change.Alert.Name},{change.State()},{change.Alert.Severity.ToString().ToLowerInvariant()},"
                + $"{change.Alert.Figure},{change.Value:g6},{change.Threshold:g6},{change.Id()}\n"
            )
            .Prepend("time,asset,alert,state,severity,figure,value,threshold,id\n");
}
