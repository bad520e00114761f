using Microsoft.Extensions.Logging;

namespace Plimsoll.Streaming.Logging;

/// <summary>Writes entries with the fields that operators filter on. No entry may hold a secret.</summary>
internal static class LogTopics
{
    /// <param name="log">The logger to write to.</param>
    /// <param name="level">How much the entry matters.</param>
    /// <param name="topic">What the entry is about, as one fixed word.</param>
    /// <param name="message">What happened.</param>
    /// <param name="site">The site, if the entry is about one.</param>
    public static void Write(this ILogger log, LogLevel level, string topic, string message, string? site = null)
    {
        if (log.IsEnabled(level))
        {
            var entry = new TopicEntry(topic, message, site);
            log.Log(level, eventId: default, entry, exception: null, (state, _) => state.Message);
        }
    }
}

/// <summary>The state of a log entry of Plimsoll's own.</summary>
internal sealed record TopicEntry(string Topic, string Message, string? Site);
