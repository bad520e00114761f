using Plimsoll.Common;
using Plimsoll.Domain.Feeds;

namespace Plimsoll.Ingest.Sources;

/// <summary>The settings of a live feed, which know how to start it. Lengths of time are in seconds.</summary>
internal abstract record LiveFeedSource : FeedSource
{
    /// <summary>Makes the feed ready, and returns what to run; null if there is nothing to run.</summary>
    /// <exception cref="BadInputException">A secret is not set.</exception>
    public abstract ISource? Open(FeedInlet inlet, IFeedHost host);
}
