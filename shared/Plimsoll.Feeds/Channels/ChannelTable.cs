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
    private readonly double secondsPerUnit;
    private readonly double[][] values;
    private double[] times;
    private int rowCount;

    // The line of each row whose time is not after that of the row before.
    private readonly Dictionary<int, int> linesOfStepsBack = [];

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
        secondsPerUnit = elapsedColumn >= 0 ? ElapsedTime.SecondsPerUnit(table.Headings[elapsedColumn]) ?? 1 : 1;
        times = new double[table.ExpectedRows];
        values = Array.ConvertAll(channelColumns, _ => new double[table.ExpectedRows]);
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
                AddPlainRow(plainNumbers, row.Line);
            }
            else if (table.CheckRow(row, damage))
            {
                AddRow(row);
            }
        }

        numbers.CheckDecimalMarks();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddPlainRow(double[] row, int line)
    {
        var time = timeColumns.Length == 0 ? 0 : row[timeColumns[0]];
        if (!double.IsFinite(time))
        {
            return;
        }

        var index = AddTime(time, line);
        for (var channel = 0; channel < channelColumns.Length; channel++)
        {
            values[channel][index] = row[channelColumns[channel]];
        }
    }

    private void AddRow(TableRow row)
    {
        if (ReadTime(row) is not { } time)
        {
            return;
        }

        var index = AddTime(time, row.Line);
        for (var channel = 0; channel < channelColumns.Length; channel++)
        {
            values[channel][index] = numbers.Read(row, channelColumns[channel]);
        }
    }

    /// <returns>The index of the new row.</returns>
    private int AddTime(double time, int line)
    {
        if (rowCount == times.Length)
        {
            Resize(Math.Max(RowsJudged, 2 * rowCount));
        }

        // Dividing keeps 500 ms exactly half a second.
        times[rowCount] = secondsPerUnit < 1 ? time / Math.Round(1 / secondsPerUnit) : time * secondsPerUnit;
        if (rowCount > 0 && times[rowCount] <= times[rowCount - 1] && timeColumns.Length > 0)
        {
            linesOfStepsBack[rowCount] = line;
        }

        return rowCount++;
    }

    private void Resize(int length)
    {
        Array.Resize(ref times, length);
        foreach (ref var column in values.AsSpan())
        {
            Array.Resize(ref column, length);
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
        if (rowCount <= damage.Lines || channelColumns.Length == 0)
        {
            var fault =
                $"{table.Name}: too few rows of numbers can be read below the header '{table.HeaderExcerpt()}'.";
            var cause = damage.Warnings(table.Name).FirstOrDefault();
            throw new BadInputException(string.Join('\n', table.Notes.Append($"{fault} {cause}".TrimEnd())));
        }

        var isFastOutput = elapsedColumn == 0 && table is { HasUnitsRow: true, Separator: '\t' or Fields.WhiteSpace };
        var format = isFastOutput ? "fast-out" : "response-csv";
        Resize(rowCount);
        Channel[] channels = [.. channelColumns.Select(ToChannel)];
        var clock = new SensorClock(table.Name, times, channels, linesOfStepsBack);
        List<string> notes = [.. table.Notes, .. MissingSamples.Remove(table.Name, channels), .. clock.Notes()];
        if (elapsedColumn >= 0 && table.Headings[elapsedColumn].Unit.Length == 0 && secondsPerUnit == 1)
        {
            notes.AddRange(clock.NotesOnUnit());
        }

        return new ChannelFile(table.Name, format, timeColumns.Length == 0 ? null : times, channels, damage)
        {
            HasCalendar = calendar is not null,
            Columns = [.. table.Headings.Select(DescribeUse)],
            Notes = [.. notes],
            StatesZone = calendar is { HasZone: true },
            ClockFault = clock.Restart,
        };
    }

    private Channel ToChannel(int column, int channel) =>
        new(table.Headings[column].Name, table.Headings[column].Unit, values[channel]);

    private ColumnUse DescribeUse(Heading heading, int column)
    {
        var isDate = calendar is not null && timeColumns.Contains(column);
        return new ColumnUse(heading.Text, isDate ? ColumnUse.AsTime : null, Unit: null);
    }
}
