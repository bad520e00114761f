using Plimsoll.Common;
using Plimsoll.Feeds.Tables;
using Plimsoll.Feeds.Text;

namespace Plimsoll.Feeds.Channels;

/// <summary>Recognises a time that counts from the start of a record, and so has no calendar.</summary>
internal static class ElapsedTime
{
    private const int RowsJudged = 20;

    // About four months. Larger numbers are taken to count from an epoch.
    private const double LatestStart = 1e7;

    // Days in a sensor's record creep on by less than this from row to row, and seconds by more.
    private const double SmallestStepInSeconds = 1e-3;

    private static readonly string[] Keys = ["time", "t", "times", "timesec", "seconds", "elapsed", "elapsedtime"];
    private static readonly string[] KeysInMilliseconds =
    [
        "timems",
        "tms",
        "elapsedms",
        "timestampms",
        "millis",
        "milliseconds",
    ];

    /// <summary>The seconds in the unit of a column of time; null if it states a unit that is none of time.</summary>
    public static double? SecondsPerUnit(Heading heading) =>
        heading.Unit.ToLowerInvariant() switch
        {
            "" => KeysInMilliseconds.Contains(heading.Key) ? 1e-3 : 1,
            "ms" or "msec" or "millisecond" or "milliseconds" => 1e-3,
            "us" or "µs" or "μs" or "microseconds" => 1e-6,
            "min" or "minutes" => Duration.Minute,
            "h" or "hr" or "hours" => Duration.Hour,
            var unit => Units.IsSeconds(unit) ? 1 : null,
        };

    /// <summary>The column of elapsed time; -1 if the table has none.</summary>
    /// <param name="table">The table to look in.</param>
    /// <param name="isOfSensors">Whether the table is known to hold sensors' samples, which come fast.</param>
    public static int FindColumn(Table table, bool isOfSensors = false)
    {
        var column = table.Find([.. Keys, .. KeysInMilliseconds]);
        if (column < 0 || SecondsPerUnit(table.Headings[column]) is not { } scale)
        {
            return -1;
        }

        var cells = table.Rows.Take(RowsJudged).Select(row => row[column]);
        var numbers = cells.Select(cell => Fields.NumberOrNaN(cell)).Where(double.IsFinite).ToList();
        if (numbers.Count == 0 || numbers.Min() * Math.Min(1, scale) >= LatestStart)
        {
            return -1;
        }

        var isPartOfDate = TimeColumnSearch.Find(table).Length > 1;
        var isStated = table.Headings[column].Unit.Length > 0 || scale != 1;
        return !isPartOfDate && (isStated || AreSeconds(numbers, isOfSensors)) ? column : -1;
    }

    private static bool AreSeconds(List<double> numbers, bool isOfSensors)
    {
        var couldBeDays = numbers.Min() is >= TimeCount.FirstSpreadsheetDay and <= TimeCount.LastSpreadsheetDay;
        var moveLikeSeconds = numbers.Max() - numbers.Min() >= SmallestStepInSeconds * (numbers.Count - 1);
        return !couldBeDays || (isOfSensors && moveLikeSeconds);
    }
}
