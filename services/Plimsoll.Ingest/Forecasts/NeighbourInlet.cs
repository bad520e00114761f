using Microsoft.Extensions.Logging;
using Plimsoll.Common;
using Plimsoll.Contracts;
using Plimsoll.Domain.Feeds;
using Plimsoll.Domain.Sites;
using Plimsoll.Ingest.Sources;
using Plimsoll.Streaming;
using Plimsoll.Streaming.State;

namespace Plimsoll.Ingest.Forecasts;

/// <summary>
/// Lets the poller of any feed follow a neighbour. Its observations become the neighbour's, and its bookmarks are kept
/// apart, since the same station may be a feed of the site too. Its problems are logged, and are not the site's.
/// </summary>
internal sealed class NeighbourInlet(Site owner, Feed neighbour, IInlet inlet) : IInlet
{
    private string Prefix => $"neighbour/{neighbour.Name}/";

    /// <summary>The live source of each of a site's neighbours.</summary>
    public static IEnumerable<ISource> OpenAll(Site site, IInlet inlet, IFeedHost host, TimeProvider clock, ILogger log)
    {
        foreach (var neighbour in site.Neighbours)
        {
            var feed = new FeedInlet(site, neighbour, new NeighbourInlet(site, neighbour, inlet), clock, log);
            if (neighbour.Source is LiveFeedSource live && live.Open(feed, host) is { } source)
            {
                yield return source;
            }
        }
    }

    public async Task SubmitAsync(string site, Message input, CancellationToken cancellation)
    {
        if (input is not Observed observed)
        {
            return;
        }

        foreach (var message in NeighbourMessages.From(owner, neighbour, observed.Observations))
        {
            await inlet.SubmitAsync(site, message, cancellation);
        }

        if (observed.Bookmark is { } bookmark)
        {
            var own = bookmark with { Source = Prefix + bookmark.Source };
            await inlet.SubmitAsync(site, new Observed([], observed.ReceivedAt, own), cancellation);
        }
    }

    public IStateReader StateOf(string site) => new OwnBookmarks(inlet.StateOf(site), Prefix);

    /// <summary>Ingest's state, in which each bookmark is the neighbour's.</summary>
    private sealed class OwnBookmarks(IStateReader state, string prefix) : IStateReader
    {
        private static readonly string Folder = Bookmarks.KeyFor("").Collection;

        public T? Get<T>(StateKey<T> key)
            where T : class
        {
            var isBookmark = key.Collection.StartsWith(Folder, StringComparison.Ordinal);
            return state.Get(isBookmark ? key with { Collection = key.Collection.Insert(Folder.Length, prefix) } : key);
        }

        public IEnumerable<(long Key, byte[] Value)> Range(string collection, long first, long last) =>
            state.Range(collection, first, last);
    }
}
