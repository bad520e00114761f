using System.Text.Json;
using Microsoft.Extensions.Logging;
using Plimsoll.Commands;
using Plimsoll.Common;
using Plimsoll.Feeds.Text;
using Plimsoll.Publish.Results;
using Plimsoll.Streaming.Logging;

namespace Plimsoll.Hosting;

/// <summary>The log on standard error: a line of text for a person, or of JSON for a collector.</summary>
internal sealed class ServiceLog(Terminal terminal, bool json) : ILogger
{
    private const int LongestMessage = 4000;

    public IDisposable? BeginScope<TState>(TState state)
        where TState : notnull => null;

    public bool IsEnabled(LogLevel logLevel) => logLevel >= LogLevel.Information;

    public void Log<TState>(
        LogLevel logLevel,
        EventId eventId,
        TState state,
        Exception? exception,
        Func<TState, Exception?, string> formatter
    )
    {
        var (topic, message, site) =
            state as TopicEntry ?? new TopicEntry("library", formatter(state, exception), null);
        var time = IsoTime.Format(terminal.Clock.GetUtcNow().ToUnixTimeSeconds());
        var name = logLevel switch
        {
            LogLevel.Information => "info",
            LogLevel.Warning => "warning",
            _ => "error",
        };
        message = TextFile.Excerpt(message.TrimEnd(), LongestMessage);
        terminal.Error.WriteLine(
            json
                ? JsonSerializer.Serialize(
                    new
                    {
                        time,
                        level = name,
                        topic,
                        site,
                        message,
                    },
                    PublishedJson.Readable
                )
                : $"{time} {name}: {(site is null ? "" : $"{site}: ")}{message}"
        );
    }
}
