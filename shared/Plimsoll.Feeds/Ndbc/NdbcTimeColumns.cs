using System.Runtime.CompilerServices;
using Plimsoll.Common;

namespace Plimsoll.Feeds.Ndbc;

/// <summary>
/// The columns of an NDBC table that hold the time, in UTC. Before 2005 there is no minute, which is -1.
/// </summary>
internal readonly record struct NdbcTimeColumns(int Year, int Month, int Day, int Hour, int Minute)
{
    // Two-digit years ended in 1998, and the archive begins in 1970.
    private const int FirstTwoDigitYear = 70;
    private const int FirstYear = 1900;
    private const int LastYear = 2199;

    // The DayNumber of 1970-01-01.
    private const int UnixEpochDay = 719_162;

    public int Last => Math.Max(Math.Max(Year, Month), Math.Max(Day, Math.Max(Hour, Minute)));

    /// <summary>Finds them among names in upper case; null if any but the minute is absent.</summary>
    public static NdbcTimeColumns? Find(string[] names)
    {
        // MM is the month and mm the minute. The order tells them apart even where the letter case was lost.
        var year = Array.FindIndex(names, name => name is "YY" or "YYYY");
        var month = Array.IndexOf(names, "MM");
        var day = Array.IndexOf(names, "DD");
        var hour = Array.IndexOf(names, "HH");
        if (year < 0 || month < 0 || day < 0 || hour < 0)
        {
            return null;
        }

        return new NdbcTimeColumns(year, month, day, hour, Minute: Array.IndexOf(names, "MM", month + 1));
    }

    /// <summary>The Unix time of a row of numbers; null if there is no such time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long? Read(double[] row)
    {
        var year = WholeOrNegative(row[Year]);
        var month = WholeOrNegative(row[Month]);
        var day = WholeOrNegative(row[Day]);
        var hour = WholeOrNegative(row[Hour]);
        var minute = Minute < 0 ? 0 : WholeOrNegative(row[Minute]);
        if (year is >= FirstTwoDigitYear and < 100)
        {
            year += 1900;
        }

        var isMonth = year is >= FirstYear and <= LastYear && month is >= 1 and <= 12;
        var isDate = isMonth && day >= 1 && day <= DateTime.DaysInMonth(year, month);
        var isTimeOfDay = hour is >= 0 and < 24 && minute is >= 0 and < 60;
        if (!isDate || !isTimeOfDay)
        {
            return null;
        }

        var days = new DateOnly(year, month, day).DayNumber - UnixEpochDay;
        return (days * Duration.Day) + (hour * Duration.Hour) + (minute * Duration.Minute);
    }

    // No part of a time has more than four digits.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int WholeOrNegative(double part) => part is >= 0 and < 10_000 && (int)part == part ? (int)part : -1;
}
