using System.Globalization;
using Plimsoll.Common;
using Plimsoll.Feeds.Text;
using Plimsoll.Reliability.Expressions;

namespace Plimsoll.SiteFiles.Yaml;

/// <summary>A value of the site file with its place. Each way of reading it gives null, and records a fault, when it does not fit.</summary>
/// <param name="Node">The value.</param>
/// <param name="Path">Its place among the keys, such as assets[0].name.</param>
/// <param name="Line">The line of its key.</param>
/// <param name="Faults">Where faults go.</param>
internal sealed record Setting(YamlNode Node, string Path, int Line, Faults Faults)
{
    private const int MaxNameLength = 64;

    /// <summary>Records a fault, worded to follow the path.</summary>
    public void Fault(string message) => Faults.Add(Line, $"{(Path.Length > 0 ? Path : "the file")} {message}");

    public string? Text(string expected = "text")
    {
        if (Node is Scalar { Text.Length: > 0 } scalar)
        {
            return scalar.Text;
        }

        Mismatch(expected);
        return null;
    }

    /// <summary>A name that is safe as it stands in a URL, a CSV cell, a database tag and a page.</summary>
    public string? Name() =>
        Matching(
            text => text.Length <= MaxNameLength && char.IsLetterOrDigit(text[0]) && text.All(IsNamePart),
            $"a name of up to {MaxNameLength} letters, digits, spaces, '_', '-' and '.', starting with a letter or a digit"
        );

    public string? Matching(Func<string, bool> fits, string expected)
    {
        if (Text(expected) is not { } text)
        {
            return null;
        }

        if (!fits(text))
        {
            Mismatch(expected);
            return null;
        }

        return text;
    }

    public string? OneOf(params string[] choices)
    {
        var text = Text($"one of {string.Join(", ", choices)}");
        var choice = Array.Find(choices, choice => choice.Equals(text, StringComparison.OrdinalIgnoreCase));
        if (text is not null && choice is null)
        {
            Fault($"is '{TextFile.Excerpt(text)}', which is not known. {Spelling.Suggest(text, choices)}");
        }

        return choice;
    }

    public double? Number(Func<double, bool>? fits = null, string expected = "a number")
    {
        var hint =
            Node is Scalar { Text: { } written } && written.Contains(',')
                ? ", written with a decimal point and no comma"
                : "";
        return Parsed<double>(
            text =>
                double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
                && double.IsFinite(number)
                && fits?.Invoke(number) != false
                    ? number
                    : null,
            expected + hint
        );
    }

    public double? Positive() => Number(number => number > 0, "a number above 0");

    /// <summary>A length of time in seconds, within the given ones.</summary>
    /// <param name="least">The shortest allowed.</param>
    /// <param name="most">The longest allowed.</param>
    /// <param name="usuallyShort">Nobody would mean months by "m" here, even though years are allowed.</param>
    public long? Length(long least, long most, bool usuallyShort = false)
    {
        if (
            most >= Duration.Year
            && !usuallyShort
            && Node is Scalar { Text: [.., (>= '0' and <= '9') or ' ', 'm' or 'M'] }
        )
        {
            Fault("ends in 'm', which could be minutes or months here. Write min or mo.");
            return null;
        }

        return Parsed(
            text => Duration.Parse(text) is { } seconds && seconds >= least && seconds <= most ? seconds : (long?)null,
            $"a length of time with its unit (s, min, h, d, w, mo or y), from {Duration.Format(least)} to {Duration.Format(most)}"
        );
    }

    public long? Time() => Parsed(IsoTime.Parse, "a date written year first, such as 1990-01-31 or 1990-01-31T06:00Z");

    /// <summary>An address. A faulty one is not repeated in the message, since it may hold a secret.</summary>
    public Uri? Url()
    {
        var url = WebAddress.Parse((Node as Scalar)?.Text);
        if (url is not { UserInfo: "" })
        {
            Fault(
                url is null
                    ? "must be an address that starts with http:// or https://."
                    : "holds a password. Secrets belong in the environment."
            );
        }

        return url;
    }

    public string? VariableName()
    {
        var name =
            Node is Scalar { Text: { Length: > 0 and < 100 } text }
            && ExpressionParser.IsName(text)
            && !text.StartsWith("whsec_", StringComparison.Ordinal)
                ? text
                : null;
        if (name is null)
        {
            Fault("must be the name of an environment variable, such as HOOK_SECRET, and not the secret itself.");
        }

        return name;
    }

    /// <summary>The items of a list.</summary>
    public IReadOnlyList<Setting> Items(int most, int fewest = 0)
    {
        if (Node is Sequence sequence && sequence.Items.Count <= most && sequence.Items.Count >= fewest)
        {
            return
            [
                .. sequence.Items.Select((item, index) => new Setting(item, $"{Path}[{index}]", item.Line, Faults)),
            ];
        }

        Mismatch(
            $"a list of {(fewest == most ? "" : fewest > 0 ? $"{fewest} to " : "at most ")}{most}, in brackets or each item starting with '- '"
        );
        return [];
    }

    /// <summary>The entries of a block whose keys the user chooses.</summary>
    public IReadOnlyList<(string Key, Setting Value)> Entries(int most, string example, int fewest = 0)
    {
        if (Node is not Mapping mapping || mapping.Entries.Count > most || mapping.Entries.Count < fewest)
        {
            Mismatch(
                Node is Mapping { Entries.Count: > 0 }
                    ? $"at most {most} entries"
                    : $"keys and values, such as '{example}'"
            );
            return [];
        }

        var entries = new List<(string Key, Setting Value)>();
        foreach (var (key, value) in mapping.Entries)
        {
            var name = key.Text ?? "";
            var entry = new Setting(
                value,
                Path.Length > 0 ? $"{Path}.{TextFile.Excerpt(name)}" : TextFile.Excerpt(name),
                key.Line,
                Faults
            );
            if (entries.Find(earlier => earlier.Key == name).Value is { } first)
            {
                entry.Fault($"is given twice, first on line {first.Line}. Remove or rename one.");
                continue;
            }

            entries.Add((name, entry));
        }

        return entries;
    }

    /// <summary>A block with these keys and no others.</summary>
    public Block Block(params string[] keys) => new(this, keys);

    // Accents and the vowels of many scripts are characters of their own.
    private static bool IsNamePart(char character) =>
        char.IsLetterOrDigit(character)
        || character is ' ' or '_' or '-' or '.'
        || char.GetUnicodeCategory(character) is UnicodeCategory.NonSpacingMark or UnicodeCategory.SpacingCombiningMark;

    private T? Parsed<T>(Func<string, T?> parse, string expected)
        where T : struct => Matching(text => parse(text) is not null, expected) is { } text ? parse(text) : null;

    private void Mismatch(string expected) =>
        Fault(
            Node switch
            {
                Scalar { Text: { Length: > 0 } text } => $"is '{TextFile.Excerpt(text)}', but must be {expected}.",
                Scalar or Mapping { Entries.Count: 0 } => $"is empty, but must be {expected}.",
                Sequence list => $"is a list of {list.Items.Count}, but must be {expected}.",
                _ => $"is a block of keys, but must be {expected}.",
            }
        );
}
