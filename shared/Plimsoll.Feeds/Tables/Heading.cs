namespace Plimsoll.Feeds.Tables;

/// <summary>The heading of a column.</summary>
/// <param name="Text">As written.</param>
/// <param name="Words">The words of its name in lower case, without what stands in brackets.</param>
/// <param name="Unit">Its unit, from its last brackets or a row of units; empty if it gives none.</param>
internal sealed record Heading(string Text, string[] Words, string Unit)
{
    private static readonly char[] Brackets = [.. "()[] "];

    /// <summary>Its name with nothing but letters and digits, by which headings are compared.</summary>
    public string Key { get; } = string.Concat(Words);

    /// <summary>The name without its unit.</summary>
    public string Name => Text.IndexOfAny(['(', '[']) is > 0 and var open ? Text[..open].Trim() : Text;

    /// <summary>Another name that the file gives it, such as its CF standard name.</summary>
    public string? Alias { get; init; }

    public static Heading Of(string text, string? unit = null)
    {
        text = text.TrimStart('#', ' ').Trim();
        var first = text.IndexOfAny(['(', '[']);
        var last = text.LastIndexOfAny(['(', '[']);
        var name = first > 0 ? text[..first] : text;
        var words = string.Concat(
            name.Select(character =>
                char.IsLetterOrDigit(character) || character == '$' ? char.ToLowerInvariant(character) : ' '
            )
        );
        var own = (first > 0 ? text[last..] : "").Trim(Brackets);
        var below = (unit ?? "").Trim(Brackets);
        return new(
            text,
            words.Split(' ', StringSplitOptions.RemoveEmptyEntries),
            below is "" or "-" && own.Length > 0 ? own
                : Units.Contradict(own, below) ? $"{own} or {below}"
                : below
        );
    }
}
