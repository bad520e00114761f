using System.Text.Json.Serialization;
using Plimsoll.Common;
using Plimsoll.Domain.Sites;

namespace Plimsoll.Contracts;

/// <summary>One episode of an alert, from its firing to its end.</summary>
/// <param name="Id">The episode's identity.</param>
/// <param name="Name">The rule's name, or that of a built-in alert.</param>
/// <param name="Asset">The asset; null for an alert about the whole site.</param>
/// <param name="Figure">What is watched, if anything.</param>
/// <param name="Severity">Its severity, which stays as it was at the firing.</param>
/// <param name="Since">When it fired.</param>
internal sealed record Alert(
    [property: JsonPropertyName("id")] string Id,
    [property: JsonPropertyName("name")] string Name,
    [property: JsonPropertyName("asset")] string? Asset,
    [property: JsonPropertyName("figure")] string? Figure,
    [property: JsonPropertyName("severity")] Severity Severity,
    [property: JsonPropertyName("since")] long Since
)
{
    /// <summary>A new episode. Its id follows from what it is about, so a replay gives the same one.</summary>
    /// <param name="site">The site.</param>
    /// <param name="subject">The alert, the asset and the figure.</param>
    /// <param name="severity">Its severity.</param>
    /// <param name="time">When it fires.</param>
    /// <param name="repeat">Tells apart two episodes of one subject that fire at the same time.</param>
    public static Alert Begin(
        string site,
        (string Name, string? Asset, string? Figure) subject,
        Severity severity,
        long time,
        long repeat = 0
    ) =>
        new(
            Digest.Of($"{site}/{subject.Name}/{subject.Asset}/{subject.Figure}/{time}/{repeat}"),
            subject.Name,
            subject.Asset,
            subject.Figure,
            severity,
            time
        );
}

/// <summary>An alert fires or is resolved.</summary>
/// <param name="Alert">The episode.</param>
/// <param name="Firing">Whether it fires; otherwise it is resolved.</param>
/// <param name="Time">The event time.</param>
/// <param name="Summary">One sentence for a person.</param>
/// <param name="Value">The watched figure then.</param>
/// <param name="Threshold">The level that it passed.</param>
internal sealed record AlertEvent(
    [property: JsonPropertyName("alert")] Alert Alert,
    [property: JsonPropertyName("firing")] bool Firing,
    [property: JsonPropertyName("time")] long Time,
    [property: JsonPropertyName("summary")] string Summary,
    [property: JsonPropertyName("value")] double? Value = null,
    [property: JsonPropertyName("threshold")] double? Threshold = null
) : Message
{
    /// <summary>Whether the hooks are told. They are not of old data, or during a silence.</summary>
    [JsonPropertyName("notify")]
    public bool Notify { get; init; }

    /// <summary>The firing is in the history already, and is only now told.</summary>
    [JsonPropertyName("belated")]
    public bool Belated { get; init; }

    public string State() => Firing ? "firing" : "resolved";

    /// <summary>The identity of this transition: the same on every delivery of it.</summary>
    public string Id() => $"{Alert.Id}-{State()}";
}
