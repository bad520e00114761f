using Plimsoll.Reliability.Expressions;
using Plimsoll.Reliability.Networks;
using Plimsoll.Reliability.Problems;
using Plimsoll.Reliability.Structures;
using Plimsoll.Statistics.Distributions;

namespace Plimsoll.Reliability.Annual;

/// <summary>
/// One limit state of a structure, or one resistance of its network, as a function of the sea and of the normal scores
/// of just the variables that it reads. The lasting scores come first. It is not for sharing between threads.
/// </summary>
internal sealed class FailureMode
{
    // Enough points to hide the cost of a call, and few enough to stay in the processor's cache.
    private const int ChunkSize = 2048;

    // Distributions resolve no further.
    private const double FarthestScore = 9;

    private readonly Structure structure;
    private readonly Batch batch;
    private readonly ReliabilityProblem problem;
    private readonly int[] seaSlots;
    private readonly double[][] scores;

    // For each of its scores, the coordinate in the space that all the structure's modes share.
    private readonly int[] sharedCoordinates;

    private FailureMode(Structure structure, Expression margin, IRandomInput? ownCapacity)
    {
        var readsResponse = Array.Exists(structure.Responses, response => margin.Slots.Contains(response.Slot));
        this.structure = readsResponse ? structure : structure.WithModels([]);
        HashSet<int> reads =
        [
            .. margin.Slots,
            .. this.structure.Responses.SelectMany(response => response.Inputs.Append(response.ScatterSlot)),
        ];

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
        batch = this.structure.NewBatch();
        problem = new ReliabilityProblem([margin], batch, [.. inputs]);
        scores = problem.NewPoints(ChunkSize);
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

    public static FailureMode Of(Structure structure, Expression limitState) => new(structure, limitState, null);

    public static FailureMode Of(Structure structure, Resistance resistance)
    {
        var unread = Enumerable.Range(0, int.MaxValue).First(slot => !resistance.Load.Slots.Contains(slot) && IsSpare(slot));
        var variance = resistance.LogDeviation * resistance.LogDeviation;
        var mean = resistance.Median * Math.Exp(variance / 2);
        var capacity = Distribution.Lognormal(mean, mean * Math.Sqrt(Math.Exp(variance) - 1));
        var margin = new Expression([
            new Instruction(Operation.Variable, Slot: unread),
            .. resistance.Load.Program,
            new Instruction(Operation.Subtract),
        ]);
        return new FailureMode(structure, margin, new IndependentInput(unread, capacity));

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

    /// <summary>The margin in every step at one point of the scores; minus infinity where it is undefined.</summary>
    public double[] Margins(SeaSteps seas, double[] point)
    {
        var margins = new double[seas.Count];
        Evaluate(seas, [.. Enumerable.Range(0, seas.Count)], new PointOnLine(point), margins);
        return margins;
    }

    /// <summary>The margin in some steps, each at its own point; minus infinity where it is undefined.</summary>
    /// <param name="seas">The environment.</param>
    /// <param name="steps">Which of its steps to evaluate.</param>
    /// <param name="points">The scores in each step.</param>
    /// <param name="margins">A place for each of <paramref name="steps"/>.</param>
    public void Evaluate(SeaSteps seas, ReadOnlySpan<int> steps, PointOnLine points, Span<double> margins)
    {
        for (var first = 0; first < steps.Length; first += ChunkSize)
        {
            var chunk = steps.Slice(first, Math.Min(ChunkSize, steps.Length - first));
            foreach (var slot in seaSlots)
            {
                var source = seas.BySlot[slot]!;
                var column = batch.Column(slot, chunk.Length);
                for (var i = 0; i < chunk.Length; i++)
                {
                    column[i] = source[chunk[i]];
                }
            }

            foreach (var (coordinate, column) in scores.Index())
            {
                points.Write(coordinate, chunk, column, FarthestScore);
            }

            problem.Evaluate(scores, margins.Slice(first, chunk.Length));
        }

        foreach (ref var margin in margins[..steps.Length])
        {
            margin = double.IsNaN(margin) ? double.NegativeInfinity : Math.Clamp(margin, double.MinValue, double.MaxValue);
        }
    }
}
