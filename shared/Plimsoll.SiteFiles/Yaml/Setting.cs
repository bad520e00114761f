using Plimsoll.Feeds.Text;
using Plimsoll.Reliability.Expressions;

namespace Plimsoll.SiteFiles.Yaml;

/// <summary>
/// A value of the site file with its place. Each way of reading it, here and in <see cref="SettingValues"/>, records a
/// fault and gives null or an empty list when the value does not fit.
/// </summary>
/// <param name="Node">The value as it was written.</param>
/// <param name="Path">The value's place among the keys, such as assets[0].name.</param>
/// <param name="Line">The line of the value's key.</param>
/// <param name="Faults">Where faults go.</param>
internal sealed record Setting(YamlNode Node, string Path, int Line, Faults Faults)
{
    /// <summary>The text of a single value, and otherwise null, with no fault either way.</summary>
    public string? RawText => (Node as Scalar)?.Text;

    /// <summary>Whether the value was left out, or written as null.</summary>
    public bool IsNull => Node is Scalar { Text: null };

    /// <summary>The whole of a document.</summary>
    public static Setting Root(YamlNode document, Faults faults) => new(document, "", document.Line, faults);

    /// <summary>Records a fault, worded to follow the path.</summary>
    public void Fault(string message)
    {
        var subject = Path.Length > 0 ? Path : "the file";
        Faults.Add(Line, $"{subject} {message}");
    }

    /// <summary>Records a warning on the setting's line, worded to stand alone.</summary>
    public void Warn(string message) => Faults.Warn(Line, message);

    /// <summary>Text that is not empty. What is expected is worded to follow "must be".</summary>
    public string? Text(string expected = "text") => Matching(_ => true, expected);

    /// <summary>Text that is not empty and passes a test.</summary>
    public string? Matching(Func<string, bool> fits, string expected)
    {
        if (RawText is { Length: > 0 } text && fits(text))
        {
            return text;
        }

        ReportMismatch(expected);
        return null;
    }

    /// <summary>
    /// One of some words, in any case. It is returned as the choices spell it. An exact match comes first, since two
    /// variables may differ only in case, as E and e do.
    /// </summary>
    public string? OneOf(params string[] choices)
    {
        if (Text($"one of {string.Join(", ", choices)}") is not { } text)
        {
            return null;
        }

        if (choices.Contains(text))
        {
            return text;
        }

        var choice = Array.Find(choices, choice => choice.Equals(text, StringComparison.OrdinalIgnoreCase));
        if (choice is null)
        {
            Fault($"is '{TextFile.Excerpt(text)}', which is not known. {Spelling.Suggest(text, choices)}");
        }

        return choice;
    }

    /// <summary>The items of a list.</summary>
    public IReadOnlyList<Setting> Items(int most, int fewest = 0)
    {
        if (Node is Sequence { Items: var items } && items.Count <= most && items.Count >= fewest)
        {
            return [.. items.Select((item, index) => new Setting(item, $"{Path}[{index}]", item.Line, Faults))];
        }

        ReportMismatch($"a list of {DescribeCount(fewest, most)}, in brackets or each item starting with '- '");
        return [];
    }

    /// <summary>The entries of a block whose keys the user chooses.</summary>
    public IReadOnlyList<(string Key, Setting Value)> Entries(int most, string example, int fewest = 0)
    {
        if (Node is Mapping mapping && mapping.Entries.Count <= most && mapping.Entries.Count >= fewest)
        {
            return DistinctEntries(mapping);
        }

        var hasEntries = Node is Mapping { Entries.Count: > 0 };
        ReportMismatch(hasEntries ? $"at most {most} entries" : $"keys and values, such as '{example}'");
        return [];
    }

    /// <summary>A block with these keys and no others.</summary>
    public Block Block(params string[] keys) => new(this, keys);

    private static string DescribeCount(int fewest, int most)
    {
        if (fewest == most)
        {
            return $"{most}";
        }

        return fewest > 0 ? $"{fewest} to {most}" : $"at most {most}";
    }

    private List<(string Key, Setting Value)> DistinctEntries(Mapping mapping)
    {
        var entries = new List<(string Key, Setting Value)>();
        var firstLines = new Dictionary<string, int>();
        var pathPrefix = Path.Length > 0 ? $"{Path}." : "";
        foreach (var (key, value) in mapping.Entries)
        {
            var name = key.Text ?? "";
            var entry = new Setting(value, pathPrefix + TextFile.Excerpt(name), key.Line, Faults);
            if (firstLines.TryAdd(name, key.Line))
            {
                entries.Add((name, entry));
            }
            else
            {
                entry.Fault($"is given twice, first on line {firstLines[name]}. Remove or rename one.");
            }
        }

        return entries;
    }

    private void ReportMismatch(string expected)
    {
        var found = Node switch
        {
            Scalar { Text: { Length: > 0 } text } => $"'{TextFile.Excerpt(text)}'",
            Scalar or Mapping { Entries.Count: 0 } => "empty",
            Sequence list => $"a list of {list.Items.Count}",
            _ => "a block of keys",
        };
        Fault($"is {found}, but must be {expected}.");
    }
}
