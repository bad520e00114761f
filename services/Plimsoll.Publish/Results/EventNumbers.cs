namespace Plimsoll.Publish.Results;

/// <summary>
/// The numbers under which alert events and silences are stored. An event's number is its time in small parts of a
/// second, or else just above the number before. So events keep their order, and can still be found by time.
/// </summary>
internal static class EventNumbers
{
    private const long PerSecond = 1024;

    public static long FirstAt(long time) => time * PerSecond;

    public static long LastAt(long time) => FirstAt(time + 1) - 1;

    public static long Next(long previous, long time) => Math.Max(previous + 1, FirstAt(time));
}
