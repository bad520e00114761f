using Plimsoll.Contracts;
using Plimsoll.Domain.Figures;
using Plimsoll.Domain.Status;
using Plimsoll.Reliability.Methods;
using Plimsoll.Streaming.State;

namespace Plimsoll.Publish.Results;

/// <summary>A row as it is read back: a value for each of its site's columns, NaN where unknown. One from the store has the hidden ones after those.</summary>
internal readonly record struct ResultRow(
    ColumnSet Columns,
    string Asset,
    long Start,
    long Time,
    RowStatus Status,
    double[] Values
)
{
    /// <summary>Stored with each row. No formula can have such a name, but for the first, which is a column of risk.csv anyway.</summary>
    public static string[] Hidden { get; } = ["time", "#serial", "#method", "#issued"];

    /// <summary>Its place in the <see cref="Lineage"/>.</summary>
    public long Serial => HiddenValue(1) ?? 0;

    public RowBasis Basis => new((SolvedBy)(HiddenValue(2) ?? 0), HiddenValue(3));

    public double this[string column] => Values[Columns[column]];

    public double this[FigureDefinition figure] => this[figure.Column];

    public static ResultRow Of(ColumnSet columns, RiskRow row) =>
        new(
            columns,
            row.Asset,
            row.Start,
            row.Time,
            row.Status,
            Array.ConvertAll(columns.Names, column => row.Values.GetValueOrDefault(column, double.NaN))
        );

    public static ResultRow Of(ColumnSet columns, string asset, SeriesRow stored) =>
        new(
            columns,
            asset,
            stored.Key,
            (long)stored.Values[columns.Names.Length],
            RowStatus.Parse(stored.Text),
            stored.Values
        );

    public static SeriesRow Stored(ColumnSet columns, RiskRow row, long serial) =>
        new(
            row.Start,
            [.. Of(columns, row).Values, row.Time, serial, (int)row.Basis.Method, row.Basis.Issued ?? double.NaN],
            row.Status.Text
        );

    public RiskRow AsMessage() =>
        new(
            Asset,
            Start,
            Time,
            Status,
            Columns.Names.Zip(Values).Where(cell => !double.IsNaN(cell.Second)).ToDictionary()
        );

    private long? HiddenValue(int index) =>
        Values[Columns.Names.Length + index] is var value && double.IsNaN(value) ? null : (long)value;
}
