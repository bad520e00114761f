using System.Runtime.Intrinsics;
using Plimsoll.Reliability.Expressions;
using Plimsoll.Reliability.Problems;
using Plimsoll.Statistics.Numerics;
using Lanes = System.Runtime.Intrinsics.Vector512<double>;

namespace Plimsoll.Reliability.Kernels;

/// <summary>
/// One way in which a structure fails: a limit state, or the defeat of one resistance of its network.
/// </summary>
internal sealed class FailureMode
{
    // A variable is taken never to be lower than at this score.
    private const double LowestScore = -9;

    private readonly bool[] isPerStep;
    private readonly Dictionary<int, Resonance> resonances;

    /// <param name="graph">The graph of its margin.</param>
    /// <param name="lasting">The structure's variables that are drawn once.</param>
    /// <param name="perStep">Those that are drawn anew in every step.</param>
    /// <param name="slotCount">How many variables there are.</param>
    public FailureMode(FormulaGraph graph, IRandomInput[] lasting, IRandomInput[] perStep, int slotCount)
    {
        bool IsRead(IRandomInput input) => Array.Exists(input.Slots, slot => graph.NodeOfSlot(slot) >= 0);
        IRandomInput[] inputs = [.. lasting.Where(IsRead), .. perStep.Where(IsRead)];
        ScoreSlots = [.. inputs.SelectMany(input => input.Slots)];
        isPerStep = [.. inputs.SelectMany(input => input.Slots.Select(_ => perStep.Contains(input)))];
        HasScatter = isPerStep.Contains(true);
        var perStepNodes = ScoreSlots.Where((_, score) => isPerStep[score]).Select(graph.NodeOfSlot).ToHashSet();
        GrowsWithTime = graph.Nodes.All(node =>
            !node.Operands.Take(node.Function?.Parameters.Length ?? int.MaxValue).Any(perStepNodes.Contains)
        );
        Inputs = inputs;
        resonances = FindResonances(graph);
        var positive = inputs.OfType<IndependentInput>().Where(input => input.Distribution.At(LowestScore) >= 0);
        IsMonotone = Monotony.Holds(graph, positive.Select(input => input.Slot).ToHashSet());
        Solver = new ModeSolver(new ModeMargin(graph, inputs, slotCount));
    }

    public ModeSolver Solver { get; }

    /// <summary>The random inputs that it reads, in the order of its scores.</summary>
    public IRandomInput[] Inputs { get; }

    /// <summary>Whether its margin is sure to only rise or only fall with each random variable.</summary>
    public bool IsMonotone { get; }

    /// <summary>
    /// For each of its scores, the slot of the variable, which tells the scores of different modes apart.
    /// </summary>
    public int[] ScoreSlots { get; }

    /// <summary>Whether it has no random variable, so that a sea either fails it or does not.</summary>
    public bool IsSharp => ScoreSlots.Length == 0;

    /// <summary>Whether some of its variables are drawn anew in every step.</summary>
    public bool HasScatter { get; }

    /// <summary>
    /// Whether all its scatter is that of the largest of many waves, so that a part of a step has less of it. A user's
    /// own variable is drawn once in a step, however short the rough part is.
    /// </summary>
    public bool GrowsWithTime { get; }

    public bool IsPerStep(int score) => isPerStep[score];

    /// <summary>How sharply its margin may dip at some value of one of the wave periods.</summary>
    public Resonance ResonanceIn(int[] periodSlots) =>
        periodSlots.Select(slot => resonances.GetValueOrDefault(slot)).DefaultIfEmpty().Max();

    /// <summary>
    /// After a solution, the share of the index's standard deviation that is drawn anew in every step.
    /// </summary>
    public Lanes ScatterShare()
    {
        var squares = Lanes.Zero;
        for (var score = 0; score < isPerStep.Length; score++)
        {
            if (isPerStep[score])
            {
                squares += Solver.Direction[score] * Solver.Direction[score];
            }
        }

        return Lane.Clamp(Vector512.Sqrt(squares), 0, 1);
    }

    private static Dictionary<int, Resonance> FindResonances(FormulaGraph graph)
    {
        var bySlot = new Dictionary<int, Resonance>();
        foreach (var node in graph.Nodes)
        {
            foreach (var (position, number) in node.Operands.Index())
            {
                var operand = graph.Nodes[number];
                var resonance = ResonanceOf(node.Function, position);
                if (operand.Operation == Operation.Variable && resonance > bySlot.GetValueOrDefault(operand.Slot))
                {
                    bySlot[operand.Slot] = resonance;
                }
            }
        }

        return bySlot;
    }

    // A formula or a response may do anything with a period.
    private static Resonance ResonanceOf(Function? function, int argument)
    {
        if (function is null)
        {
            return Resonance.Narrow;
        }

        return function.Trends[argument] == Function.NoTrend ? function.Resonance : Resonance.None;
    }
}
