using System.Text.Json;
using Plimsoll.Commands;
using Plimsoll.Feeds;
using Plimsoll.Feeds.Text;
using Plimsoll.Publish.Api;
using Plimsoll.Streaming;

namespace Plimsoll.Hosting;

/// <summary>The log on standard error: a line of text for a person, or of JSON for a collector.</summary>
internal sealed class ServiceLog(Terminal terminal, bool json) : ILog
{
    private const int LongestMessage = 4000;

    public void Write(Level level, string topic, string message, string? site = null)
    {
        var (time, name) = (IsoTime.Format(terminal.Clock.GetUtcNow().ToUnixTimeSeconds()), level.ToString().ToLowerInvariant());
        message = TextFile.Excerpt(message.TrimEnd(), LongestMessage);
        terminal.Error.WriteLine(json
            ? JsonSerializer.Serialize(new { time, level = name, topic, site, message }, Views.Readable)
            : $"{time} {name}: {(site is null ? "" : $"{site}: ")}{message}");
    }
}
