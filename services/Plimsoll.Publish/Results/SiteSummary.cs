using System.Text.Json.Serialization;
using Plimsoll.Contracts;

namespace Plimsoll.Publish.Results;

/// <summary>The newest of everything that was published of a site.</summary>
internal sealed class SiteSummary
{
    /// <summary>The start of the oldest step that is kept; null before the first row.</summary>
    [JsonPropertyName("first")]
    public long? First { get; set; }

    [JsonPropertyName("feed")]
    public FeedStatus Feed { get; set; } = new(FeedState.Waiting);

    /// <summary>The newest row of each asset.</summary>
    [JsonPropertyName("latest")]
    public Dictionary<string, RiskRow> Latest { get; init; } = [];

    /// <summary>The newest row of each operation.</summary>
    [JsonPropertyName("operations")]
    public Dictionary<string, OperationRow> Operations { get; init; } = [];

    /// <summary>The summary of the sensors' rows, of which only First and Latest are used.</summary>
    [JsonPropertyName("sensors")]
    public SiteSummary? Sensors { get; set; }

    /// <summary>The newest report of each model.</summary>
    [JsonPropertyName("fits")]
    public Dictionary<string, FitReport> Fits { get; init; } = [];

    /// <summary>The event with which each alert that is firing fired.</summary>
    [JsonPropertyName("firing")]
    public List<AlertEvent> Firing { get; init; } = [];

    /// <summary>The numbers of those events in the alert history, by episode.</summary>
    [JsonPropertyName("firing_keys")]
    public Dictionary<string, long> FiringNumbers { get; init; } = [];

    [JsonPropertyName("silences")]
    public List<Silence> Silences { get; init; } = [];

    /// <summary>Why the site is parked, by stage.</summary>
    [JsonPropertyName("parked")]
    public Dictionary<string, string> Parked { get; init; } = [];

    /// <summary>The number of the newest entry in the alert history.</summary>
    [JsonPropertyName("last_alert_key")]
    public long LastAlertNumber { get; set; } = long.MinValue;

    /// <summary>The number of the newest entry in the history of silences.</summary>
    [JsonPropertyName("last_silence_key")]
    public long LastSilenceNumber { get; set; } = long.MinValue;

    /// <summary>The number of the newest entry in the <see cref="Lineage"/>.</summary>
    [JsonPropertyName("serial")]
    public long Serial { get; set; }

    /// <summary>The collections that hold the lineage's entries.</summary>
    [JsonPropertyName("lineages")]
    public HashSet<string> Lineages { get; init; } = [];

    /// <summary>The start of the newest step; null before the first row.</summary>
    public long? Last() =>
        Latest.Values.Select(row => (long?)row.Start).Concat(Operations.Values.Select(row => (long?)row.Start)).Max();

    /// <summary>The time of the newest observation; null before the first row.</summary>
    public long? LastObservation() =>
        Latest.Values.Select(row => (long?)row.Time).Concat(Operations.Values.Select(row => (long?)row.Time)).Max();
}
