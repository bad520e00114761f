using System.Globalization;

namespace Plimsoll.SiteFiles.Yaml;

/// <summary>A value of a YAML document, and the line on which it starts.</summary>
internal abstract record YamlNode(int Line)
{
    /// <summary>
    /// The content in one spelling, whatever its layout and comments. Stored fingerprints depend on this exact text.
    /// </summary>
    public abstract string Canonical();

    /// <summary>The content as YAML on one line, which reads back as the same value.</summary>
    public abstract string Flow();
}

/// <summary>A single value; its text is null where none was written.</summary>
internal sealed record Scalar(int Line, string? Text) : YamlNode(Line)
{
    public override string Canonical()
    {
        var isNumber = double.TryParse(Text, CultureInfo.InvariantCulture, out var number);
        return isNumber ? $"{number}" : $"'{Text?.Replace(" ", "")}'";
    }

    public override string Flow()
    {
        if (Text is null)
        {
            return "null";
        }

        var needsQuotes = Text is "" or "null" || !Text.All(IsPlain);
        return needsQuotes ? $"'{Text.ReplaceLineEndings(" ").Replace("'", "''")}'" : Text;
    }

    private static bool IsPlain(char character) => char.IsAsciiLetterOrDigit(character) || character is '_' or '.';
}

internal sealed record Sequence(int Line, List<YamlNode> Items) : YamlNode(Line)
{
    public override string Canonical() => $"[{string.Join(',', Items.Select(item => item.Canonical()))}]";

    public override string Flow() => $"[{string.Join(", ", Items.Select(item => item.Flow()))}]";
}

/// <summary>Keys and values in the order written, repeated keys included.</summary>
internal sealed record Mapping(int Line, List<(Scalar Key, YamlNode Value)> Entries) : YamlNode(Line)
{
    /// <summary>Every value of a key. There is more than one only in a faulty file.</summary>
    public IEnumerable<YamlNode> ValuesOf(string key) =>
        Entries.Where(entry => entry.Key.Text == key).Select(entry => entry.Value);

    public override string Canonical()
    {
        var entries = Entries.Select(entry => $"{entry.Key.Text}:{entry.Value.Canonical()}");
        return "{" + string.Join(',', entries) + "}";
    }

    public override string Flow()
    {
        var entries = Entries.Select(entry => $"{entry.Key.Flow()}: {entry.Value.Flow()}");
        return "{" + string.Join(", ", entries) + "}";
    }
}
