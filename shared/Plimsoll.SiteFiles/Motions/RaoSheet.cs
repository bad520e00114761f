using System.Text.RegularExpressions;
using Plimsoll.Common;
using Plimsoll.Feeds;
using Plimsoll.Feeds.Tables;
using Plimsoll.Feeds.Text;

namespace Plimsoll.SiteFiles.Motions;

/// <summary>
/// A table over wave frequency in a text file or a workbook, whose columns may be named by their headings.
/// </summary>
internal sealed partial class RaoSheet
{
    public const int MaxBytes = 16 << 20;

    // In rad/s. No wave is so fast, and a period of 0 gives infinity.
    private const double FrequencyLimit = 1000;

    // A header of numbers looks like data, so this is put before each of them.
    private const string NumberMark = "h_";

    private const int MostLinesBeforeHeader = 100;

    private readonly NumberReader numbers;
    private readonly Func<double, double> toFrequency;

    private RaoSheet(Table table)
    {
        Table = table;
        numbers = new NumberReader(table, new Damage());
        Axis = Array.FindIndex(table.Headings, heading => AxisOf(heading) is not null);
        if (Axis < 0)
        {
            throw Fault("name its first column period (s), omega (rad/s) or hertz, so that the unit is beyond doubt.");
        }

        var heading = table.Headings[Axis];
        if (AxisOfUnit(heading.Unit) is { } ofUnit && ofUnit != AxisOf(heading))
        {
            throw Fault($"its column '{TextFile.Excerpt(heading.Text)}' has the unit of {ofUnit}. Name it so.");
        }

        toFrequency = Axes[AxisOf(heading)!];
    }

    /// <summary>The names that a table's axis may have, each with its conversion to rad/s.</summary>
    public static Dictionary<string, Func<double, double>> Axes { get; } =
        new()
        {
            ["period"] = seconds => Math.Tau / seconds,
            ["omega"] = frequency => frequency,
            ["hertz"] = hertz => Math.Tau * hertz,
        };

    public Table Table { get; }

    /// <summary>The column of the period or the frequency.</summary>
    public int Axis { get; }

    /// <summary>The column of the waves' heading, in a table with a row for each; -1 if there is none.</summary>
    public int HeadingColumn => Table.Find("heading", "waveheading", "direction", "wavedirection", "beta", "angle");

    /// <exception cref="BadInputException">The file holds no table with such an axis.</exception>
    public static RaoSheet Open(string path)
    {
        var bytes = FileBytes.Read(path, MaxBytes);
        if (FileSignatures.IsZipWithEntries(bytes))
        {
            var rows = Workbook.ReadSheets(path, bytes, MaxBytes).FirstOrDefault()?.Rows ?? [];
            return new RaoSheet(TextTable.FromCells(path, rows.Select(row => row with { Cells = Marked(row.Cells) })));
        }

        var lines = TextFile.Decode(path, bytes).Text.ReplaceLineEndings("\n").Split('\n');
        for (var line = 0; line < Math.Min(lines.Length, MostLinesBeforeHeader); line++)
        {
            var separator = Fields.SeparatorOf(lines[line]);
            var cells = new TextLine(line, lines[line].AsMemory()).Split(separator).Cells;
            var marked = Marked(cells);
            lines[line] = marked.SequenceEqual(cells) ? lines[line] : string.Join(separator, marked);
        }

        return new RaoSheet(TextTable.Parse(path, string.Join('\n', lines)));
    }

    public static bool IsFrequency(double frequency) => frequency is >= 0 and < FrequencyLimit;

    public BadInputException Fault(string cause, int? line = null) =>
        new(line is null ? $"{Table.Name}: {cause}" : $"{Table.Name}:{line}: {cause}");

    /// <summary>The column that a user means.</summary>
    public int Column(string name)
    {
        var ofNumber = Array.FindIndex(Table.Headings, heading => heading.Text == NumberMark + name);
        return ofNumber >= 0 ? ofNumber : Table.RequireColumn(name);
    }

    /// <summary>The columns beside the axis and the heading that have a name and hold numbers.</summary>
    public int[] ValueColumns()
    {
        var sample = Table.Rows.Take(TableLayout.RowsNeeded).ToList();
        bool HoldsNumbers(int column) =>
            sample.Exists(row => row[column].Any(char.IsAsciiDigit) && IsNumber(row, column));
        var beside = Enumerable.Range(0, Table.Headings.Length).Except([Axis, HeadingColumn]);
        return [.. beside.Where(column => Table.Headings[column].Key.Length > 0 && HoldsNumbers(column))];
    }

    /// <summary>The angle in a column's name, as in 45, h45 or 45 deg; NaN if it has not just one number.</summary>
    public double HeadingOf(int column)
    {
        var match = OneNumber().Match(Table.Headings[column].Text);
        return match.Success ? Fields.NumberOrNaN(match.Groups[1].Value.Replace(',', '.')) : double.NaN;
    }

    /// <summary>What turns a column of angles into degrees: they are in radians only if its heading says so.</summary>
    public double DegreesPerUnit(int column) => IsInRadians(column) ? 180 / Math.PI : 1;

    public bool IsInRadians(int column) =>
        Table.Headings[column].Unit.StartsWith("rad", StringComparison.OrdinalIgnoreCase)
        || Table.Headings[column].Words is [_, .., "rad"];

    /// <summary>Each row's frequency in rad/s and its numbers in some columns.</summary>
    /// <param name="columns">The columns.</param>
    /// <param name="damage">Is told of the rows that are left out.</param>
    /// <exception cref="BadInputException">A frequency is impossible, or the decimal marks are ambiguous.</exception>
    public List<(TableRow Row, double Frequency, double[] Values)> Read(int[] columns, Damage damage)
    {
        int[] wanted = [Axis, .. columns];
        var rows = new List<(TableRow, double, double[])>();
        foreach (var row in Table.SoundRows(damage))
        {
            var values = Array.ConvertAll(wanted, column => numbers.Read(row, column));
            if (Array.FindIndex(values, value => !double.IsFinite(value)) is >= 0 and var bad)
            {
                var name = TextFile.Excerpt(Table.Headings[wanted[bad]].Name.Replace(NumberMark, ""));
                var cell = TextFile.Excerpt(row[wanted[bad]]);
                damage.SkipLine(row.Line, $"{name} is '{cell}', which is not a number; the row is skipped.");
                continue;
            }

            var frequency = toFrequency(values[0]);
            if (!IsFrequency(frequency))
            {
                throw Fault($"each row needs a {AxisOf(Table.Headings[Axis])} of its own above 0.", row.Line);
            }

            rows.Add((row, frequency, values[1..]));
        }

        numbers.CheckDecimalMarks();
        return rows;
    }

    private static bool IsNumber(TableRow row, int column) => Fields.TryNumber(row[column].Replace(',', '.'), out _);

    private static string? AxisOf(Heading heading)
    {
        if (Axes.ContainsKey(heading.Key))
        {
            return heading.Key;
        }

        return heading.Key is "frequency" or "freq" or "waveperiod" or "t" ? AxisOfUnit(heading.Unit) : null;
    }

    private static string? AxisOfUnit(string unit) =>
        unit.ToLowerInvariant() switch
        {
            "s" or "sec" => "period",
            "rad/s" => "omega",
            "hz" => "hertz",
            _ => null,
        };

    private static string[] Marked(string[] cells)
    {
        var isHeader = Array.Exists(cells, cell => cell.Any(char.IsLetter) && AxisOf(Heading.Parse(cell)) is not null);
        var isOfNumbers = isHeader && cells.Count(cell => StartOfNumber().IsMatch(cell)) >= 2;
        return isOfNumbers
            ? Array.ConvertAll(cells, cell => StartOfNumber().IsMatch(cell) ? NumberMark + cell.Trim() : cell)
            : cells;
    }

    [GeneratedRegex(@"^\s*[-+]?[0-9]")]
    private static partial Regex StartOfNumber();

    [GeneratedRegex(@"^[^0-9]*?((?:(?<![A-Za-z])-)?[0-9]+(?:[.,][0-9]+)?)[^0-9]*$")]
    private static partial Regex OneNumber();
}
