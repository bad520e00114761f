using System.Text.Json.Serialization;
using Plimsoll.Common;
using Plimsoll.Domain.Sites;

namespace Plimsoll.Contracts;

/// <summary>One episode of an alert, from its firing to its end.</summary>
/// <param name="Id">The episode's identity.</param>
/// <param name="Name">The rule's name, or that of a built-in alert.</param>
/// <param name="Asset">The asset or the operation; null for an alert about the whole site.</param>
/// <param name="Figure">The watched column, if any.</param>
/// <param name="Severity">The severity at the firing, which a change of the rule does not alter.</param>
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
    /// <param name="site">The site's name.</param>
    /// <param name="subject">What the alert is about.</param>
    /// <param name="severity">How severe it is.</param>
    /// <param name="time">When it fires.</param>
    /// <param name="repeat">Tells apart two episodes of one subject that fire at the same time.</param>
    public static Alert Begin(string site, AlertSubject subject, Severity severity, long time, long repeat = 0)
    {
        var (name, asset, figure) = subject;
        var id = Digest.ShortHash($"{site}/{name}/{asset}/{figure}/{time}/{repeat}");
        return new Alert(id, name, asset, figure, severity, time);
    }

    /// <summary>
    /// Whether two episodes differ only in when they fired, so that a receiver may take them for one.
    /// </summary>
    public bool IsLike(Alert other) => this == other with { Id = Id, Since = Since };

    /// <summary>Its name in a list of a site's alerts, such as "storm for jacket".</summary>
    public string Label() => Asset is null ? Name : $"{Name} for {Asset}";

    /// <summary>Its severity as it is published: info, warning or critical.</summary>
    public string SeverityWord() => Severity.ToString().ToLowerInvariant();
}

/// <summary>What an alert is about, as in the properties of <see cref="Alert"/> with these names.</summary>
internal sealed record AlertSubject(
    [property: JsonPropertyName("name")] string Name,
    [property: JsonPropertyName("asset")] string? Asset = null,
    [property: JsonPropertyName("figure")] string? Figure = null
);
