using System.Globalization;
using Plimsoll.Common;

namespace Plimsoll.Feeds.Tables;

/// <summary>Turns what a workbook stores of a cell into the text of a table's cell.</summary>
/// <param name="sharedTexts">The texts that cells refer to by number.</param>
/// <param name="dateStyles">For each style, whether it shows a number as a date or a time.</param>
/// <param name="countsFrom1904">Whether days count from 1904, as in workbooks begun on an older Mac.</param>
internal sealed class WorkbookCells(List<string> sharedTexts, List<bool> dateStyles, bool countsFrom1904)
{
    // The last day of the year 9999, less the difference between the two origins.
    private const double LastDay = 2_957_000;

    private static readonly DateTime Origin = new(1899, 12, 30);

    public string TextOf(string? type, string? style, string stored)
    {
        if (type == "s")
        {
            return int.TryParse(stored, out var index) ? sharedTexts.ElementAtOrDefault(index) ?? "" : "";
        }

        if (type is not (null or "n") || !double.TryParse(stored, CultureInfo.InvariantCulture, out var number))
        {
            return stored;
        }

        var isDate = int.TryParse(style, out var styleIndex) && dateStyles.ElementAtOrDefault(styleIndex);
        return isDate && number is >= 0 and < LastDay ? TimeText(number) : NumberText(number);
    }

    // Three decimals get a fourth, so that NumberReader cannot take the point for a thousands separator.
    private static string NumberText(double number)
    {
        var text = number.ToString("R", CultureInfo.InvariantCulture);
        return text is [.., '.', _, _, _] ? text + "0" : text;
    }

    // Times are stored as fractions of a day, and come back a little off.
    private string TimeText(double days)
    {
        var milliseconds = Math.Round(days * Duration.Day * 1000);
        var time = Origin.AddDays(countsFrom1904 ? TimeCount.DaysFrom1900To1904 : 0).AddMilliseconds(milliseconds);
        return time.ToString(days < 1 ? "HH:mm:ss.FFF" : "yyyy-MM-dd'T'HH:mm:ss.FFF", CultureInfo.InvariantCulture);
    }
}
