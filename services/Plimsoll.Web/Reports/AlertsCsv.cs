using Plimsoll.Common;
using Plimsoll.Contracts;

namespace Plimsoll.Web.Reports;

/// <summary>
/// alerts.csv: every transition, in order. Its cells are names, times and numbers, none of which needs quoting.
/// </summary>
internal static class AlertsCsv
{
    private const string Heading = "time,asset,alert,state,severity,figure,value,threshold,id\n";

    public static IEnumerable<string> Lines(IEnumerable<AlertEvent> history) => history.Select(Line).Prepend(Heading);

    private static string Line(AlertEvent change)
    {
        var alert = change.Alert;
        string?[] cells =
        [
            IsoTime.Format(change.Time),
            alert.Asset,
            alert.Name,
            change.State(),
            alert.SeverityWord(),
            alert.Figure,
            $"{change.Value:g6}",
            $"{change.Threshold:g6}",
            change.Id(),
        ];
        return $"{string.Join(',', cells)}\n";
    }
}
