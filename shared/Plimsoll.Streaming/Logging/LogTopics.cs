using Microsoft.Extensions.Logging;

namespace Plimsoll.Streaming.Logging;

/// <summary>Writes entries with the fields that operators filter on. Nothing that is logged may hold a secret.</summary>
internal static class LogTopics
{
    /// <param name="log">The log.</param>
    /// <param name="level">How much it matters.</param>
    /// <param name="topic">What it is about, as one fixed word.</param>
    /// <param name="message">What happened.</param>
    /// <param name="site">The site, if it is about one.</param>
    public static void Write(this ILogger log, LogLevel level, string topic, string message, string? site = null)
    {
        if (log.IsEnabled(level))
        {
            log.Log(level, default, new TopicEntry(topic, message, site), null, (entry, _) => entry.Message);
        }
    }
}

/// <summary>The state of a log entry of Plimsoll's own.</summary>
internal sealed record TopicEntry(string Topic, string Message, string? Site);
