using System.Globalization;
using Plimsoll.Common;
using Plimsoll.Domain.Wording;
using Plimsoll.Statistics.Numerics;

namespace Plimsoll.Studies.Assessments;

/// <summary>A part of every year. It may run over the turn of the year.</summary>
/// <param name="Name">As people read it.</param>
/// <param name="Start">Its first moment, in days from the start of a year of 365.</param>
/// <param name="Days">Its length.</param>
internal sealed record DateSpan(string Name, double Start, double Days)
{
    private const int DaysInYear = 365;
    private const int PlainYear = 2001;

    // A storm lasts days, so in a shorter span it matters more which is under way than which may come.
    private const int FewestDays = 14;

    // A storm that came on one date could as well have come about this many days sooner or later.
    private const double DateDeviation = 7;

    public static DateSpan[] Months { get; } = [.. Enumerable.Range(1, 12).Select(Month)];

    public double ShareOfYear => Math.Min(1, Days / DaysInYear);

    /// <summary>From the start of one date to the end of another, each written as MM-DD.</summary>
    /// <exception cref="BadInputException">One is no date, or the span is too short.</exception>
    public static DateSpan Between(string first, string last)
    {
        var start = ParseDay(first);
        var days = ((ParseDay(last) - start + DaysInYear) % DaysInYear) + 1;
        if (days < FewestDays)
        {
            throw new BadInputException(
                $"--between {first} {last} is {Phrases.Count(days, "day")}, and at least {FewestDays} are needed. "
                    + "For the coming days, use the forecasts of 'run'."
            );
        }

        return new DateSpan($"{first} to {last}", start, days);
    }

    /// <summary>The span with some days added at each end.</summary>
    public DateSpan Widened(double days) =>
        this with
        {
            Start = Start - days,
            Days = Math.Min(DaysInYear, Days + (2 * days)),
        };

    public bool Holds(long time) => DaysIn(time) < Days;

    /// <summary>The probability that a storm like one at this time comes within the span.</summary>
    public double ChanceOfHolding(long time)
    {
        var chance = 0.0;
        foreach (var years in (int[])[-1, 0, 1])
        {
            var days = DaysIn(time) + (years * DaysInYear);
            chance += StandardNormal.Mass(-days / DateDeviation, (Days - days) / DateDeviation);
        }

        return Math.Min(1, chance);
    }

    private static DateSpan Month(int month)
    {
        var first = new DateTime(PlainYear, month, 1);
        return new DateSpan(
            first.ToString("MMM", CultureInfo.InvariantCulture),
            first.DayOfYear - 1,
            DateTime.DaysInMonth(PlainYear, month)
        );
    }

    private static int ParseDay(string text)
    {
        // A leap year is read, so that 02-29 is a date.
        var isDate = DateTime.TryParseExact(
            $"2000-{text}",
            "yyyy-M-d",
            CultureInfo.InvariantCulture,
            DateTimeStyles.None,
            out var date
        );
        if (!isDate)
        {
            throw new BadInputException("--between takes two dates as MM-DD, such as 06-01 08-31.");
        }

        return DayOf(date);
    }

    // The 29th of February counts as the 28th.
    private static int DayOf(DateTime date) =>
        new DateTime(PlainYear, date.Month, Math.Min(date.Day, DateTime.DaysInMonth(PlainYear, date.Month))).DayOfYear
        - 1;

    // How long after the span's latest start a time is.
    private double DaysIn(long time)
    {
        var moment = DateTime.UnixEpoch.AddSeconds(time);
        return (DayOf(moment) + moment.TimeOfDay.TotalDays - Start + DaysInYear) % DaysInYear;
    }
}
