using System.Text.Json.Serialization;
using Plimsoll.Common;
using Plimsoll.Contracts;
using Plimsoll.Domain.Sea;
using Plimsoll.Domain.Sites;
using Plimsoll.Ingest.Replay;
using Plimsoll.Streaming.State;

namespace Plimsoll.Ingest;

/// <summary>How far Ingest has got with a site. Times are Unix seconds.</summary>
internal sealed class IngestProgress
{
    /// <summary>By how many seconds a provider's clock may be ahead before its observations are made to wait.</summary>
    public const long ClockTolerance = Duration.Minute;

    // A clock that is set back by less than this is soon where it was.
    private const long LongestLead = Duration.Hour;

    public static readonly StateKey<IngestProgress> Key = new("progress");

    /// <summary>The length of a step in the stored history.</summary>
    [JsonPropertyName("step")]
    public long Step { get; set; }

    /// <summary>The start of the newest step that was sent on.</summary>
    [JsonPropertyName("newest_step")]
    public long? NewestStep { get; set; }

    /// <summary>The time of the newest observation that this step used.</summary>
    [JsonPropertyName("newest_time")]
    public long? NewestTime { get; set; }

    /// <summary>Unused. It is kept because release 0.1.0 stored it, and stored names never go.</summary>
    [JsonPropertyName("lead_time")]
    public long? NewestOfFirstFeed { get; set; }

    /// <summary>The starts of the steps that have begun and are not yet sent.</summary>
    [JsonPropertyName("waiting")]
    public SortedSet<long> WaitingSteps { get; init; } = [];

    /// <summary>Live observations that are dated ahead of the clock, and wait for their time, in time order.</summary>
    [JsonPropertyName("early")]
    public List<Observation> Early { get; set; } = [];

    /// <summary>The names of the site's own variables, in the order in which its history holds them.</summary>
    [JsonPropertyName("own_names")]
    public string[] OwnNames { get; set; } = [];

    /// <summary>The <see cref="DefinitionOf"/> the site under which the newest row was asked for.</summary>
    [JsonPropertyName("definition")]
    public string? Definition { get; set; }

    /// <summary>The present notice of each feed that has one, by the feed's name.</summary>
    [JsonPropertyName("notices")]
    public Dictionary<string, string> Notices { get; init; } = [];

    /// <summary>The number of entries in the input log.</summary>
    [JsonPropertyName("logged")]
    public long LogLength { get; set; }

    [JsonPropertyName("feed")]
    public FeedStatus Feed { get; set; } = new(FeedState.Waiting);

    /// <summary>The first tick, from which a feed that never delivers is timed.</summary>
    [JsonPropertyName("watched_since")]
    public long? WatchedSince { get; set; }

    [JsonPropertyName("last_tick")]
    public long? LastTick { get; set; }

    /// <summary>When the silences that operators have put on alerts end. Each needs a tick to be noticed.</summary>
    [JsonPropertyName("silence_ends")]
    public List<long> SilenceEnds { get; init; } = [];

    /// <summary>The stored progress, or that of a new site. It is for reading only.</summary>
    public static IngestProgress Read(IStateReader state) => state.Get(Key) ?? new IngestProgress();

    /// <summary>A digest of all in a site file that bears on its rows and alerts.</summary>
    public static string DefinitionOf(Site site)
    {
        var assets = string.Join(' ', site.Assets.Select(asset => asset.Text));
        var feeds = string.Join(' ', site.Feeds.Select(feed => feed.Name));
        return Digest.ShortHash($"{ReplayBookmark.SettingsText(site)} {assets} {feeds}");
    }

    /// <summary>Whether the newest step lies so far in the future that it would make every true one late.</summary>
    public bool IsAheadOf(long now) => NewestStep > now + LongestLead;

    /// <summary>Replaces a feed's notice. One with no text withdraws it.</summary>
    public void RecordNotice(FeedNotice notice)
    {
        Notices.Remove(notice.Feed);
        if (notice.Text is not null)
        {
            Notices[notice.Feed] = notice.Text;
        }
    }

    /// <summary>The notices of the feeds that the site now has, as one text; null if there are none.</summary>
    public string? JoinNotices(Site site)
    {
        var texts = new List<string>();
        foreach (var feed in site.Feeds)
        {
            if (Notices.TryGetValue(feed.Name, out var text))
            {
                texts.Add(site.Feeds.Length > 1 ? $"Feed {feed.Name}: {text}" : text);
            }
        }

        return texts.Count == 0 ? null : string.Join(' ', texts);
    }

    /// <summary>When the feed fell silent, if it has by now and is not yet marked so.</summary>
    public long? FallsSilent(Site site, long now)
    {
        var hasOnlySensors = site.Feeds.Length == 0 && site.Sensors is not null;
        if (Feed.State == FeedState.Silent || hasOnlySensors)
        {
            return null;
        }

        if ((NewestTime ?? WatchedSince) is not { } quietSince)
        {
            return null;
        }

        var deadline = quietSince + site.StaleAfter;
        return now > deadline ? deadline : null;
    }

    /// <summary>
    /// Whether a tick now would change anything. Other ticks are not sent, which spares a large fleet most of its
    /// writes.
    /// </summary>
    public bool NeedsTick(Site site, long now) =>
        WatchedSince is null
        || FallsSilent(site, now) is not null
        || SilenceEnds.Exists(end => end <= now)
        || IsAheadOf(now)
        || Early.Exists(observation => observation.Time <= now)
        || IsHeartbeatDue(site, now);

    private bool IsHeartbeatDue(Site site, long now)
    {
        // The clock may have been set back.
        var sinceLastTick = LastTick is { } lastTick ? Math.Abs(now - lastTick) : 0;
        return site.Hooks.Any(hook => hook.IsHeartbeat && sinceLastTick >= hook.Every);
    }
}
