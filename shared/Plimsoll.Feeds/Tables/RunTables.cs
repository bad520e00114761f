using Plimsoll.Common;
using Plimsoll.Domain.Assets;

namespace Plimsoll.Feeds.Tables;

/// <summary>Reads tables of solver runs.</summary>
internal static class RunTables
{
    private const int MaxBytes = 16 << 20;
    private const int MaxRuns = 100_000;

    /// <summary>The runs in a response's table, each as its inputs and then its result.</summary>
    /// <exception cref="BadInputException">The table cannot be read.</exception>
    public static List<double[]> ReadRuns(this ResponseSource source, Action<string> warn)
    {
        var table = NumberTable.Read(source.Table, [.. source.Inputs, source.Column], MaxBytes);
        foreach (var warning in table.Damage.Warnings(source.Table))
        {
            warn(warning);
        }

        if (table.Rows.Count > MaxRuns)
        {
            throw new BadInputException(
                $"{source.Table}: it has {table.Rows.Count} runs, and the limit is {MaxRuns}. "
                    + "Keep those in and near storms."
            );
        }

        return table.Rows;
    }
}
