using Plimsoll.Domain.Feeds;

namespace Plimsoll.Feeds.Tables;

/// <summary>What the headings of a table's time say of its zone and of the order of day and month.</summary>
internal sealed class TimeLabel
{
    private static readonly string[] UtcWords = ["utc", "gmt", "z", "zulu"];
    private static readonly string[] OffsetPrefixes = ["utc+", "utc-", "gmt+", "gmt-"];

    private static readonly string[] LocalZoneWords = (
        "local lst ldt cet cest mez bst eet est edt cst cdt pst pdt ast nst hst akst aest awst nzst jst kst ist sgt brt"
    ).Split(' ');

    public TimeLabel(IEnumerable<Heading> headings)
    {
        var text = string.Join(' ', headings.Select(heading => $"{heading.Text} {heading.Unit}")).ToLowerInvariant();
        var words = Heading.SplitWords(text);
        NamesUtc = words.Intersect(UtcWords).Any();
        NamesLocalZone = OffsetPrefixes.Any(text.Contains) || words.Intersect(LocalZoneWords).Any();
        Offset = TimeZones.OffsetIn(text);
        if (text.Contains("dd/mm") || text.Contains("dd-mm-y"))
        {
            Order = DateOrder.DayFirst;
        }
        else if (text.Contains("mm/dd/y") || text.Contains("mm-dd-y"))
        {
            Order = DateOrder.MonthFirst;
        }
    }

    public bool NamesUtc { get; }

    /// <summary>
    /// Whether a zone other than UTC is named. Such names are ambiguous, so the user must give the zone.
    /// </summary>
    public bool NamesLocalZone { get; }

    /// <summary>The zone of an offset such as UTC+8; null if the headings have none.</summary>
    public ClockZone? Offset { get; }

    /// <summary>The order in a pattern such as dd/mm/yyyy; null if the headings have none.</summary>
    public DateOrder? Order { get; }
}
