using System.Text.Json.Serialization;
using Plimsoll.Domain.Sea;

namespace Plimsoll.Domain.Status;

/// <summary>One note of a row's status, such as pf_now:inferred(hs).</summary>
/// <param name="About">A figure, a variable, a response or <see cref="Network"/>; null for the whole row.</param>
/// <param name="Remark">What is said of it.</param>
[JsonConverter(typeof(StatusTextJson<StatusNote>))]
internal sealed record StatusNote(string? About, Remark Remark) : IStatusText<StatusNote>
{
    /// <summary>What a note on an asset's failure network is about.</summary>
    public const string Network = "network";

    public static StatusNote OnRow(Remark remark) => new(null, remark);

    public static StatusNote Parse(string text)
    {
        var colon = text.IndexOf(':');
        return colon < 0 ? OnRow(Remark.Parse(text)) : new StatusNote(text[..colon], Remark.Parse(text[(colon + 1)..]));
    }

    /// <inheritdoc cref="Remark.WithSiteNames"/>
    public StatusNote WithSiteNames(string[] names)
    {
        if (About is not null && Remark.Reason.IsAboutAVariable)
        {
            return this with { About = SeaVariables.SiteName(About, names) };
        }

        return this with
        {
            Remark = Remark.WithSiteNames(names),
        };
    }

    public override string ToString() => About is null ? Remark.ToString() : $"{About}:{Remark}";
}
