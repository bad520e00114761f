namespace Plimsoll.Streaming.State;

/// <summary>Reads the collections that a <see cref="LogKey{T}"/> names.</summary>
internal static class Logs
{
    // A backward search looks at ever longer spans of numbers, up to far beyond any time in use.
    private const long FirstSpan = 2;
    private const long SpanGrowth = 8;
    private const long LongestSpan = 1L << 56;

    /// <summary>The entry with a number, or null.</summary>
    public static T? At<T>(this IStateReader state, LogKey<T> log, long number)
        where T : class => state.Between(log, number, number).FirstOrDefault().Value;

    /// <summary>
    /// The entries with numbers from <paramref name="first"/> to <paramref name="last"/>, both included, in order.
    /// </summary>
    public static IEnumerable<LogEntry<T>> Between<T>(this IStateReader state, LogKey<T> log, long first, long last)
        where T : class =>
        state
            .Range(log.Collection, first, last)
            .Select(entry => new LogEntry<T>(entry.Key, log.Codec.Decode(entry.Value)));

    /// <summary>The numbers of the same entries, which are not decoded.</summary>
    public static IEnumerable<long> NumbersBetween<T>(this IStateReader state, LogKey<T> log, long first, long last)
        where T : class => state.Range(log.Collection, first, last).Select(entry => entry.Key);

    /// <summary>
    /// The entries with numbers up to <paramref name="last"/>, newest first. The first few are cheap however long the
    /// log is.
    /// </summary>
    public static IEnumerable<LogEntry<T>> NewestFirst<T>(this IStateReader state, LogKey<T> log, long last)
        where T : class
    {
        for (var span = FirstSpan; span < LongestSpan; span *= SpanGrowth)
        {
            foreach (var (number, bytes) in state.Range(log.Collection, last - span + 1, last).Reverse())
            {
                yield return new LogEntry<T>(number, log.Codec.Decode(bytes));
            }

            last -= span;
        }
    }
}
