namespace Plimsoll.SiteFiles.Yaml;

/// <summary>A value of a YAML document, and the line on which it starts.</summary>
internal abstract record YamlNode(int Line)
{
    /// <summary>Its content in one spelling, whatever its layout and comments.</summary>
    public string Canonical() =>
        this switch
        {
            Scalar { Text: var text } => double.TryParse(
                text,
                System.Globalization.CultureInfo.InvariantCulture,
                out var number
            )
                ? $"{number}"
                : $"'{text?.Replace(" ", "")}'",
            Sequence list => $"[{string.Join(',', list.Items.Select(item => item.Canonical()))}]",
            _ =>
                $"{{{string.Join(',', ((Mapping)this).Entries.Select(entry => $"{entry.Key.Text}:{entry.Value.Canonical()}"))}}}",
        };

    /// <summary>As YAML on one line, which reads back as the same value.</summary>
    public string Flow() =>
        this switch
        {
            Scalar { Text: null } => "null",
            Scalar { Text: var text } => text.Length > 0
            && text.All(character => char.IsAsciiLetterOrDigit(character) || character is '_' or '.')
            && text != "null"
                ? text
                : $"'{text.ReplaceLineEndings(" ").Replace("'", "''")}'",
            Sequence list => $"[{string.Join(", ", list.Items.Select(item => item.Flow()))}]",
            _ =>
                $"{{{string.Join(", ", ((Mapping)this).Entries.Select(entry => $"{entry.Key.Flow()}: {entry.Value.Flow()}"))}}}",
        };
}

/// <summary>A single value; its text is null where none was written.</summary>
internal sealed record Scalar(int Line, string? Text) : YamlNode(Line);

internal sealed record Sequence(int Line, List<YamlNode> Items) : YamlNode(Line);

/// <summary>Keys and values in the order written, repeated keys included.</summary>
internal sealed record Mapping(int Line, List<(Scalar Key, YamlNode Value)> Entries) : YamlNode(Line);
