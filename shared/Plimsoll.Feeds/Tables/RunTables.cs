using Plimsoll.Common;
using Plimsoll.Domain.Assets;

namespace Plimsoll.Feeds.Tables;

/// <summary>Tables of solver runs.</summary>
internal static class RunTables
{
    public const int MaxBytes = 16 << 20,
        MaxRuns = 100_000;

    /// <exception cref="BadInputException">The table cannot be read.</exception>
    public static List<double[]> ReadRuns(this ResponseSource source, Action<string> warn)
    {
        var table = NumberTable.Read(source.Table, [.. source.Inputs, source.Column], MaxBytes);
        table.Damage.Warnings(source.Table).ToList().ForEach(warn);
        return table.Rows.Count <= MaxRuns
            ? table.Rows
            : throw new BadInputException(
                $"{source.Table}: it has {table.Rows.Count} runs, and the limit is {MaxRuns}. Keep those in and near storms."
            );
    }
}
