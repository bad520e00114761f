using Plimsoll.Statistics;

namespace Plimsoll.Reliability.Networks;

/// <summary>
/// A node of a decision diagram: it asks whether a basic event has occurred, and leads to one of two nodes.
/// </summary>
internal readonly record struct DiagramNode(int Event, int WhenTrue, int WhenFalse);

/// <summary>
/// Boolean functions of independent basic events, as one reduced ordered decision diagram (Bryant 1986). A function is
/// known by the number of its node.
/// </summary>
internal sealed class DecisionDiagram
{
    public const int Never = 0;
    public const int Always = 1;
    public const int MostNodes = 200_000;

    // Building can take many more steps than it leaves nodes, so the steps are bounded too.
    private const int MostCachedIfs = 10 * MostNodes;

    // The two constants ask no event, and come after every node that does.
    private const int NoEvent = int.MaxValue;

    private readonly List<DiagramNode> nodes = [new(NoEvent, Never, Never), new(NoEvent, Always, Always)];
    private readonly Dictionary<DiagramNode, int> numberByNode = [];
    private readonly Dictionary<IfArguments, int> cachedIfs = [];

    /// <summary>
    /// The function that is true if one basic event occurs. Events are asked in the order of their numbers, which
    /// should put causes before their effects.
    /// </summary>
    public int BasicEvent(int number) => FindOrAdd(new DiagramNode(number, Always, Never));

    public int And(int first, int second) => If(first, second, Never);

    public int Or(int first, int second) => If(first, Always, second);

    /// <exception cref="FitException">The diagram outgrows its limit.</exception>
    public int If(int condition, int then, int otherwise)
    {
        if (condition == Never)
        {
            return otherwise;
        }

        if (condition == Always || then == otherwise)
        {
            return then;
        }

        var arguments = new IfArguments(condition, then, otherwise);
        if (!cachedIfs.TryGetValue(arguments, out var result))
        {
            result = Expand(condition, then, otherwise);
            cachedIfs[arguments] = result;
        }

        return result;
    }

    /// <summary>Prepares to compute the probabilities of some functions many times.</summary>
    public CompiledDiagram Compile(int[] functions) => new(nodes, functions);

    private static FitException TooLarge() => new($"exact inference would take more than {MostNodes} terms");

    /// <summary>Shannon's expansion on the first event that any of the three functions asks.</summary>
    private int Expand(int condition, int then, int otherwise)
    {
        if (cachedIfs.Count >= MostCachedIfs)
        {
            throw TooLarge();
        }

        var first = Math.Min(nodes[condition].Event, Math.Min(nodes[then].Event, nodes[otherwise].Event));
        int Branch(bool occurs) =>
            If(Restrict(condition, first, occurs), Restrict(then, first, occurs), Restrict(otherwise, first, occurs));

        return FindOrAdd(new DiagramNode(first, Branch(occurs: true), Branch(occurs: false)));
    }

    /// <summary>A function, given the outcome of an event that comes no later than any that it asks.</summary>
    private int Restrict(int function, int basicEvent, bool occurs)
    {
        var node = nodes[function];
        if (node.Event != basicEvent)
        {
            return function;
        }

        return occurs ? node.WhenTrue : node.WhenFalse;
    }

    private int FindOrAdd(DiagramNode node)
    {
        if (node.WhenTrue == node.WhenFalse)
        {
            return node.WhenTrue;
        }

        if (numberByNode.TryGetValue(node, out var number))
        {
            return number;
        }

        if (nodes.Count >= MostNodes)
        {
            throw TooLarge();
        }

        numberByNode[node] = nodes.Count;
        nodes.Add(node);
        return nodes.Count - 1;
    }

    private readonly record struct IfArguments(int Condition, int Then, int Otherwise);
}
