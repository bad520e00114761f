using Plimsoll.Common;
using Plimsoll.Domain.Feeds;
using Plimsoll.Domain.Sea;
using Plimsoll.Feeds.Tables;

namespace Plimsoll.Feeds.Providers;

/// <summary>
/// Reads the CSV of MEDS, Canada's archive of wave buoys. MEDS recomputes the waves, but has given only the buoy's own
/// figures since April 2020.
/// </summary>
internal static class MedsTable
{
    private const int FirstYearOfBuoyFigures = 2020;

    // The quality flag judges the waves alone, and only this value rejects them.
    private const string RejectedFlag = "4";

    // Dates have the month first, unless more than a few of the first rows cannot.
    private const int RowsJudged = 5000;
    private const int MostStrayDates = 5;

    private static readonly int WaveMask = Observation.MaskOf(SeaVariable.Hs, SeaVariable.Hmax, SeaVariable.Tp);

    public static bool Recognises(Table table) => table.Has("stnid") && table.Has("qflag");

    /// <exception cref="BadInputException">The table holds no observation that can be read.</exception>
    public static FeedFile Read(Table table, ColumnMap map)
    {
        WaveColumns[] waves =
        [
            new("hs", Recomputed: table.Find("vcar"), FromBuoy: table.Find("vwh$")),
            new("tp", Recomputed: table.Find("vtpk"), FromBuoy: table.Find("vtp$")),
        ];
        var dateColumn = table.Find("date");
        var amended = table with
        {
            Headings = [.. table.Headings.Select((_, column) => AmendHeading(table, column, waves))],
            Rows = table.Rows.Select(row => FillFromBuoy(row, dateColumn, waves)),
            HasKnownUnits = true,
        };

        var flagColumn = table.Find("qflag");
        int RejectedIn(TableRow row) => row[flagColumn] == RejectedFlag ? WaveMask : 0;

        var order = map.Order ?? UsualOrder(table, dateColumn);
        return SeaTable.Read(amended, "meds-csv", map with { Zone = ClockZone.Utc, Order = order }, RejectedIn);
    }

    private static Heading AmendHeading(Table table, int column, WaveColumns[] waves)
    {
        // Of two sensors with one name, the first is read.
        var heading = table.Headings[column];
        if (table.Find(heading.Key) != column)
        {
            return Heading.Parse($"{heading.Text} of the second sensor");
        }

        return heading with
        {
            Alias = Array.Find(waves, wave => wave.Preferred == column)?.Variable,
        };
    }

    private static TableRow FillFromBuoy(TableRow row, int dateColumn, WaveColumns[] waves)
    {
        if (DateText.Parse(row[dateColumn]) is not { Year: >= FirstYearOfBuoyFigures })
        {
            return row;
        }

        var cells = (string[])row.Cells.Clone();
        foreach (var (_, recomputed, fromBuoy) in waves)
        {
            var isEmpty = recomputed >= 0 && recomputed < cells.Length && cells[recomputed].Length == 0;
            if (isEmpty && fromBuoy >= 0)
            {
                cells[recomputed] = row[fromBuoy];
            }
        }

        return new TableRow(row.Line, cells);
    }

    /// <returns>
    /// Null if a spreadsheet seems to have rewritten the dates, so that their order must be worked out.
    /// </returns>
    private static DateOrder? UsualOrder(Table table, int dateColumn)
    {
        var dates = table.Rows.Take(RowsJudged).Select(row => DateText.Parse(row[dateColumn]));
        var dayFirstCount = dates.Count(date => date is { IsOrderOpen: true, First: > 12 });
        return dayFirstCount > MostStrayDates ? null : DateOrder.MonthFirst;
    }

    /// <summary>The two columns that may hold a wave variable; -1 for one that is absent.</summary>
    private sealed record WaveColumns(string Variable, int Recomputed, int FromBuoy)
    {
        public int Preferred => Recomputed >= 0 ? Recomputed : FromBuoy;
    }
}
