using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Plimsoll.Reliability.Expressions;
using Plimsoll.Statistics.Numerics;
using Lanes = System.Runtime.Intrinsics.Vector512<double>;

namespace Plimsoll.Reliability.Kernels;

/// <summary>
/// Computes a <see cref="FormulaGraph"/> in eight sea states at once, with the meaning of <see cref="Arithmetic"/>.
/// What depends on the sea alone is computed once for each sea. A kernel is not for sharing between threads.
/// </summary>
internal sealed class Kernel
{
    private const int RememberedPlaces = 96;

    private readonly Lanes[] values;

    // For each sine and cosine, its last angle and value at each place.
    private readonly Lanes[]?[] sines;
    private readonly Step[] seaSteps;
    private readonly Step[] randomSteps;
    private readonly (int Node, int Slot)[] seaVariables;

    public Kernel(FormulaGraph graph)
    {
        var nodes = graph.Nodes;
        values = [.. nodes.Select(node => Lane.All(node.Number))];
        sines = new Lanes[nodes.Count][];
        var computed = nodes.Index().Where(entry => entry.Item.Operation > Operation.Variable).ToList();
        seaSteps = [.. computed.Where(entry => !entry.Item.IsRandom).Select(StepOf)];
        randomSteps = [.. computed.Where(entry => entry.Item.IsRandom).Select(StepOf)];
        seaVariables =
        [
            .. nodes
                .Index()
                .Where(entry => entry.Item is { Operation: Operation.Variable, IsRandom: false })
                .Select(entry => (entry.Index, entry.Item.Slot)),
        ];

        Step StepOf((int Index, FormulaNode Node) entry)
        {
            var (index, node) = entry;
            var call = node.Operation == Operation.Call ? LaneCall.For(node, nodes) : null;
            var operands = node.Operands;
            return new Step(node.Operation, index, operands[0], operands.ElementAtOrDefault(1), operands[^1], call);
        }
    }

    /// <summary>
    /// A number for the seas at hand. A path is judged at many sizes with the same directions, so sines and cosines are
    /// remembered by it. It changes no result.
    /// </summary>
    public int Place { get; set; }

    /// <summary>The value of a node. Those of the random variables are set by the caller.</summary>
    public ref Lanes this[int node] => ref values[node];

    /// <summary>Takes in the sea states, by slot, and computes all that depends on them alone.</summary>
    public void SetSea(Lanes[] sea)
    {
        foreach (var (node, slot) in seaVariables)
        {
            values[node] = sea[slot];
        }

        Run(seaSteps);
    }

    /// <summary>Computes all that depends on the random variables, as they have been set.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void RunRandomPart() => Run(randomSteps);

    // A comparison gives 1 or 0, and passes on a NaN.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes Truth(Lanes holds, Lanes a, Lanes b) =>
        (holds & Lanes.One) | Vector512.IsNaN(a) | Vector512.IsNaN(b);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Lanes Power(Lanes a, Lanes b)
    {
        var isOrdinary = Lane.Above(a, 0) & Lane.Below(a, double.MaxValue) & Lane.Below(Vector512.Abs(b), 1e3);
        var powers = Vector512.Exp(b * Vector512.Log(Lane.Where(isOrdinary, a, Lanes.One)));
        for (var lane = 0; lane < Lane.Count; lane++)
        {
            if (isOrdinary[lane] == 0)
            {
                powers = powers.WithElement(lane, Arithmetic.Apply(Operation.Power, a[lane], b[lane]));
            }
        }

        return powers;
    }

    // These are large, and would crowd the registers of the loop that runs the plain operations.
    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private static Lanes Transcendental(Operation operation, Lanes a) =>
        operation switch
        {
            Operation.Exp when !Lane.Any(~Lane.Below(Vector512.Abs(a), 700)) => Lane.Exp(a),
            Operation.Exp => Vector512.Exp(a),
            Operation.Log => Vector512.Log(a),
            Operation.Sin => Vector512.Sin(a),
            _ => Vector512.Cos(a),
        };

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Lanes Remembered(in Step step, Lanes angle)
    {
        var known = sines[step.Result] ?? [];
        var place = 2 * (Place % RememberedPlaces);
        if (place >= known.Length)
        {
            known = new Lanes[place == 0 ? 2 : 2 * RememberedPlaces];
            Lane.Flat(known).Fill(double.NaN);
            sines[step.Result] = known;
        }

        if (known[place] != angle)
        {
            known[place] = angle;
            known[place + 1] = Transcendental(step.Operation, angle);
        }

        return known[place + 1];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Run(Step[] steps)
    {
        var all = values;
        foreach (ref readonly var step in steps.AsSpan())
        {
            var a = all[step.First];
            var b = all[step.Second];
            all[step.Result] = step.Operation switch
            {
                Operation.Negate => -a,
                Operation.Abs => Vector512.Abs(a),
                Operation.Sqrt => Vector512.Sqrt(a),
                Operation.Add => a + b,
                Operation.Subtract => a - b,
                Operation.Multiply => a * b,
                Operation.Divide => a / b,
                Operation.Power => Power(a, b),
                Operation.Min => Vector512.Min(a, b),
                Operation.Max => Vector512.Max(a, b),
                Operation.Less => Truth(Vector512.LessThan(a, b), a, b),
                Operation.LessOrEqual => Truth(Vector512.LessThanOrEqual(a, b), a, b),
                Operation.Greater => Truth(Vector512.GreaterThan(a, b), a, b),
                Operation.GreaterOrEqual => Truth(Vector512.GreaterThanOrEqual(a, b), a, b),
                Operation.Equal => Truth(Vector512.Equals(a, b), a, b),
                Operation.NotEqual => Truth(~Vector512.Equals(a, b), a, b),
                Operation.If => Lane.Where(Vector512.Equals(a, Lanes.Zero), all[step.Last], b) | Vector512.IsNaN(a),
                Operation.Call => step.Call!.Apply(all),
                Operation.Sin or Operation.Cos => Remembered(step, a),
                _ => Transcendental(step.Operation, a),
            };
        }
    }

    private readonly record struct Step(
        Operation Operation,
        int Result,
        int First,
        int Second,
        int Last,
        LaneCall? Call
    );
}
