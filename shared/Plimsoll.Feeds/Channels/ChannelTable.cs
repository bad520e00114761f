using System.Runtime.CompilerServices;
using Plimsoll.Common;
using Plimsoll.Domain.Feeds;
using Plimsoll.Feeds.Tables;
using Plimsoll.Feeds.Text;

namespace Plimsoll.Feeds.Channels;

/// <summary>Reads a table as channels. Its time may be elapsed seconds, dates, or absent.</summary>
internal sealed class ChannelTable
{
    private const int RowsJudged = 50;

    private readonly Table table;
    private readonly Damage damage = new();
    private readonly NumberReader numbers;
    private readonly int elapsedColumn;
    private readonly TimeColumn? calendar;
    private readonly int[] timeColumns;
    private readonly int[] channelColumns;
    private readonly List<double> times = [];
    private readonly List<double>[] values;

    private ChannelTable(Table table, ColumnMap map)
    {
        this.table = table;
        numbers = new NumberReader(table, damage);
        elapsedColumn = ElapsedTime.FindColumn(table, map.HoldsChannels);
        timeColumns = elapsedColumn >= 0 ? [elapsedColumn] : TimeColumnSearch.Find(table);
        if (elapsedColumn < 0 && timeColumns.Length > 0)
        {
            calendar = new TimeColumn(table, timeColumns, map);
        }

        var sample = table.Rows.Take(RowsJudged).ToList();
        var otherColumns = Enumerable.Range(0, table.Headings.Length).Except(timeColumns);
        channelColumns = [.. otherColumns.Where(column => IsChannel(column, sample))];
        values = Array.ConvertAll(channelColumns, _ => new List<double>());
    }

    /// <exception cref="BadInputException">The table has too few rows, or ambiguous numbers or dates.</exception>
    public static ChannelFile Read(Table table, ColumnMap map)
    {
        var reader = new ChannelTable(table, map);
        reader.ReadRows();
        return reader.ToFile();
    }

    // A column of words, such as a note, is no channel. One that starts empty may be.
    private bool IsChannel(int column, List<TableRow> sample) =>
        table.Headings[column].Key.Length > 0
        && (
            sample.Exists(row => Fields.TryNumber(row[column], out _))
            || sample.TrueForAll(row => NumberReader.IsBlank(row[column]))
        );

    private void ReadRows()
    {
        var timeNeedsNoConversion = calendar is null or { IsUnixSeconds: true };
        var quickRows = timeNeedsNoConversion ? table.QuickRows : null;
        foreach (var (plainNumbers, row) in quickRows ?? table.Rows.Select(row => new QuickRow(null, row)))
        {
            if (plainNumbers is not null)
            {
                AddPlainRow(plainNumbers);
            }
            else if (table.CheckRow(row, damage))
            {
                AddRow(row);
            }
        }

        numbers.CheckDecimalMarks();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddPlainRow(double[] row)
    {
        var time = timeColumns.Length == 0 ? 0 : row[timeColumns[0]];
        if (!double.IsFinite(time))
        {
            return;
        }

        times.Add(time);
        for (var channel = 0; channel < channelColumns.Length; channel++)
        {
            values[channel].Add(row[channelColumns[channel]]);
        }
    }

    private void AddRow(TableRow row)
    {
        if (ReadTime(row) is not { } time)
        {
            return;
        }

        times.Add(time);
        for (var channel = 0; channel < channelColumns.Length; channel++)
        {
            values[channel].Add(numbers.Read(row, channelColumns[channel]));
        }
    }

    /// <returns>0 in a table with no time; null for a damaged time, which is noted.</returns>
    private double? ReadTime(TableRow row)
    {
        if (calendar is not null)
        {
            return calendar.ReadWithFraction(row, damage);
        }

        if (elapsedColumn < 0)
        {
            return 0;
        }

        var cell = row[elapsedColumn];
        if (Fields.TryNumber(cell, out var seconds))
        {
            return seconds;
        }

        damage.SkipLine(row.Line, $"'{TextFile.Excerpt(cell)}' is not a time in seconds; the line is skipped.");
        return null;
    }

    private ChannelFile ToFile()
    {
        if (times.Count <= damage.Lines || channelColumns.Length == 0)
        {
            var fault =
                $"{table.Name}: too few rows of numbers can be read below the header '{table.HeaderExcerpt()}'.";
            throw new BadInputException($"{fault} {damage.Warnings(table.Name).FirstOrDefault()}".TrimEnd());
        }

        var isFastOutput = elapsedColumn == 0 && table is { HasUnitsRow: true, Separator: '\t' or Fields.WhiteSpace };
        var format = isFastOutput ? "fast-out" : "response-csv";
        var seconds = timeColumns.Length == 0 ? null : times.ToArray();
        return new ChannelFile(table.Name, format, seconds, [.. channelColumns.Select(ToChannel)], damage)
        {
            HasCalendar = calendar is not null,
            Columns = [.. table.Headings.Select(DescribeUse)],
        };
    }

    private Channel ToChannel(int column, int channel) =>
        new(table.Headings[column].Name, table.Headings[column].Unit, [.. values[channel]]);

    private ColumnUse DescribeUse(Heading heading, int column)
    {
        var isDate = calendar is not null && timeColumns.Contains(column);
        return new ColumnUse(heading.Text, isDate ? ColumnUse.AsTime : null, Unit: null);
    }
}
