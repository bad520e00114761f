using Plimsoll.Common;
using Plimsoll.Contracts;
using Plimsoll.Domain.Operations;
using Plimsoll.Domain.Sites;
using Plimsoll.Publish.Results;

namespace Plimsoll.Hosting;

/// <summary>The tables that commands print of a site's operations. The first row of each is its heading.</summary>
internal static class OperationsTable
{
    /// <summary>Each operation as the site file was understood.</summary>
    public static string[][] Definitions(Site site) =>
        [
            ["operation", "length", "limits"],
            .. site.Operations.Select(work => new[] { work.Name, Duration.Format(work.Length), LimitWords.Of(work) }),
        ];

    /// <summary>Each operation's newest verdict and next window.</summary>
    public static string[][] Rows(SiteResults results)
    {
        var newest = results.Summary().Operations;
        var rows = results.Site.Operations.Select(work => newest.GetValueOrDefault(work.Name)).OfType<OperationRow>();
        return
        [
            ["operation", "last verdict", "probability", "governing", "next window", "at", "status"],
            .. rows.Select(Cells),
        ];
    }

    private static string[] Cells(OperationRow row)
    {
        var now = row.Now;
        var window = row.Windows() is [var next, ..]
            ? $"{IsoTime.Format(next.Opens)} to {IsoTime.Format(next.Ends)}"
            : "";
        return
        [
            row.Operation,
            now.Verdict.Word(),
            $"{now.Probability}",
            now.Governing ?? "",
            window,
            IsoTime.Format(row.Time),
            row.Status.Text,
        ];
    }
}
