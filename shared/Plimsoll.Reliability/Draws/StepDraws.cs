using Plimsoll.Reliability.Expressions;
using Plimsoll.Reliability.Networks;

namespace Plimsoll.Reliability.Draws;

/// <summary>
/// Rewrites a structure's formulas so that each largest wave, crest or motion reads the score that
/// <see cref="DrawSharing"/> gives it. Add every formula, and then call <see cref="Settle"/>.
/// </summary>
/// <param name="variables">The range of each variable, by slot.</param>
/// <param name="slotOfDraw">The slot of each draw, by its number from 0. The parser gives every call the first.</param>
internal sealed class StepDraws(Interval[] variables, Func<int, int> slotOfDraw)
{
    // Rounding in a table of probabilities is no interaction of its causes.
    private const double LeastInteraction = 1e-12;

    private readonly DrawSharing sharing = new(slotOfDraw(0), variables);
    private readonly List<Expression> formulas = [];
    private readonly List<Draw> ofFailure = [];
    private readonly Dictionary<int, int> slotsByDraw = [];

    /// <summary>The slots that the rewritten formulas read, in the order of their first use.</summary>
    public int[] Slots => [.. Enumerable.Range(0, slotsByDraw.Count).Select(slotOfDraw)];

    /// <summary>Adds a margin or a load that can fail the structure by itself.</summary>
    public void Add(Expression formula, Harm harm) => ofFailure.AddRange(DrawsOf(formula, harm));

    /// <summary>Adds the loads of a network.</summary>
    public void Add(FailureNetwork network)
    {
        var byComponent = new List<Draw[]>();
        foreach (var (index, component) in network.Components.Index())
        {
            var ownGate = 2 * index;
            var parentsGate = ownGate + 1;
            var loads = Array.ConvertAll(component.Resistances, resistance => DrawsOf(resistance.Load, Harm.Rise));
            var ofLoads = sharing.AtGate(loads, component.NeedsEveryLoad ? Meeting.Joint : Meeting.Either, ownGate);
            var parents = Array.ConvertAll(component.Parents, parent => byComponent[parent]);
            var differ = parents.SelectMany(draws => draws).DistinctBy(draw => draw.Shape).Count() > 1;
            var ofParents = sharing.AtGate(parents, differ ? MeetingOfParents(component) : Meeting.Either, parentsGate);
            byComponent.Add(sharing.AtGate([ofLoads, ofParents], Meeting.Either, ownGate));
        }

        ofFailure.AddRange(byComponent[network.Top]);
    }

    public void Settle() => sharing.Settle(ofFailure);

    /// <summary>A margin that was added, rewritten. One in doubt becomes two, and either fails the structure.</summary>
    public Expression[] Margins(Expression margin)
    {
        var number = formulas.IndexOf(margin);
        var calls = sharing.CallsOf(number);
        var apart = Rewrite(margin, calls, sharing.DrawOf);
        if (!calls.Any(sharing.IsInDoubt))
        {
            return [apart];
        }

        var together = Rewrite(margin, calls, call =>
            sharing.IsInDoubt(call) ? DrawSharing.CommonDraw : sharing.DrawOf(call)
        );
        return [apart, together];
    }

    /// <summary>A load that was added, rewritten. One in doubt becomes the larger of its two versions.</summary>
    public Expression Load(Expression load)
    {
        var versions = Margins(load);
        return versions is [var one, var other]
            ? new Expression([.. one.Program, .. other.Program, new Instruction(Operation.Max)])
            : versions[0];
    }

    /// <summary>The network that was added, with its loads rewritten.</summary>
    public FailureNetwork Network(FailureNetwork network)
    {
        Resistance Redraw(Resistance resistance) => resistance with { Load = Load(resistance.Load) };

        if (!network.Loads.Any(load => load.Slots.Contains(slotOfDraw(0))))
        {
            return network;
        }

        var components = Array.ConvertAll(network.Components, component =>
            component with
            {
                Resistances = Array.ConvertAll(component.Resistances, Redraw),
            }
        );
        return new FailureNetwork(components, network.Top);
    }

    // Two parents reinforce each other where the second difference of the table is positive, as in an 'all' gate, and
    // stand in for each other where it is negative, as in an 'any' gate.
    private static Meeting MeetingOfParents(Component component)
    {
        if (component.Table is not { } table)
        {
            return Meeting.Either;
        }

        var reinforce = false;
        var standIn = false;
        foreach (var difference in SecondDifferences(table))
        {
            reinforce |= difference > LeastInteraction;
            standIn |= difference < -LeastInteraction;
        }

        if (!reinforce)
        {
            return Meeting.Either;
        }

        return standIn ? Meeting.Unclear : Meeting.Joint;
    }

    private static IEnumerable<double> SecondDifferences(double[] table)
    {
        for (var a = 1; a < table.Length; a *= 2)
        {
            for (var b = 2 * a; b < table.Length; b *= 2)
            {
                for (var state = 0; state < table.Length; state++)
                {
                    if ((state & (a | b)) == 0)
                    {
                        yield return table[state | a | b] - table[state | a] - table[state | b] + table[state];
                    }
                }
            }
        }
    }

    private Draw[] DrawsOf(Expression formula, Harm harm)
    {
        formulas.Add(formula);
        return sharing.Add(formula, harm);
    }

    private Expression Rewrite(Expression formula, IReadOnlyList<PeakCall> calls, Func<PeakCall, int> drawOf)
    {
        Instruction[] program = [.. formula.Program];
        foreach (var call in calls)
        {
            var draw = drawOf(call);
            if (!slotsByDraw.TryGetValue(draw, out var slot))
            {
                slot = slotOfDraw(slotsByDraw.Count);
                slotsByDraw[draw] = slot;
            }

            program[call.Position] = new Instruction(Operation.Variable, Slot: slot);
        }

        return new Expression(program);
    }
}
