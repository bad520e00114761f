using Plimsoll.Contracts;
using Plimsoll.Contracts.Messages;

namespace Plimsoll.Publish.Results;

/// <summary>A row as it is read back: a value for each of <see cref="Figures.Columns"/>, NaN where unknown.</summary>
internal readonly record struct ResultRow(string Asset, long Start, long Time, string Status, double[] Values)
{
    private static readonly Dictionary<string, int> Positions = Figures.Columns.Index().ToDictionary(column => column.Item, column => column.Index);

    public double this[string column] => Values[Positions[column]];

    public static ResultRow Of(RiskRow row) =>
        new(row.Asset, row.Start, row.Time, row.Status, Array.ConvertAll(Figures.Columns, column => row.Values.GetValueOrDefault(column, double.NaN)));
}
