using System.Globalization;
using System.Text.RegularExpressions;
using Plimsoll.Reliability.Expressions;
using Plimsoll.SiteFiles.Yaml;

namespace Plimsoll.SiteFiles.Structures;

/// <summary>
/// Writes out what a structure states once for several like parts. Each series under 'repeat' has a counter, and may
/// have lists with a value for each count. A key that holds one of them as $name stands for an entry for each count,
/// and so does an item of a list.
/// </summary>
internal sealed partial class Repetition
{
    public const string Key = "repeat";
    public const int MaxSeries = 10;
    public const int MaxLists = 20;
    public const int MaxCount = 100;

    private const string Example = "i: {angle: [40, 50, 130, 140]}";

    private static readonly string[] RepeatingKeys =
    [
        .. StructureReader.Keys,
        "formulas",
        "motions",
        "network",
        "details",
    ];

    private readonly Dictionary<string, Placeholder> placeholders = [];
    private readonly Setting repeat;
    private int charactersLeft = SiteFile.MaxBytes;

    private Repetition(Setting repeat)
    {
        this.repeat = repeat;
        foreach (var (counter, series) in repeat.Entries(MaxSeries, Example, fewest: 1))
        {
            ReadSeries(counter, series);
        }
    }

    /// <summary>A structure's block with its like parts written out. Without 'repeat' it stays as it is.</summary>
    public static Setting Expand(Setting structure)
    {
        if (structure.Node is not Mapping block || block.ValuesOf(Key).FirstOrDefault() is not { } node)
        {
            return structure;
        }

        var path = structure.Path.Length > 0 ? $"{structure.Path}.{Key}" : Key;
        var repetition = new Repetition(new Setting(node, path, node.Line, structure.Faults));
        var entries = block.Entries.ConvertAll(entry =>
            RepeatingKeys.Contains(entry.Key.Text) ? (entry.Key, repetition.WriteOut(entry.Value, [])) : entry
        );
        if (repetition.charactersLeft < 0)
        {
            repetition.repeat.Fault($"makes more than {SiteFile.MaxBytes} characters when it is written out.");
            return structure;
        }

        return structure with
        {
            Node = block with { Entries = entries },
        };
    }

    [GeneratedRegex(@"\$(\w+)")]
    private static partial Regex Reference();

    private static bool IsValue(string text) =>
        ExpressionParser.IsName(text) || double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out _);

    private void ReadSeries(string counter, Setting series)
    {
        var count = series.Node is Mapping ? null : series.WholeNumber(1, MaxCount);
        var lists = series.Node is Mapping ? series.Entries(MaxLists, "angle: [40, 50]", fewest: 1) : [];
        foreach (var (name, list) in lists)
        {
            var items = list.Items(count ?? MaxCount, fewest: count ?? 1);
            if (items.Count > 0)
            {
                count = items.Count;
                string[] values = [.. items.Select(item => item.Matching(IsValue, "a number or a name") ?? "0")];
                Declare(list, new Placeholder(name, counter, values));
            }
        }

        var counts = Enumerable.Range(1, count ?? 1).Select(number => number.ToString(CultureInfo.InvariantCulture));
        Declare(series, new Placeholder(counter, counter, [.. counts]));
    }

    private void Declare(Setting setting, Placeholder placeholder)
    {
        if (!ExpressionParser.IsName(placeholder.Name) || !placeholders.TryAdd(placeholder.Name, placeholder))
        {
            setting.Fault("needs a name of its own, of letters, digits and '_'.");
        }
    }

    // The longest name that fits, so that line$i_fore reads $i.
    private Placeholder? Find(Match reference) =>
        placeholders
            .Values.Where(placeholder =>
                reference.Groups[1].Value.StartsWith(placeholder.Name, StringComparison.Ordinal)
            )
            .MaxBy(placeholder => placeholder.Name.Length);

    /// <param name="node">A part of the block.</param>
    /// <param name="counts">For each series that is being written out, its present count from 0.</param>
    private YamlNode WriteOut(YamlNode node, Dictionary<string, int> counts)
    {
        charactersLeft--;
        if (charactersLeft < 0)
        {
            return node;
        }

        return node switch
        {
            Scalar scalar => Substitute(scalar, counts),
            Sequence list => list with
            {
                Items = [.. list.Items.SelectMany(item => Copies(item, counts).Select(each => WriteOut(item, each)))],
            },
            Mapping block => block with { Entries = [.. block.Entries.SelectMany(entry => WriteOut(entry, counts))] },
            _ => node,
        };
    }

    private IEnumerable<(Scalar Key, YamlNode Value)> WriteOut(
        (Scalar Key, YamlNode Value) entry,
        Dictionary<string, int> counts
    ) => Copies(entry.Key, counts).Select(each => (Substitute(entry.Key, each), WriteOut(entry.Value, each)));

    /// <summary>The counts of each copy of a key or an item: one copy, unless it refers to a further series.</summary>
    private IEnumerable<Dictionary<string, int>> Copies(YamlNode node, Dictionary<string, int> counts)
    {
        var text = charactersLeft < 0 ? "" : node.Flow();
        var further = Reference()
            .Matches(text)
            .Select(Find)
            .FirstOrDefault(found => found is not null && !counts.ContainsKey(found.Series));
        if (further is null)
        {
            return [counts];
        }

        return Enumerable
            .Range(0, further.Values.Length)
            .SelectMany(count => Copies(node, new Dictionary<string, int>(counts) { [further.Series] = count }));
    }

    private Scalar Substitute(Scalar scalar, Dictionary<string, int> counts)
    {
        if (scalar.Text is null || charactersLeft < 0)
        {
            return scalar;
        }

        var text = Reference().Replace(scalar.Text, reference => ValueOf(reference, scalar, counts));
        return scalar with { Text = Spend(text) };
    }

    private string ValueOf(Match reference, Scalar scalar, Dictionary<string, int> counts)
    {
        if (Find(reference) is not { } placeholder)
        {
            var suggestion = Spelling.Suggest(reference.Groups[1].Value, placeholders.Keys);
            repeat.Faults.Add(scalar.Line, $"{reference.Value} is not stated under {repeat.Path}. {suggestion}");
            return "1";
        }

        if (!counts.TryGetValue(placeholder.Series, out var count))
        {
            repeat.Faults.Add(
                scalar.Line,
                $"${placeholder.Name} has no single value here. "
                    + $"End the entry's name in ${placeholder.Series} to repeat it."
            );
        }

        // Without brackets, $x^2 of a negative x would be negative.
        var value = placeholder.Values[count];
        var needsBrackets = value.StartsWith('-') && scalar.Text != reference.Value;
        var rest = reference.Groups[1].Value[placeholder.Name.Length..];
        return Spend(needsBrackets ? $"({value}){rest}" : value + rest);
    }

    // Past the limit nothing more is written, so that a small file cannot unfold into a huge one.
    private string Spend(string text)
    {
        if (charactersLeft < 0)
        {
            return "";
        }

        charactersLeft -= text.Length;
        return text;
    }

    /// <summary>A counter or a list: its name, the counter of its series, and its value at each count.</summary>
    private sealed record Placeholder(string Name, string Series, string[] Values);
}
