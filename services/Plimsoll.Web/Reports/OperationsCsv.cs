using System.Globalization;
using Plimsoll.Common;
using Plimsoll.Contracts;
using Plimsoll.Domain.Operations;
using Plimsoll.Publish.Results;

namespace Plimsoll.Web.Reports;

/// <summary>
/// operations.csv and windows.csv. No cell needs quoting or can start a spreadsheet formula: the site file refuses such
/// names for operations and limits, and a status has no comma.
/// </summary>
internal static class OperationsCsv
{
    // How much of every operation's rows is in memory at once while they are merged.
    private const long MergeSpan = 8 * Duration.Day;

    /// <summary>A row for each operation and step, with the verdict on starting at once and the next window.</summary>
    public static IEnumerable<string> Lines(SiteResults results) =>
        RowsOf(results)
            .Select(Line)
            .Prepend("time,operation,status,workable,verdict,probability,governing,window_opens,window_ends,hours\n");

    /// <summary>A row for each coming window, as it was seen from each step.</summary>
    public static IEnumerable<string> WindowLines(SiteResults results) =>
        RowsOf(results)
            .SelectMany(row => row.Windows(), WindowLine)
            .Prepend("time,operation,opens,last_start,ends,probability,closed_by\n");

    private static IEnumerable<OperationRow> RowsOf(SiteResults results)
    {
        var summary = results.Summary();
        for (var from = summary.First ?? long.MaxValue; from <= summary.Last(); from += MergeSpan)
        {
            var rows = results.Site.Operations.SelectMany(work =>
                results.OperationRows(work.Name, from, from + MergeSpan)
            );
            foreach (var row in rows.OrderBy(row => row.Start))
            {
                yield return row;
            }
        }
    }

    private static string Line(OperationRow row)
    {
        var now = row.Now;
        var next = row.Windows().FirstOrDefault();
        var window = next is null ? "," : $"{IsoTime.Format(next.Opens)},{IsoTime.Format(next.Ends)}";
        var workable = row.Workable switch
        {
            true => "1",
            false => "0",
            null => "",
        };
        return string.Create(
            CultureInfo.InvariantCulture,
            $"{IsoTime.Format(row.Time)},{row.Operation},{row.Status},{workable},{now.Verdict.Word()},"
                + $"{now.Probability},{now.Governing},{window},{row.Strip.Verdicts}\n"
        );
    }

    private static string WindowLine(OperationRow row, WorkWindow window) =>
        string.Create(
            CultureInfo.InvariantCulture,
            $"{IsoTime.Format(row.Time)},{row.Operation},{IsoTime.Format(window.Opens)},"
                + $"{IsoTime.Format(window.LastStart)},{IsoTime.Format(window.Ends)},"
                + $"{window.Probability},{window.ClosedBy}\n"
        );
}
