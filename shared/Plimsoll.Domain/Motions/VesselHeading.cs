using Plimsoll.Domain.Sea;
using Plimsoll.Reliability.Expressions;

namespace Plimsoll.Domain.Motions;

/// <summary>How a vessel lies to the waves: formulas of the sea state for the compass directions of both.</summary>
internal sealed class VesselHeading
{
    private const int TrialSeas = 5;

    private readonly Expression bow;
    private readonly Expression fromBow;

    /// <param name="bow">Where the bow points.</param>
    /// <param name="waves">Where the waves come from.</param>
    /// <param name="constants">The value in each slot that they read and that is not the sea's.</param>
    public VesselHeading(Expression bow, Expression waves, IReadOnlyDictionary<int, double> constants)
    {
        Instruction Fix(Instruction instruction) =>
            instruction.Operation == Operation.Variable && constants.TryGetValue(instruction.Slot, out var value)
                ? new Instruction(Operation.Number, value)
                : instruction;

        Program = [.. waves.Program, .. bow.Program, new Instruction(Operation.Subtract)];
        this.bow = new Expression([.. bow.Program.Select(Fix)]);
        fromBow = new Expression([.. Program.Select(Fix)]);
        FixedAngle = FindFixedAngle();
        Variables = FixedAngle is null ? Array.ConvertAll(fromBow.Slots, slot => (SeaVariable)slot) : [];
        var steps = fromBow.Program.Select(step =>
            FormattableString.Invariant($"{(int)step.Operation}:{step.Number}:{step.Slot}")
        );
        Text = string.Join(' ', steps);
    }

    /// <summary>Computes where the waves come from, in degrees clockwise from the bow.</summary>
    public Instruction[] Program { get; }

    /// <summary>That angle, if the vessel turns with the waves so that it is always the same.</summary>
    public double? FixedAngle { get; }

    /// <summary>What the angle needs of the sea state.</summary>
    public SeaVariable[] Variables { get; }

    /// <summary>Tells it from any other heading.</summary>
    public string Text { get; }

    /// <summary>NaN if the sea lacks what it needs.</summary>
    public double BowIn(double[] sea) => Evaluate(bow, sea);

    /// <inheritdoc cref="BowIn"/>
    public double AngleIn(double[] sea) => FixedAngle ?? Evaluate(fromBow, sea);

    private static double Evaluate(Expression formula, double[] sea)
    {
        var batch = new Batch(SeaVariables.All.Length);
        foreach (var slot in formula.Slots)
        {
            batch[slot] = new Operand(sea[slot]);
        }

        Span<double> result = [0];
        formula.Evaluate(batch, result);
        return result[0];
    }

    // Sums of variables and numbers are linear, so a few seas show whether the variables cancel.
    private double? FindFixedAngle()
    {
        static bool IsLinear(Instruction step) =>
            step.Operation
                is Operation.Number
                    or Operation.Variable
                    or Operation.Add
                    or Operation.Subtract
                    or Operation.Negate;

        var angles = Enumerable
            .Range(1, TrialSeas)
            .Select(trial => Evaluate(fromBow, [.. SeaVariables.All.Select(slot => Math.Pow((int)slot + 2, trial))]))
            .ToList();
        var isFixed = fromBow.Program.All(IsLinear) && angles.Max() - angles.Min() < 1e-6;
        return isFixed ? angles[0] : null;
    }
}
