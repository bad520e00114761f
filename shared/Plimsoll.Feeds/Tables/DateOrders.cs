using Plimsoll.Common;
using Plimsoll.Domain.Feeds;
using Plimsoll.Feeds.Text;

namespace Plimsoll.Feeds.Tables;

/// <summary>
/// Settles whether the day or the month comes first in a table's dates. A number above 12 is the day.
/// </summary>
internal static class DateOrders
{
    // So few dates in the other order are taken as damage, if there are this many times as many in the one.
    private const int MostStrayDates = 2;
    private const int DatesPerStrayDate = 50;

    /// <param name="table">The table to go through.</param>
    /// <param name="textOf">The date and time of a row.</param>
    /// <param name="given">The order that the user or the heading gives.</param>
    /// <exception cref="BadInputException">
    /// The dates do not show their order, or have both, or the other one.
    /// </exception>
    public static DateOrder Settle(Table table, Func<TableRow, string> textOf, DateOrder? given)
    {
        var dates = table
            .Rows.Where(row => row.OtherHeaderLine == 0)
            .Select(row => DateText.Parse(textOf(row)) is { } date ? new DatedRow(row, date) : null)
            .OfType<DatedRow>();
        var dayFirst = new Evidence();
        var monthFirst = new Evidence();
        DatedRow? firstOpen = null;
        foreach (var dated in dates.Where(each => each.Date.IsOrderOpen && each.Date.First != each.Date.Second))
        {
            firstOpen ??= dated;
            if (dated.Date is { First: > 12 and <= 31, Second: <= 12 })
            {
                dayFirst.Add(dated.Row.Line);
            }
            else if (dated.Date is { Second: > 12 and <= 31, First: <= 12 })
            {
                monthFirst.Add(dated.Row.Line);
            }
        }

        if (dayFirst.Count + monthFirst.Count == 0)
        {
            if (given is null && firstOpen is not null)
            {
                throw Ambiguous(table, firstOpen, textOf);
            }

            return given ?? DateOrder.DayFirst;
        }

        var shown = ShownOrder(table, dayFirst, monthFirst);
        if (given is not null && given != shown)
        {
            var line = shown == DateOrder.DayFirst ? dayFirst.FirstLine : monthFirst.FirstLine;
            var part = shown == DateOrder.DayFirst ? "day" : "month";
            throw new BadInputException(
                $"{table.Name}:{line}: this date has the {part} first, against the order that is given. "
                    + "Write all dates as 2020-04-03."
            );
        }

        RefuseSwappedByASpreadsheet(table, dates, shown);
        return shown;
    }

    private static DateOrder ShownOrder(Table table, Evidence dayFirst, Evidence monthFirst)
    {
        var rare = Math.Min(dayFirst.Count, monthFirst.Count);
        var common = Math.Max(dayFirst.Count, monthFirst.Count);
        if (rare > MostStrayDates || common <= DatesPerStrayDate * rare)
        {
            throw new BadInputException(
                $"{table.Name}: the dates are ambiguous: line {dayFirst.FirstLine} has the day first, "
                    + $"and line {monthFirst.FirstLine} the month. Write them as 2020-04-03."
            );
        }

        return dayFirst.Count > monthFirst.Count ? DateOrder.DayFirst : DateOrder.MonthFirst;
    }

    // A spreadsheet of another country swaps day and month wherever it can, and leaves the other dates as text. The
    // rows are then out of order as they stand, and in order once those are swapped back.
    private static void RefuseSwappedByASpreadsheet(Table table, IEnumerable<DatedRow> dates, DateOrder order)
    {
        int? firstStepBack = null;
        double? previous = null;
        double? previousSwapped = null;
        foreach (var (row, date) in dates)
        {
            var time = date.ClockSeconds(order);
            var canSwap = date is { First: <= 12, Second: <= 12 };
            var swapped = canSwap ? (date with { First = date.Second, Second = date.First }).ClockSeconds(order) : time;
            if (swapped < previousSwapped - Duration.Day)
            {
                return;
            }

            firstStepBack ??= time < previous - Duration.Day ? row.Line : null;
            previous = time ?? previous;
            previousSwapped = swapped ?? previousSwapped;
        }

        if (firstStepBack is not null)
        {
            throw new BadInputException(
                $"{table.Name}:{firstStepBack}: the dates step back here, and are in order only if those up to the "
                    + "12th have day and month swapped, as a spreadsheet may do. Write them as 2020-04-03."
            );
        }
    }

    private static BadInputException Ambiguous(Table table, DatedRow example, Func<TableRow, string> textOf) =>
        new(
            $"{table.Name}:{example.Row.Line}: '{TextFile.Excerpt(textOf(example.Row))}' is ambiguous: "
                + "no date in the file shows whether the day or the month comes first. Write dates as 2020-04-03, "
                + "or map them as 'columns: {time: {order: day_first}}' or with 'order: month_first'."
        );

    private sealed record DatedRow(TableRow Row, DateText Date);

    /// <summary>The dates that can have only one of the orders.</summary>
    private sealed class Evidence
    {
        public int Count { get; private set; }

        public int FirstLine { get; private set; }

        public void Add(int line)
        {
            FirstLine = Count == 0 ? line : FirstLine;
            Count++;
        }
    }
}
