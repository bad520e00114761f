using System.Globalization;
using System.Text.RegularExpressions;
using Plimsoll.Common;
using Plimsoll.Domain.Feeds;

namespace Plimsoll.Feeds.Tables;

/// <summary>A date and time as written, taken apart.</summary>
/// <param name="Year">The year, with its century.</param>
/// <param name="First">The month, or if the order is open the first of day and month.</param>
/// <param name="Second">The day, or if the order is open the second of day and month.</param>
/// <param name="IsOrderOpen">Whether the spelling does not say which is the day, as in 03/04/2020.</param>
/// <param name="SecondsOfDay">The time of day.</param>
/// <param name="Offset">The seconds by which the text's zone is ahead of UTC, if it names one.</param>
internal readonly partial record struct DateText(
    int Year,
    int First,
    int Second,
    bool IsOrderOpen,
    double SecondsOfDay,
    int? Offset
)
{
    /// <summary>A year of two digits is in the 1900s from this one on, and in the 2000s below it.</summary>
    private const int FirstYearOf1900s = 70;

    private const int LongestText = 48;
    private const int LastYear = 2999;

    private static readonly string[] Months = "jan feb mar apr may jun jul aug sep oct nov dec".Split(' ');

    /// <summary>Null if the text is not spelt as a date. Whether there is such a day is not checked.</summary>
    public static DateText? Parse(string text)
    {
        if (text.Length > LongestText)
        {
            return null;
        }

        return ParseIso(text) ?? ParseAnySpelling(text);
    }

    /// <summary>Seconds from 1970 on the text's own clock; null if there is no such day.</summary>
    public double? ClockSeconds(DateOrder order)
    {
        var isDayFirst = IsOrderOpen && order == DateOrder.DayFirst;
        var month = isDayFirst ? Second : First;
        var day = isDayFirst ? First : Second;
        var isMonth = Year is >= 1 and <= LastYear && month is >= 1 and <= 12;
        if (!isMonth || day < 1 || day > DateTime.DaysInMonth(Year, month))
        {
            return null;
        }

        return (new DateTime(Year, month, day) - DateTime.UnixEpoch).TotalSeconds + SecondsOfDay;
    }

    // A time such as 2020-01-31T12:00:00Z is the commonest spelling by far, and is worth a path without a regular
    // expression.
    private static DateText? ParseIso(string text)
    {
        var isUtc = text is [.., 'Z'];
        var clock = isUtc ? text.AsSpan(..^1) : text;
        if (clock is not [_, _, _, _, '-', _, _, '-', _, _, 'T' or ' ' or '-', _, _, .. var rest])
        {
            return null;
        }

        var (minute, second) = rest switch
        {
            [] => (0, 0),
            [':', _, _] => (Digits(rest[1..]), 0),
            [':', _, _, ':', _, _] => (Digits(rest[1..3]), Digits(rest[4..])),
            _ => (-1, -1),
        };
        var hour = Digits(clock[11..13]);
        var date = new DateText(
            Year: Digits(clock[..4]),
            First: Digits(clock[5..7]),
            Second: Digits(clock[8..10]),
            IsOrderOpen: false,
            SecondsOfDay: (hour * Duration.Hour) + (minute * Duration.Minute) + second,
            Offset: isUtc ? 0 : null
        );
        var isTimeOfDay = hour is >= 0 and < 24 && minute is >= 0 and < 60 && second is >= 0 and < 60;
        return isTimeOfDay && date is { Year: >= 0, First: >= 0, Second: >= 0 } ? date : null;
    }

    // -1 if there is anything but digits.
    private static int Digits(ReadOnlySpan<char> text) =>
        int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var number) ? number : -1;

    private static DateText? ParseAnySpelling(string text)
    {
        var match = Spelling().Match(text);
        if (!match.Success)
        {
            return null;
        }

        var parts = match.Groups;
        var offset = ReadOffset(parts);
        if (ReadTimeOfDay(parts) is not { } seconds || Math.Abs(offset ?? 0) > TimeZones.LargestOffset)
        {
            return null;
        }

        var isOrderOpen = parts["first"].Success;
        var first = isOrderOpen ? WholeOrZero(parts["first"]) : ReadMonth(parts);
        var second = WholeOrZero(parts[isOrderOpen ? "second" : "day"]);
        return new DateText(ReadYear(parts["year"]), first, second, isOrderOpen, seconds, offset);
    }

    private static int WholeOrZero(Group part) =>
        part.Success ? int.Parse(part.ValueSpan, CultureInfo.InvariantCulture) : 0;

    private static int ReadYear(Group digits)
    {
        var year = WholeOrZero(digits);
        if (digits.Length == 4)
        {
            return year;
        }

        return year < FirstYearOf1900s ? 2000 + year : 1900 + year;
    }

    // An unknown name gives 0, which is no month.
    private static int ReadMonth(GroupCollection parts)
    {
        var name = parts["name"];
        return name.Success ? Array.IndexOf(Months, name.Value.ToLowerInvariant()) + 1 : WholeOrZero(parts["month"]);
    }

    /// <returns>Seconds from midnight, up to and including 24:00; null if there is no such time.</returns>
    private static double? ReadTimeOfDay(GroupCollection parts)
    {
        var hour = WholeOrZero(parts["hour"]);
        if (parts["half"].Success)
        {
            if (hour is 0 or > 12)
            {
                return null;
            }

            var isAfterNoon = parts["half"].ValueSpan is "p" or "P";
            hour = (hour % 12) + (isAfterNoon ? 12 : 0);
        }

        var minute = WholeOrZero(parts["minute"]);
        double seconds = (hour * Duration.Hour) + (minute * Duration.Minute);
        if (parts["seconds"].Success)
        {
            seconds += double.Parse(parts["seconds"].Value.Replace(',', '.'), CultureInfo.InvariantCulture);
        }

        return minute > 59 || seconds > Duration.Day ? null : seconds;
    }

    private static int? ReadOffset(GroupCollection parts)
    {
        if (!parts["sign"].Success)
        {
            return parts["utc"].Success ? 0 : null;
        }

        var hours = WholeOrZero(parts["zoneHours"]);
        var minutes = WholeOrZero(parts["zoneMinutes"]);
        var seconds = (int)((hours * Duration.Hour) + (minutes * Duration.Minute));
        return parts["sign"].Value == "-" ? -seconds : seconds;
    }

    [GeneratedRegex(
        """
            ^(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,?\s+)?
            (?:
                # 2020-01-31 and 20200131
                (?<year>[0-9]{4}) [-/.\ ] (?<month>[0-9]{1,2}) [-/.\ ] (?<day>[0-9]{1,2})
              | (?<year>[0-9]{4}) (?<month>[0-9]{2}) (?<day>[0-9]{2})

                # 31.01.2020: with dots, the day is always first
              | (?<day>[0-9]{1,2}) \.\ ? (?<month>[0-9]{1,2}) \.\ ? (?<year>[0-9]{4}|[0-9]{2})

                # 03/04/2020 and 03/04/20, whose order is open
              | (?<first>[0-9]{1,2}) [-/] (?<second>[0-9]{1,2}) [-/] (?<year>[0-9]{4})
              | (?<first>[0-9]{1,2}) / (?<second>[0-9]{1,2}) / (?<year>[0-9]{2})

                # 2020-Jan-31, 31st January 2020 and Jan 31, 2020
              | (?<year>[0-9]{4}) [-/\ ] (?<name>[a-z]{3})[a-z]* [-/\ ] (?<day>[0-9]{1,2})
              | (?<day>[0-9]{1,2})(?:st|nd|rd|th|\.)? [-/\ ]? (?<name>[a-z]{3})[a-z]*\.?,? [-/\ ]?
                (?<year>[0-9]{4}|[0-9]{2})
              | (?<name>[a-z]{3})[a-z]*\.? [-\ ] (?<day>[0-9]{1,2})(?:st|nd|rd|th)?,? [-\ ] (?<year>[0-9]{4})
            )

            # The time of day, which may follow eight digits directly, or after a dot as SWAN's does
            (?:
                (?:,?\s+|[T_-]|(?<=^[0-9]{8})(?:\.(?=[0-9]{6}$))?)
                (?<hour>[0-9]{1,2})
                (?:[:.h-]? (?<minute>[0-9]{2}) (?:[:.-]? (?<seconds>[0-5][0-9](?:[.,][0-9]+)?))? )?
                \s* (?:(?<half>[ap])\.?m\.?)?
            )?

            # The zone
            \s* (?<utc>Z|UTC|GMT)?
            \s* (?:(?<sign>[+-]) (?<zoneHours>[0-9]{1,2}) (?::?(?<zoneMinutes>[0-9]{2}))? )?$
            """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Spelling();
}
