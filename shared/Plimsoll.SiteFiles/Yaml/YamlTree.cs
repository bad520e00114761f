using YamlDotNet.Core;
using Events = YamlDotNet.Core.Events;

namespace Plimsoll.SiteFiles.Yaml;

/// <summary>Builds a document's tree. YamlDotNet's own stops at the first repeated key, and has no limits.</summary>
internal sealed class YamlTree
{
    public const int MaxNesting = 32;
    public const int MaxValues = 100_000;

    private readonly Parser parser;
    private readonly Dictionary<AnchorName, AnchoredNode> anchors = [];
    private int valueCount;

    private YamlTree(string text) => parser = new Parser(new StringReader(text));

    /// <summary>The document, or null with a fault if the text is not YAML.</summary>
    public static YamlNode? Parse(string text, Faults faults)
    {
        var tree = new YamlTree(text);
        try
        {
            return tree.ReadDocument();
        }
        catch (Exception error) when (error is YamlException or InvalidOperationException or ArgumentException)
        {
            tree.ReportSyntaxError(error, text, faults);
            return null;
        }
    }

    private static YamlException ErrorAt(Events.ParsingEvent place, string message) =>
        new(place.Start, place.End, message);

    private static bool IsIndentedWithTab(string line) =>
        line.TrimStart(' ').StartsWith('\t') && !string.IsNullOrWhiteSpace(line);

    private static string? ReadText(Events.Scalar scalar)
    {
        var isNull = scalar is { Style: ScalarStyle.Plain, Value: "" or "~" or "null" };
        return isNull ? null : scalar.Value.Trim();
    }

    private void ReportSyntaxError(Exception error, string text, Faults faults)
    {
        // A tab is the likeliest cause, and the parser's own message would not name it.
        var tabbedLine = Array.FindIndex(text.Split('\n'), IsIndentedWithTab);
        if (tabbedLine >= 0)
        {
            faults.Add(tabbedLine + 1, "this line is indented with a tab, which YAML forbids. Use spaces.");
            return;
        }

        var place = (error as YamlException)?.Start ?? parser.Current?.End ?? Mark.Empty;
        var cause = error is YamlException ? error.Message.TrimEnd('.') : "A bracket or a quote is not closed";
        faults.Add(
            (int)place.Line,
            $"not valid YAML. {cause}. "
                + "Check the indentation and the brackets, and put quotes around text that holds ': ' or '#'."
        );
    }

    private YamlNode ReadDocument()
    {
        parser.Consume<Events.StreamStart>();
        if (!parser.TryConsume<Events.DocumentStart>(out _))
        {
            return new Mapping(1, []);
        }

        var root = ReadNode(depth: 0);
        parser.Consume<Events.DocumentEnd>();

        // A closing '---' starts an empty document, which does no harm.
        if (parser.TryConsume<Events.DocumentStart>(out var second) && ReadNode(depth: 0) is not Scalar { Text: null })
        {
            throw ErrorAt(second, "A second document starts here; put each site in a file of its own");
        }

        return root;
    }

    private YamlNode ReadNode(int depth)
    {
        var start = parser.Consume<Events.ParsingEvent>();
        var countBefore = valueCount;
        valueCount++;
        if (depth > MaxNesting || valueCount > MaxValues)
        {
            throw ErrorAt(start, $"The limits are {MaxNesting} levels of nesting and {MaxValues} values");
        }

        var line = (int)start.Start.Line;
        var node = start switch
        {
            Events.AnchorAlias alias => Resolve(alias),
            Events.Scalar scalar => new Scalar(line, ReadText(scalar)),
            Events.SequenceStart => new Sequence(line, ReadItems(depth + 1)),
            _ => new Mapping(line, ReadEntries(start, depth + 1)),
        };
        if (start is Events.NodeEvent { Anchor.IsEmpty: false } anchored)
        {
            anchors[anchored.Anchor] = new AnchoredNode(node, valueCount - countBefore);
        }

        return node;
    }

    private YamlNode Resolve(Events.AnchorAlias alias)
    {
        if (!anchors.TryGetValue(alias.Value, out var target))
        {
            throw ErrorAt(alias, $"No anchor &{alias.Value} comes before this alias");
        }

        // An alias counts as all that it stands for, so that a small file cannot unfold into a huge one.
        valueCount += target.ValueCount;
        return target.Node;
    }

    private List<YamlNode> ReadItems(int depth)
    {
        var items = new List<YamlNode>();
        while (!parser.TryConsume<Events.SequenceEnd>(out _))
        {
            items.Add(ReadNode(depth));
        }

        return items;
    }

    private List<(Scalar Key, YamlNode Value)> ReadEntries(Events.ParsingEvent start, int depth)
    {
        var entries = new List<(Scalar Key, YamlNode Value)>();
        while (!parser.TryConsume<Events.MappingEnd>(out _))
        {
            if (ReadNode(depth) is not Scalar key)
            {
                throw ErrorAt(start, "A key must be a single word");
            }

            entries.Add((key, ReadNode(depth)));
        }

        return entries;
    }

    private readonly record struct AnchoredNode(YamlNode Node, int ValueCount);
}
