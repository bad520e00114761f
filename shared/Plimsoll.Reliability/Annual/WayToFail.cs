using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Plimsoll.Reliability.Expressions;
using Plimsoll.Reliability.Kernels;
using Plimsoll.Reliability.Networks;
using Plimsoll.Reliability.Problems;
using Plimsoll.Reliability.Structures;
using Plimsoll.Statistics.Distributions;
using Plimsoll.Statistics.Numerics;
using Lanes = System.Runtime.Intrinsics.Vector512<double>;

namespace Plimsoll.Reliability.Annual;

/// <summary>
/// One limit state of a structure, or one resistance of its network, as a function of the sea and of the normal scores
/// of just the variables that it reads. The lasting scores come first. It is not for sharing between threads.
/// </summary>
internal sealed class WayToFail
{
    // Distributions resolve no further.
    private const double FarthestScore = 9;

    private readonly Batch batch;
    private readonly ReliabilityProblem problem;
    private readonly int[] seaSlots;
    private readonly ModeMargin kernel;

    // For each of its scores, the coordinate in the space that all the structure's modes share.
    private readonly int[] sharedCoordinates;

    private WayToFail(Structure structure, Expression margin, IRandomInput? ownCapacity)
    {
        var readsResponse = Array.Exists(structure.Responses, response => margin.Slots.Contains(response.Slot));
        var needed = readsResponse ? structure : structure.WithModels([]);
        HashSet<int> reads = [.. margin.Slots, .. needed.Responses.SelectMany(response => response.SlotsRead())];

        // A mode without a capacity of its own still leaves that coordinate of the shared space free.
        var inputs = new List<IRandomInput>();
        var coordinates = new List<int>();
        var next = 0;
        foreach (var input in (IRandomInput?[])[.. structure.Lasting, ownCapacity, .. structure.PerStep])
        {
            var count = input?.Slots.Length ?? 1;
            if (input is not null && reads.Overlaps(input.Slots))
            {
                inputs.Add(input);
                coordinates.AddRange(Enumerable.Range(next, count));
            }

            next += count;
        }

        SharedDimension = next;
        OwnCoordinate = structure.LastingDimension;
        sharedCoordinates = [.. coordinates];
        LastingDimension = coordinates.Count(coordinate => coordinate <= OwnCoordinate);
        seaSlots = Array.FindAll(structure.Environment, reads.Contains);
        batch = needed.NewBatch();
        problem = new ReliabilityProblem([margin], batch, [.. inputs]);
        kernel = new ModeMargin(GraphOf(margin, needed, inputs), [.. inputs], batch.SlotCount);
    }

    public int Dimension => problem.Dimension;

    public int LastingDimension { get; }

    public bool HasScatter => Dimension > LastingDimension;

    /// <summary>The slots of the environment that it reads.</summary>
    public IReadOnlyList<int> SeaSlots => seaSlots;

    /// <summary>
    /// The modes of a structure share a space of scores: its lasting variables, then this one coordinate for a capacity
    /// that is a mode's own, and then the variables of a step.
    /// </summary>
    public int OwnCoordinate { get; }

    public int SharedDimension { get; }

    public static WayToFail Of(Structure structure, Expression limitState) => new(structure, limitState, null);

    public static WayToFail Of(Structure structure, Resistance resistance)
    {
        var unread = Enumerable
            .Range(0, int.MaxValue)
            .First(slot => !resistance.Load.Slots.Contains(slot) && IsSpare(slot));
        var variance = resistance.LogDeviation * resistance.LogDeviation;
        var mean = resistance.Median * Math.Exp(variance / 2);
        var capacity = Distribution.Lognormal(mean, mean * Math.Sqrt(Math.Exp(variance) - 1));
        var margin = new Expression([
            new Instruction(Operation.Variable, Slot: unread),
            .. resistance.Load.Program,
            new Instruction(Operation.Subtract),
        ]);
        return new WayToFail(structure, margin, new IndependentInput(unread, capacity));

        bool IsSpare(int slot) => !structure.Reads.Contains(slot) && !structure.IsConstant(slot);
    }

    /// <summary>A vector of its own scores in the shared space.</summary>
    public double[] ToShared(double[] vector)
    {
        var shared = new double[SharedDimension];
        foreach (var (own, coordinate) in sharedCoordinates.Index())
        {
            shared[coordinate] = vector[own];
        }

        return shared;
    }

    /// <summary>Its failure in one of some steps. The problem is valid until the mode is next used.</summary>
    public ReliabilityProblem InStep(SeaSteps seas, int step)
    {
        foreach (var slot in seaSlots)
        {
            batch[slot] = new Operand(seas.BySlot[slot]![step]);
        }

        return problem;
    }

    /// <summary>
    /// The margin in every step at one point of the scores. An undefined one is <see cref="ModeMargin.Undefined"/>.
    /// </summary>
    public double[] Margins(SeaSteps seas, double[] point)
    {
        var margins = new double[seas.Count];
        Evaluate(seas, [.. Enumerable.Range(0, seas.Count)], new PointOnLine(point), margins);
        return margins;
    }

    /// <summary>
    /// The margin in some steps, each at its own point. An undefined one is <see cref="ModeMargin.Undefined"/>.
    /// </summary>
    /// <param name="seas">The environment.</param>
    /// <param name="steps">Which of its steps to evaluate.</param>
    /// <param name="points">The scores in each step.</param>
    /// <param name="margins">A place for each of <paramref name="steps"/>.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Evaluate(SeaSteps seas, ReadOnlySpan<int> steps, PointOnLine points, Span<double> margins)
    {
        var sea = new Lanes[seas.BySlot.Length];
        var scores = Array.ConvertAll(points.Along, Lane.All);
        Span<int> lastGroup = stackalloc int[Lane.Count];
        for (var first = 0; first < steps.Length; first += Lane.Count)
        {
            scoped var group = steps[first..];
            if (group.Length < Lane.Count)
            {
                lastGroup.Fill(steps[^1]);
                group.CopyTo(lastGroup);
                group = lastGroup;
            }

            foreach (var slot in seaSlots)
            {
                sea[slot] = Gather(seas.BySlot[slot]!, group);
            }

            if (points.Distances is not null)
            {
                var distances = Gather(points.Distances, group);
                var offsets = points.Offsets is null ? Lanes.Zero : Gather(points.Offsets, group);
                for (var i = 0; i < scores.Length; i++)
                {
                    var score = (points.Along[i] * distances) + ((points.Across?[i] ?? 0) * offsets);
                    scores[i] = Lane.Clamp(score, -FarthestScore, FarthestScore);
                }
            }

            kernel.SetSea(sea);
            Lane.Store(kernel.At(scores), margins[..steps.Length], first);
        }
    }

    private static FormulaGraph GraphOf(Expression margin, Structure structure, List<IRandomInput> inputs)
    {
        var values = structure.NewBatch();
        var constantSlots = Enumerable.Range(0, values.SlotCount).Where(structure.IsConstant);
        var constants = constantSlots.ToDictionary(slot => slot, slot => values[slot].Common);
        var randomSlots = inputs.SelectMany(input => input.Slots).ToHashSet();
        return new FormulaGraph([margin], constants, randomSlots, structure.Responses);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes Gather(double[] values, ReadOnlySpan<int> at) =>
        Vector512.Create(
            values[at[0]],
            values[at[1]],
            values[at[2]],
            values[at[3]],
            values[at[4]],
            values[at[5]],
            values[at[6]],
            values[at[7]]
        );
}
