using System.Globalization;
using System.Text.RegularExpressions;
using Plimsoll.Domain.Feeds;

namespace Plimsoll.Feeds.Tables;

/// <summary>A date and time as written, taken apart.</summary>
/// <param name="Year">The year.</param>
/// <param name="First">The month, or if <paramref name="Open"/> the first of day and month.</param>
/// <param name="Second">The day, or the second of them.</param>
/// <param name="Open">Whether the spelling leaves their order open.</param>
/// <param name="Seconds">The time of day.</param>
/// <param name="Offset">The seconds by which its zone is ahead of UTC, if it names one.</param>
internal readonly partial record struct DateText(
    int Year,
    int First,
    int Second,
    bool Open,
    double Seconds,
    int? Offset
)
{
    private static readonly string[] Months =
    [
        "jan",
        "feb",
        "mar",
        "apr",
        "may",
        "jun",
        "jul",
        "aug",
        "sep",
        "oct",
        "nov",
        "dec",
    ];

    /// <summary>Null if it is no date.</summary>
    public static DateText? Parse(string text)
    {
        if (text.Length > 48)
        {
            return null;
        }

        // The commonest spelling by far is worth a path without a regular expression.
        if (
            text is [_, _, _, _, '-', _, _, '-', _, _, 'T' or ' ' or '-', _, _, ..]
            && text.AsSpan(13) is "" or ":00" or ":00:00" or ":00:00Z"
            && int.TryParse(text.AsSpan(0, 4), out var y)
            && int.TryParse(text.AsSpan(5, 2), out var m)
            && int.TryParse(text.AsSpan(8, 2), out var d)
            && uint.TryParse(text.AsSpan(11, 2), out var h)
            && h < 24
        )
        {
            return new(y, m, d, false, h * 3600, text[^1] == 'Z' ? 0 : null);
        }

        if (Spelling().Match(text) is not { Success: true, Groups: var parts })
        {
            return null;
        }

        int Whole(string name) =>
            parts[name].Success ? int.Parse(parts[name].ValueSpan, CultureInfo.InvariantCulture) : 0;
        var hour = Whole("h");
        var half = parts["half"].Value.ToLowerInvariant();
        var seconds =
            ((half == "" ? hour : (hour % 12) + (half == "p" ? 12 : 0)) * 3600)
            + (Whole("n") * 60)
            + (parts["s"].Success ? double.Parse(parts["s"].Value.Replace(',', '.'), CultureInfo.InvariantCulture) : 0);
        int? offset =
            parts["sign"].Success ? (parts["sign"].Value == "-" ? -1 : 1) * ((Whole("zh") * 3600) + (Whole("zm") * 60))
            : parts["utc"].Success ? 0
            : null;
        var year =
            Whole("y")
            + (
                parts["y"].Length == 4 ? 0
                : Whole("y") < 70 ? 2000
                : 1900
            );
        var month = parts["name"].Success
            ? Array.IndexOf(Months, parts["name"].Value.ToLowerInvariant()) + 1
            : Whole("m");
        return Whole("n") > 59
            || seconds > 86_400
            || (half != "" && hour is 0 or > 12)
            || Math.Abs(offset ?? 0) > 14 * 3600
                ? null
            : parts["a"].Success ? new(year, Whole("a"), Whole("b"), true, seconds, offset)
            : new(year, month, Whole("d"), false, seconds, offset);
    }

    /// <summary>Seconds from 1970 on its own clock; null if there is no such day.</summary>
    public double? OnItsClock(DateOrder order)
    {
        var (month, day) = Open && order == DateOrder.DayFirst ? (Second, First) : (First, Second);
        return
            Year is >= 1 and < 3000 && month is >= 1 and <= 12 && day >= 1 && day <= DateTime.DaysInMonth(Year, month)
            ? (new DateTime(Year, month, day) - DateTime.UnixEpoch).TotalSeconds + Seconds
            : null;
    }

    [GeneratedRegex(
        """
            ^(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,?\s+)?
            (?: (?<y>[0-9]{4})[-/.\ ](?<m>[0-9]{1,2})[-/.\ ](?<d>[0-9]{1,2})
              | (?<y>[0-9]{4})(?<m>[0-9]{2})(?<d>[0-9]{2})
              | (?<d>[0-9]{1,2})\.\ ?(?<m>[0-9]{1,2})\.\ ?(?<y>[0-9]{4}|[0-9]{2})
              | (?<a>[0-9]{1,2})[-/](?<b>[0-9]{1,2})[-/](?<y>[0-9]{4})
              | (?<a>[0-9]{1,2})/(?<b>[0-9]{1,2})/(?<y>[0-9]{2})
              | (?<y>[0-9]{4})[-/\ ](?<name>[a-z]{3})[a-z]*[-/\ ](?<d>[0-9]{1,2})
              | (?<d>[0-9]{1,2})(?:st|nd|rd|th|\.)?[-/\ ]?(?<name>[a-z]{3})[a-z]*\.?,?[-/\ ]?(?<y>[0-9]{4}|[0-9]{2})
              | (?<name>[a-z]{3})[a-z]*\.?[-\ ](?<d>[0-9]{1,2})(?:st|nd|rd|th)?,?[-\ ](?<y>[0-9]{4}) )
            (?: (?:,?\s+|[T_-]|(?<=^[0-9]{8}))(?<h>[0-9]{1,2})(?:[:.h-]?(?<n>[0-9]{2})(?:[:.-]?(?<s>[0-5][0-9](?:[.,][0-9]+)?))?)?\s*(?:(?<half>[ap])\.?m\.?)? )?
            \s*(?<utc>Z|UTC|GMT)?\s*(?:(?<sign>[+-])(?<zh>[0-9]{1,2})(?::?(?<zm>[0-9]{2}))?)?$
            """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Spelling();
}
