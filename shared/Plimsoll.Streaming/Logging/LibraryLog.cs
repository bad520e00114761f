using Microsoft.Extensions.Logging;

namespace Plimsoll.Streaming.Logging;

/// <summary>
/// The logger that a library is given. It passes warnings and errors on under one topic, with their exceptions and
/// without secrets. It drops routine entries, and counts repeats in place of writing them.
/// </summary>
internal sealed class LibraryLog(ILogger log, string topic, TimeProvider clock) : ILogger
{
    /// <summary>
    /// How long entries of one kind are only counted, once one has been written. A library that retries every second
    /// would otherwise bury everything else.
    /// </summary>
    public static readonly TimeSpan QuietPeriod = TimeSpan.FromMinutes(15);

    // Microsoft.Extensions.Logging keeps a message's template among the entry's values, under this name.
    private const string TemplateName = "{OriginalFormat}";

    private readonly Lock gate = new();
    private readonly Dictionary<EntryKind, Repeats> repeatsByKind = [];

    public IDisposable? BeginScope<TState>(TState state)
        where TState : notnull => null;

    public bool IsEnabled(LogLevel logLevel) => logLevel >= LogLevel.Warning && log.IsEnabled(logLevel);

    public void Log<TState>(
        LogLevel logLevel,
        EventId eventId,
        TState state,
        Exception? exception,
        Func<TState, Exception?, string> formatter
    )
    {
        if (!IsEnabled(logLevel))
        {
            return;
        }

        var kind = new EntryKind(logLevel, eventId.Id, TemplateOf(state), exception?.GetBaseException().GetType());
        if (!IsDue(kind, out var leftOut))
        {
            return;
        }

        var message = LogText.Describe(formatter(state, exception), exception);
        log.Write(logLevel, topic, leftOut == 0 ? message : $"(After {leftOut} more like it.) {message}");
    }

    private static string? TemplateOf(object? state)
    {
        var values = state as IEnumerable<KeyValuePair<string, object?>> ?? [];
        return values.FirstOrDefault(value => value.Key == TemplateName).Value as string;
    }

    /// <summary>Whether to write an entry, and if so, how many of its kind were left out since the last.</summary>
    private bool IsDue(EntryKind kind, out int leftOut)
    {
        var now = clock.GetUtcNow();
        lock (gate)
        {
            var repeats = repeatsByKind.GetValueOrDefault(kind);
            leftOut = repeats.Count;
            if (now < repeats.QuietUntil)
            {
                repeatsByKind[kind] = repeats with { Count = repeats.Count + 1 };
                return false;
            }

            repeatsByKind[kind] = new Repeats(now + QuietPeriod, Count: 0);
            return true;
        }
    }

    /// <summary>What repeats have in common. Their texts differ, by the ids and delays that they name.</summary>
    private readonly record struct EntryKind(LogLevel Level, int EventId, string? Template, Type? Cause);

    private readonly record struct Repeats(DateTimeOffset QuietUntil, int Count);
}
