using System.Globalization;

namespace Plimsoll.Common;

/// <summary>Times as Unix seconds inside, and as ISO 8601 in UTC outside.</summary>
internal static class IsoTime
{
    private static readonly string[] Forms =
    [
        "yyyy-M-d",
        "yyyy-M-d'T'HH:mmK",
        "yyyy-M-d'T'HH:mm:ss.FFFFFFFK",
        "yyyy-M-d HH:mmK",
        "yyyy-M-d HH:mm:ss.FFFFFFFK",
    ];

    public static string Format(long time) =>
        DateTimeOffset.FromUnixTimeSeconds(time).UtcDateTime.ToString("s", CultureInfo.InvariantCulture) + "Z";

    /// <summary>
    /// Reads a date, or a date and time; with no zone it is UTC. Forms such as 03/04/2020 are ambiguous, and give null.
    /// </summary>
    public static long? Parse(string text)
    {
        var isTime = DateTimeOffset.TryParseExact(
            text.Trim(),
            Forms,
            CultureInfo.InvariantCulture,
            DateTimeStyles.AssumeUniversal,
            out var time
        );
        return isTime ? time.ToUnixTimeSeconds() : null;
    }

    /// <summary>The start of the period of this length that holds the time, also before 1970.</summary>
    public static long Floor(long time, long period)
    {
        // The remainder of a negative time is negative.
        var sinceStart = ((time % period) + period) % period;
        return time - sinceStart;
    }
}
