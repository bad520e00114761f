namespace Plimsoll.Streaming;

internal enum Level
{
    Info,
    Warning,
    Error,
}

/// <summary>A service's log. Nothing that is given to it may hold a secret.</summary>
internal interface ILog
{
    /// <param name="level">How much it matters.</param>
    /// <param name="topic">What it is about, as one fixed word to filter on.</param>
    /// <param name="message">What happened.</param>
    /// <param name="site">The site, if it is about one.</param>
    void Write(Level level, string topic, string message, string? site = null);
}
