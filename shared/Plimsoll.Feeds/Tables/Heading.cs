using System.Text.RegularExpressions;

namespace Plimsoll.Feeds.Tables;

/// <summary>The heading of a column.</summary>
/// <param name="Text">The heading as written.</param>
/// <param name="Words">The words of its name in lower case, without what stands in brackets.</param>
/// <param name="Unit">The unit from its last brackets or from a row of units; empty if neither gives one.</param>
internal sealed partial record Heading(string Text, string[] Words, string Unit)
{
    private static readonly char[] OpeningBrackets = ['(', '['];
    private static readonly char[] BracketsAndSpace = [.. "()[] "];

    /// <summary>The words run together, by which headings are compared.</summary>
    public string Key { get; } = string.Concat(Words);

    /// <summary>The text without the unit.</summary>
    public string Name => WithoutBrackets(Text);

    /// <summary>What the column holds by its provider's documentation. It is read in place of the text.</summary>
    public string? Alias { get; init; }

    /// <summary>The CF standard name that the file gives the column.</summary>
    public string StandardName { get; init; } = "";

    /// <summary>The description that the file gives the column.</summary>
    public string LongName { get; init; } = "";

    /// <summary>The height above the sea that the file gives the column outside its name, in metres.</summary>
    public double? Height { get; init; }

    /// <summary>Why the column's format does not let it be read unless it is mapped; null if it does.</summary>
    public string? Doubt { get; init; }

    /// <param name="text">The heading, such as "Wave height (m)".</param>
    /// <param name="unit">The cell below it in a row of units, if there is one.</param>
    public static Heading Parse(string text, string? unit = null)
    {
        // East Asian keyboards give full-width brackets.
        text = text.TrimStart('#', ' ')
            .Trim()
            .Replace('（', '(')
            .Replace('）', ')')
            .Replace('［', '[')
            .Replace('］', ']');
        var name = WithoutBrackets(text);
        var hasBrackets = name.Length < text.Length;
        var inBrackets = hasBrackets ? UnitInBrackets(text) : "";
        var below = (unit ?? "").Trim(BracketsAndSpace);
        return new Heading(text, SplitWords(name), ChooseUnit(inBrackets, below));
    }

    /// <summary>The runs of letters and digits in a text, in lower case.</summary>
    public static string[] SplitWords(string text)
    {
        // MEDS tells a buoy's own figures by a dollar sign, as in VWH$.
        static char Fold(char character) =>
            char.IsLetterOrDigit(character) || character == '$' ? char.ToLowerInvariant(character) : ' ';

        return string.Concat(text.Select(Fold)).Split(' ', StringSplitOptions.RemoveEmptyEntries);
    }

    /// <summary>Finds a pair of brackets, with what stands between them as its first group.</summary>
    [GeneratedRegex(@"[(\[]([^()\[\]]*)(?:[)\]]|$)")]
    public static partial Regex Brackets();

    private static string UnitInBrackets(string text)
    {
        var phrases = Brackets().Matches(text).Select(match => match.Groups[1].Value.Trim()).ToList();
        return phrases.FindLast(Units.IsKnown) ?? phrases.LastOrDefault("");
    }

    // A heading that starts with a bracket is a name as a whole.
    private static string WithoutBrackets(string text)
    {
        var bracket = text.IndexOfAny(OpeningBrackets);
        return bracket > 0 ? text[..bracket].Trim() : text;
    }

    private static string ChooseUnit(string inBrackets, string below)
    {
        if (below is "" or "-" && inBrackets.Length > 0)
        {
            return inBrackets;
        }

        // Together they are no known unit, so the column is left out with a note that shows both.
        return Units.Contradict(inBrackets, below) ? $"{inBrackets} or {below}" : below;
    }
}
