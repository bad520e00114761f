using System.Text.Json.Serialization;
using Plimsoll.Contracts;

namespace Plimsoll.Publish.Results;

/// <summary>The newest of everything that was published of a site.</summary>
internal sealed class SiteSummary
{
    /// <summary>The start of its first step.</summary>
    [JsonPropertyName("first")]
    public long? First { get; set; }

    [JsonPropertyName("feed")]
    public FeedStatus Feed { get; set; } = new(FeedState.Waiting);

    /// <summary>The newest row of each asset.</summary>
    [JsonPropertyName("latest")]
    public Dictionary<string, RiskRow> Latest { get; init; } = [];

    /// <summary>The first and the newest of the rows of its sensors.</summary>
    [JsonPropertyName("sensors")]
    public SiteSummary? Sensors { get; set; }

    /// <summary>The newest report of each model.</summary>
    [JsonPropertyName("fits")]
    public Dictionary<string, FitReport> Fits { get; init; } = [];

    /// <summary>The event with which each alert that is firing fired.</summary>
    [JsonPropertyName("firing")]
    public List<AlertEvent> Firing { get; init; } = [];

    /// <summary>Where those events lie in the alert history, by episode.</summary>
    [JsonPropertyName("firing_keys")]
    public Dictionary<string, long> FiringKeys { get; init; } = [];

    [JsonPropertyName("silences")]
    public List<Silence> Silences { get; init; } = [];

    /// <summary>Why it is parked, by stage.</summary>
    [JsonPropertyName("parked")]
    public Dictionary<string, string> Parked { get; init; } = [];

    /// <summary>The key of the newest entry in its alert history.</summary>
    [JsonPropertyName("last_alert_key")]
    public long LastAlertKey { get; set; } = long.MinValue;

    [JsonPropertyName("last_silence_key")]
    public long LastSilenceKey { get; set; } = long.MinValue;

    /// <summary>The number of the newest entry in its <see cref="Lineage"/>.</summary>
    [JsonPropertyName("serial")]
    public long Serial { get; set; }

    /// <summary>The collections that those entries lie in.</summary>
    [JsonPropertyName("lineages")]
    public HashSet<string> Lineages { get; init; } = [];

    /// <summary>The start of its newest step.</summary>
    public long? Last() => Latest.Values.Max(row => (long?)row.Start);
}
