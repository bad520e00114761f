using Plimsoll.Common;
using Plimsoll.Domain.Sites;
using Plimsoll.Streaming;
using Plimsoll.Streaming.State;

namespace Plimsoll.Publish;

/// <summary>
/// Writes a site's results to the embedded store, which is this stage's state, and queues them for the receivers
/// outside.
/// </summary>
internal sealed class PublishStage(PublishOptions options) : IStage<Site>
{
    public IReadOnlyList<Message> Step(Site site, IState state, IReadOnlyList<Message> batch)
    {
        var publishing = new SitePublishing(site, state, options);
        foreach (var message in batch)
        {
            publishing.Apply(message);
        }

        return publishing.Finish();
    }
}
