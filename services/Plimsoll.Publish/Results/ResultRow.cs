using Plimsoll.Contracts;
using Plimsoll.Domain.Figures;
using Plimsoll.Domain.Status;
using Plimsoll.Reliability.Methods;
using Plimsoll.Streaming.State;

namespace Plimsoll.Publish.Results;

/// <summary>
/// A row as it is read back: a value for each of its site's columns, NaN where unknown. A row from the store has the
/// <see cref="Hidden"/> values after those.
/// </summary>
internal readonly record struct ResultRow(
    ColumnSet Columns,
    string Asset,
    long Start,
    long Time,
    RowStatus Status,
    double[] Values
)
{
    /// <summary>Where <see cref="Governing"/> is published.</summary>
    public const string GoverningColumn = "governing_limit_state";

    // Places among the hidden columns.
    private const int TimePlace = 0;
    private const int SerialPlace = 1;
    private const int MethodPlace = 2;
    private const int IssuedPlace = 3;

    // In the store the governing limit state follows the status, which has no such character.
    private const char TextSeparator = '\t';

    /// <summary>
    /// The columns that are stored with each row besides its site's. They cannot clash with a user's names: "time" is a
    /// column of risk.csv anyway, and no name in a formula begins with #.
    /// </summary>
    public static string[] Hidden { get; } = ["time", "#serial", "#method", "#issued"];

    /// <inheritdoc cref="RiskRow.Governing"/>
    public string? Governing { get; init; }

    /// <summary>The row's place in the <see cref="Lineage"/>.</summary>
    public long Serial => HiddenValue(SerialPlace) ?? 0;

    public RowBasis Basis => new((SolvedBy)(HiddenValue(MethodPlace) ?? 0), HiddenValue(IssuedPlace));

    public double this[string column] => Values[Columns[column]];

    public double this[FigureDefinition figure] => this[figure.Column];

    public static ResultRow From(ColumnSet columns, RiskRow row) =>
        new(columns, row.Asset, row.Start, row.Time, row.Status, ValuesByColumn(columns, row))
        {
            Governing = row.Governing,
        };

    public static ResultRow From(ColumnSet columns, string asset, SeriesRow stored)
    {
        var time = (long)stored.Values[columns.Names.Length + TimePlace];
        var texts = stored.Text.Split(TextSeparator, 2);
        return new ResultRow(columns, asset, stored.Key, time, RowStatus.Parse(texts[0]), stored.Values)
        {
            Governing = texts.ElementAtOrDefault(1),
        };
    }

    /// <summary>A row in its stored form, with the hidden values.</summary>
    public static SeriesRow ToStored(ColumnSet columns, RiskRow row, long serial)
    {
        var issued = row.Basis.Issued ?? double.NaN;
        double[] values = [.. ValuesByColumn(columns, row), row.Time, serial, (int)row.Basis.Method, issued];
        var text = row.Governing is null ? row.Status.Text : $"{row.Status.Text}{TextSeparator}{row.Governing}";
        return new SeriesRow(row.Start, values, text);
    }

    public RiskRow AsMessage()
    {
        var knownValues = new Dictionary<string, double>();
        foreach (var (column, value) in Columns.Names.Zip(Values))
        {
            if (!double.IsNaN(value))
            {
                knownValues.Add(column, value);
            }
        }

        return new RiskRow(Asset, Start, Time, Status, knownValues) { Governing = Governing };
    }

    private static double[] ValuesByColumn(ColumnSet columns, RiskRow row) =>
        Array.ConvertAll(columns.Names, column => row.Values.GetValueOrDefault(column, double.NaN));

    private long? HiddenValue(int place)
    {
        var value = Values[Columns.Names.Length + place];
        return double.IsNaN(value) ? null : (long)value;
    }
}
