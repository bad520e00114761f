using Plimsoll.Common;
using Plimsoll.Domain.Operations;
using Plimsoll.Publish.Results;

namespace Plimsoll.Web.Reports;

/// <summary>How often an operation could have started in a replay, as it was judged at the time.</summary>
/// <param name="Name">The operation's name.</param>
/// <param name="Length">How long the weather must hold.</param>
/// <param name="Definition">Its block of the site file.</param>
/// <param name="Steps">How many steps had each verdict.</param>
internal sealed record OperationTally(string Name, string Length, string Definition, Dictionary<string, int> Steps)
{
    public static OperationTally Count(SiteResults results, MarineOperation operation)
    {
        var steps = results.OperationRows(operation.Name).CountBy(row => row.Now.Verdict.Word());
        return new OperationTally(
            operation.Name,
            Duration.Format(operation.Length),
            operation.Text,
            steps.ToDictionary()
        );
    }
}
