namespace Plimsoll.Contracts.Messages;

/// <summary>Whether a site's feed is delivering. It is sent when it changes.</summary>
/// <param name="State">The state.</param>
/// <param name="Notice">What the poller last had to say, if anything.</param>
internal sealed record FeedStatus(FeedState State, string? Notice = null) : Message;

internal enum FeedState
{
    /// <summary>Nothing has come yet.</summary>
    Waiting,

    Live,

    /// <summary>The newest observation is older than the site allows.</summary>
    Silent,
}
