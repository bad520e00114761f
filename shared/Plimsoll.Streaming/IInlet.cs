using Plimsoll.Common;
using Plimsoll.Streaming.State;

namespace Plimsoll.Streaming;

/// <summary>The way into a site's stream, for observations, clock ticks and operators' commands alike.</summary>
internal interface IInlet
{
    /// <summary>Completes once the input can no longer be lost, and waits while the stages behind are busy.</summary>
    Task SubmitAsync(string site, Message input, CancellationToken cancellation);

    /// <summary>What Ingest has stored of the site, from which a source learns where to resume.</summary>
    IStateReader StateOf(string site);
}
