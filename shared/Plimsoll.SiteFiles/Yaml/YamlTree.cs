using YamlDotNet.Core;
using Events = YamlDotNet.Core.Events;

namespace Plimsoll.SiteFiles.Yaml;

/// <summary>Builds the tree of a document. YamlDotNet's own stops at the first repeated key, and has no limits.</summary>
internal sealed class YamlTree
{
    public const int MaxNesting = 32;
    public const int MaxValues = 100_000;

    private readonly Parser parser;
    private readonly Dictionary<AnchorName, (YamlNode Node, int Values)> anchors = [];
    private int values;

    private YamlTree(string text) => parser = new Parser(new StringReader(text));

    /// <summary>The document, or null with a fault if it is not YAML.</summary>
    public static YamlNode? Parse(string text, Faults faults)
    {
        var tree = new YamlTree(text);
        try
        {
            tree.parser.Consume<Events.StreamStart>();
            if (!tree.parser.TryConsume<Events.DocumentStart>(out _))
            {
                return new Mapping(1, []);
            }

            var root = tree.Read(0);
            tree.parser.Consume<Events.DocumentEnd>();
            return
                tree.parser.TryConsume<Events.DocumentStart>(out var second)
                && tree.Read(0) is not Scalar { Text: null }
                ? throw new YamlException(
                    second.Start,
                    second.End,
                    "A second document starts here; put each site in a file of its own"
                )
                : root;
        }
        catch (Exception error) when (error is YamlException or InvalidOperationException or ArgumentException)
        {
            var mark = (error as YamlException)?.Start ?? tree.parser.Current?.End ?? Mark.Empty;
            var lines = text.Split('\n');
            var tabbed = Array.FindIndex(lines, line =>
                line.TrimStart(' ').StartsWith('\t') && !string.IsNullOrWhiteSpace(line)
            );
            if (tabbed >= 0)
            {
                faults.Add(tabbed + 1, "this line is indented with a tab, which YAML forbids. Use spaces.");
            }
            else
            {
                var cause = error is YamlException ? error.Message.TrimEnd('.') : "A bracket or a quote is not closed";
                faults.Add(
                    (int)mark.Line,
                    $"not valid YAML. {cause}. Check the indentation and the brackets, and put quotes around text that holds ': ' or '#'."
                );
            }

            return null;
        }
    }

    private YamlNode Read(int depth)
    {
        var start = parser.Consume<Events.ParsingEvent>();
        var line = (int)start.Start.Line;
        var before = values++;
        if (depth > MaxNesting || values > MaxValues)
        {
            throw new YamlException(
                start.Start,
                start.End,
                $"The limits are {MaxNesting} levels of nesting and {MaxValues} values"
            );
        }

        YamlNode node;
        switch (start)
        {
            case Events.AnchorAlias alias:
                // An alias counts as all that it stands for, so that a small file cannot unfold into a huge one.
                var target = anchors.TryGetValue(alias.Value, out var found)
                    ? found
                    : throw new YamlException(
                        start.Start,
                        start.End,
                        $"No anchor &{alias.Value} comes before this alias"
                    );
                values += target.Values;
                return target.Node;
            case Events.Scalar scalar:
                node = new Scalar(
                    line,
                    scalar is { Style: ScalarStyle.Plain, Value: "" or "~" or "null" } ? null : scalar.Value.Trim()
                );
                break;
            case Events.SequenceStart:
                var items = new List<YamlNode>();
                while (!parser.TryConsume<Events.SequenceEnd>(out _))
                {
                    items.Add(Read(depth + 1));
                }

                node = new Sequence(line, items);
                break;
            default:
                var entries = new List<(Scalar, YamlNode)>();
                while (!parser.TryConsume<Events.MappingEnd>(out _))
                {
                    var key =
                        Read(depth + 1) as Scalar
                        ?? throw new YamlException(start.Start, start.End, "A key must be a single word");
                    entries.Add((key, Read(depth + 1)));
                }

                node = new Mapping(line, entries);
                break;
        }

        if (start is Events.NodeEvent { Anchor.IsEmpty: false } anchored)
        {
            anchors[anchored.Anchor] = (node, values - before);
        }

        return node;
    }
}
