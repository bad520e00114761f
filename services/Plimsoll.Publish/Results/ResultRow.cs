using Plimsoll.Contracts;
using Plimsoll.Contracts.Messages;

namespace Plimsoll.Publish.Results;

/// <summary>A row as it is read back: a value for each of its site's columns, NaN where unknown.</summary>
internal readonly record struct ResultRow(ColumnSet Columns, string Asset, long Start, long Time, string Status, double[] Values)
{
    public double this[string column] => Values[Columns[column]];

    public static ResultRow Of(ColumnSet columns, RiskRow row) =>
        new(columns, row.Asset, row.Start, row.Time, row.Status, Array.ConvertAll(columns.Names, column => row.Values.GetValueOrDefault(column, double.NaN)));
}
