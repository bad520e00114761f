using System.Globalization;

namespace Plimsoll.TestHarness;

/// <summary>A risk.csv, read without any of the product's code.</summary>
internal sealed class RiskTable
{
    public RiskTable(string text)
    {
        Text = text;
        var lines = text.TrimEnd('\n').Split('\n');
        var columns = lines[0].Split(',').Index().ToDictionary(column => column.Item, column => column.Index);
        Rows = [.. lines.Skip(1).Select(line => new CsvRow(columns, line.Split(',')))];
    }

    public string Text { get; }

    public List<CsvRow> Rows { get; }

    /// <summary>The cells of each line of the alerts.csv beside it.</summary>
    public List<string[]> Alerts { get; init; }

    public List<CsvRow> Of(string asset) => Rows.FindAll(row => row.Asset == asset);
}

internal sealed class CsvRow(Dictionary<string, int> columns, string[] cells)
{
    public string Time => cells[columns["time"]];

    public string Asset => cells[columns["asset"]];

    public string Status => cells[columns["status"]];

    /// <summary>A number, or null for an empty cell.</summary>
    public double? this[string column] =>
        cells[columns[column]] is { Length: > 0 } cell ? double.Parse(cell, CultureInfo.InvariantCulture) : null;
}
