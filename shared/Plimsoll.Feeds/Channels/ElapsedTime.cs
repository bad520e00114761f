using Plimsoll.Feeds.Tables;
using Plimsoll.Feeds.Text;

namespace Plimsoll.Feeds.Channels;

/// <summary>Recognises a time that counts seconds from the start of a record, and so has no calendar.</summary>
internal static class ElapsedTime
{
    private const int RowsJudged = 20;

    // About four months. Larger numbers are taken to count from an epoch.
    private const double LatestStart = 1e7;

    // Days in a sensor's record creep on by less than this from row to row, and seconds by more.
    private const double SmallestStepInSeconds = 1e-3;

    private static readonly string[] Keys = ["time", "t", "times", "timesec", "seconds", "elapsed", "elapsedtime"];

    /// <summary>The column of elapsed seconds; -1 if the table has none.</summary>
    /// <param name="table">The table to look in.</param>
    /// <param name="isOfSensors">Whether the table is known to hold sensors' samples, which come fast.</param>
    public static int FindColumn(Table table, bool isOfSensors = false)
    {
        var column = table.Find(Keys);
        if (column < 0)
        {
            return -1;
        }

        var cells = table.Rows.Take(RowsJudged).Select(row => row[column]);
        var numbers = cells.Select(cell => Fields.NumberOrNaN(cell)).Where(double.IsFinite).ToList();
        if (numbers.Count == 0 || numbers.Min() >= LatestStart)
        {
            return -1;
        }

        var unit = table.Headings[column].Unit;
        var isPartOfDate = TimeColumnSearch.Find(table).Length > 1;
        if (isPartOfDate || unit.Contains("since", StringComparison.Ordinal))
        {
            return -1;
        }

        return AreSeconds(numbers, unit, isOfSensors) ? column : -1;
    }

    private static bool AreSeconds(List<double> numbers, string unit, bool isOfSensors)
    {
        if (unit.Length > 0)
        {
            return Units.IsSeconds(unit);
        }

        var couldBeDays = numbers.Min() is >= TimeCount.FirstSpreadsheetDay and <= TimeCount.LastSpreadsheetDay;
        var moveLikeSeconds = numbers.Max() - numbers.Min() >= SmallestStepInSeconds * (numbers.Count - 1);
        return !couldBeDays || (isOfSensors && moveLikeSeconds);
    }
}
