using Plimsoll.Common;
using Plimsoll.Contracts;

namespace Plimsoll.Publish.Hooks;

/// <summary>What one request to a hook is about.</summary>
/// <param name="Messages">Each message with its site. Only a reminder has more than one.</param>
/// <param name="SourceTag">Whether the messages are live, of a replay or of a test.</param>
/// <param name="Now">The time of sending, in Unix seconds.</param>
internal sealed record HookPost(IReadOnlyList<(string Site, Message Message)> Messages, string SourceTag, long Now)
{
    public string Site => Messages[0].Site;

    /// <summary>The change of an alert, for the kinds of hook that accept nothing else.</summary>
    public AlertEvent Change => (AlertEvent)Messages[0].Message;

    public bool IsLive => SourceTag == PublishOptions.Live;
}
