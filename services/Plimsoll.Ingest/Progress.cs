using System.Text.Json.Serialization;
using Plimsoll.Contracts;
using Plimsoll.Domain.Sites;
using Plimsoll.Streaming.State;

namespace Plimsoll.Ingest;

/// <summary>How far Ingest has got with a site.</summary>
internal sealed class Progress
{
    private const string Collection = "progress";

    /// <summary>The length of the steps of its history.</summary>
    [JsonPropertyName("step")]
    public long Step { get; set; }

    [JsonPropertyName("newest_step")]
    public long? NewestStep { get; set; }

    [JsonPropertyName("newest_time")]
    public long? NewestTime { get; set; }

    /// <summary>The time of the newest observation of the site's first feed.</summary>
    [JsonPropertyName("lead_time")]
    public long? LeadTime { get; set; }

    /// <summary>The starts of the steps that other feeds have begun, and that wait for the first.</summary>
    [JsonPropertyName("waiting")]
    public SortedSet<long> Waiting { get; init; } = [];

    /// <summary>The names of the site's own variables, in the order in which its history holds them.</summary>
    [JsonPropertyName("own_names")]
    public string[] OwnNames { get; set; } = [];

    /// <summary>What each feed last had to say.</summary>
    [JsonPropertyName("notices")]
    public Dictionary<string, string> Notices { get; init; } = [];

    /// <summary>The number of entries in the input log.</summary>
    [JsonPropertyName("logged")]
    public long Logged { get; set; }

    [JsonPropertyName("feed")]
    public FeedStatus Feed { get; set; } = new(FeedState.Waiting);

    /// <summary>The first tick, from which a feed that never delivers is timed.</summary>
    [JsonPropertyName("watched_since")]
    public long? WatchedSince { get; set; }

    [JsonPropertyName("last_tick")]
    public long? LastTick { get; set; }

    /// <summary>When silences end, each of which needs a tick to be noticed.</summary>
    [JsonPropertyName("silence_ends")]
    public List<long> SilenceEnds { get; init; } = [];

    public static Progress In(IStateReader state) => state.Load<Progress>(Collection) ?? new Progress();

    public void SaveIn(IState state) => state.Save(Collection, this);

    /// <summary>Takes note of a feed's notice, and returns those of all the feeds that the site has.</summary>
    public string? Hear(Site site, FeedNotice notice)
    {
        Notices.Remove(notice.Feed);
        if (notice.Text is not null)
        {
            Notices[notice.Feed] = notice.Text;
        }

        var texts = site
            .Feeds.Where(feed => Notices.ContainsKey(feed.Name))
            .Select(feed => site.Feeds.Length > 1 ? $"Feed {feed.Name}: {Notices[feed.Name]}" : Notices[feed.Name])
            .ToList();
        return texts.Count == 0 ? null : string.Join(' ', texts);
    }

    /// <summary>When the feed fell silent, if it has by now and that is news.</summary>
    public long? FallsSilent(Site site, long now) =>
        Feed.State != FeedState.Silent
        && (site.Feeds.Length > 0 || site.Sensors is null)
        && (NewestTime ?? WatchedSince) + site.StaleAfter is { } deadline
        && now > deadline
            ? deadline
            : null;

    /// <summary>Whether a tick now would change anything. The others are not sent, which spares a large fleet most of its writes.</summary>
    public bool NeedsTick(Site site, long now) =>
        WatchedSince is null
        || FallsSilent(site, now) is not null
        || SilenceEnds.Exists(end => end <= now)
        || site.Hooks.Any(hook => hook.IsHeartbeat && Math.Abs(now - LastTick ?? 0) >= hook.Every);
}
