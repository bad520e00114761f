using Plimsoll.Common;

namespace Plimsoll.Publish.Hooks.Kinds;

/// <summary>An alert that Alertmanager holds as firing, as its API gives it.</summary>
internal sealed record HeldAlert(
    Dictionary<string, string>? Labels,
    Dictionary<string, string>? Annotations,
    DateTimeOffset? StartsAt
)
{
    /// <summary>The annotation with the latest time at which any sender has fired it.</summary>
    public const string FiredAtKey = "fired_at";

    /// <summary>The annotation with the time of the newest data that any of its senders had judged.</summary>
    public const string DataUntilKey = "data_until";

    public bool Has(Dictionary<string, string> labels) =>
        Labels?.Count == labels.Count && labels.All(label => Labels.GetValueOrDefault(label.Key) == label.Value);

    /// <summary>
    /// Alertmanager keeps the earliest start that it is sent, so that serves only if nothing else does.
    /// </summary>
    public long? FiredAt(long now) => Past(Annotated(FiredAtKey) ?? StartsAt?.ToUnixTimeSeconds(), now);

    public long? DataUntil(long now) => Past(Annotated(DataUntilKey), now);

    // A sender whose clock was far ahead must not keep an alert open until that time.
    private static long? Past(long? time, long now) => time <= now + Duration.Hour ? time : null;

    private long? Annotated(string key) => Annotations?.GetValueOrDefault(key) is { } text ? IsoTime.Parse(text) : null;
}
