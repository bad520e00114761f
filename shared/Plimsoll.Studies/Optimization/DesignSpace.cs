using Plimsoll.Common;
using Plimsoll.Reliability.Expressions;
using Plimsoll.Reliability.Structures;
using Plimsoll.Studies.Inputs;

namespace Plimsoll.Studies.Optimization;

/// <summary>
/// The designs that a search may try, and the objective of each. A design is a point of the unit cube: for each design
/// variable, how far along its range it lies.
/// </summary>
internal sealed class DesignSpace
{
    private readonly StudySubject subject;
    private readonly DesignRange[] ranges;
    private readonly Expression objective;

    // The search evaluates the objective many thousands of times, all in this memory.
    private readonly Batch batch;
    private readonly double[] objectiveValue = new double[1];

    /// <exception cref="BadInputException">The objective has faults, or reads a random variable.</exception>
    public DesignSpace(OptimizeRequest request)
    {
        subject = request.Subject;
        ranges = request.Ranges;
        var flag = request.Maximizes ? "--maximize" : "--minimize";
        objective = subject.ParseFormula(flag, request.Minimize ?? request.Maximize!);

        var anyDesign = StructureAt(new double[ranges.Length]);
        if (!objective.Slots.All(anyDesign.IsConstant))
        {
            throw new BadInputException($"{flag} reads a random variable, but must follow from the design alone.");
        }

        batch = anyDesign.NewBatch();
    }

    public Structure StructureAt(double[] design) =>
        subject.Structure.WithFixedValues([.. ranges.Select((range, i) => (range.Slot, ValueAt(design, i)))]);

    public DesignValue[] ValuesAt(double[] design) =>
        [.. ranges.Select((range, i) => new DesignValue(subject.Names[range.Slot], ValueAt(design, i)))];

    /// <returns>NaN where the objective is not a finite number.</returns>
    public double ObjectiveAt(double[] design)
    {
        for (var i = 0; i < ranges.Length; i++)
        {
            batch[ranges[i].Slot] = new Operand(ValueAt(design, i));
        }

        objective.Evaluate(batch, objectiveValue);
        return double.IsFinite(objectiveValue[0]) ? objectiveValue[0] : double.NaN;
    }

    private double ValueAt(double[] design, int variable) =>
        double.Lerp(ranges[variable].Low, ranges[variable].High, design[variable]);
}
