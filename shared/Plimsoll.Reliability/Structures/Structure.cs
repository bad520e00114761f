using Plimsoll.Reliability.Expressions;
using Plimsoll.Reliability.Sampling;

namespace Plimsoll.Reliability.Structures;

/// <summary>
/// A structure's limit states and its own variables. The slots that these leave unset are its environment.
/// Variables that no limit state reads are dropped.
/// </summary>
internal sealed class Structure
{
    private readonly int slots;
    private readonly (int Slot, double Value)[] constants;

    /// <param name="limitStates">It fails when any is at or below 0.</param>
    /// <param name="slots">How many variables there are, the environment's included.</param>
    /// <param name="constants">Its fixed values.</param>
    /// <param name="lasting">Its variables that are drawn once, as a capacity.</param>
    /// <param name="perStep">Those drawn anew in every step, as the largest wave.</param>
    public Structure(
        IReadOnlyList<Expression> limitStates, int slots, IEnumerable<(int Slot, double Value)> constants, IEnumerable<IndependentInput> lasting, IEnumerable<IndependentInput> perStep)
    {
        var read = limitStates.SelectMany(limitState => limitState.Slots).ToHashSet();
        (LimitStates, this.slots, this.constants) = (limitStates, slots, [.. constants]);
        Lasting = [.. lasting.Where(input => read.Contains(input.Slot))];
        PerStep = [.. perStep.Where(input => read.Contains(input.Slot))];
        Environment = [.. read.Except([.. Lasting.Concat(PerStep).Select(input => input.Slot), .. this.constants.Select(constant => constant.Slot)]).Order()];
    }

    public IReadOnlyList<Expression> LimitStates { get; }

    public IndependentInput[] Lasting { get; }

    public IndependentInput[] PerStep { get; }

    /// <summary>The slots of the environment that the limit states read.</summary>
    public int[] Environment { get; }

    /// <summary>A batch that holds the constants.</summary>
    public Batch NewBatch()
    {
        var batch = new Batch(slots);
        foreach (var (slot, value) in constants)
        {
            batch[slot] = new Operand(value);
        }

        return batch;
    }

    /// <summary>Gives every point of a batch the same environment, whose values are indexed by slot.</summary>
    public void Expose(Batch batch, ReadOnlySpan<double> environment)
    {
        foreach (var slot in Environment)
        {
            batch[slot] = new Operand(environment[slot]);
        }
    }

    /// <summary>Failure during one step. Its scores are the lasting variables, those of the step, and then any random environment.</summary>
    public ReliabilityProblem InOneStep(Batch batch, params IEnumerable<IRandomInput> environment) =>
        new(LimitStates, batch, [.. Lasting, .. PerStep, .. environment]);
}
