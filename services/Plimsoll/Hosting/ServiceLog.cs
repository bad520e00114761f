using System.Text.Json;
using Microsoft.Extensions.Logging;
using Plimsoll.Commands;
using Plimsoll.Common;
using Plimsoll.Feeds.Text;
using Plimsoll.Publish.Results;
using Plimsoll.Streaming.Logging;
using Plimsoll.Web.Serving;

namespace Plimsoll.Hosting;

/// <summary>
/// The log on standard error: a line of text for a person, or of JSON for a collector. Plimsoll's own code writes to it
/// as a logger, and libraries take their loggers from it as a provider.
/// </summary>
internal sealed class ServiceLog(Terminal terminal, bool json) : ILogger, ILoggerProvider
{
    private const int LongestMessage = 4000;
    private const string LibraryTopic = "library";

    public ILogger CreateLogger(string categoryName)
    {
        var isOfWebServer = categoryName.StartsWith("Microsoft.AspNetCore", StringComparison.Ordinal);
        return new LibraryLog(this, isOfWebServer ? RouteFailures.Topic : LibraryTopic, terminal.Clock);
    }

    public IDisposable? BeginScope<TState>(TState state)
        where TState : notnull => null;

    public bool IsEnabled(LogLevel logLevel) => logLevel is >= LogLevel.Information and not LogLevel.None;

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

        var entry =
            state as TopicEntry
            ?? new TopicEntry(LibraryTopic, LogText.Describe(formatter(state, exception), exception), Site: null);
        terminal.Error.WriteLine(FormatLine(logLevel, entry));
    }

    // The terminal belongs to the command.
    public void Dispose() { }

    private string FormatLine(LogLevel logLevel, TopicEntry entry)
    {
        var time = IsoTime.Format(terminal.Clock.GetUtcNow().ToUnixTimeSeconds());
        var level = LevelName(logLevel);
        var message = TextFile.Excerpt(entry.Message.TrimEnd(), LongestMessage);
        if (json)
        {
            var fields = new
            {
                time,
                level,
                topic = entry.Topic,
                site = entry.Site,
                message,
            };
            return JsonSerializer.Serialize(fields, PublishedJson.Readable);
        }

        return entry.Site is null ? $"{time} {level}: {message}" : $"{time} {level}: {entry.Site}: {message}";
    }

    private static string LevelName(LogLevel level) =>
        level switch
        {
            LogLevel.Information => "info",
            LogLevel.Warning => "warning",
            _ => "error",
        };
}
