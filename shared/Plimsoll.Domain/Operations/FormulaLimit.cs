using Plimsoll.Domain.Sea;
using Plimsoll.Domain.Status;
using Plimsoll.Reliability.Expressions;

namespace Plimsoll.Domain.Operations;

/// <summary>A range that a formula of the sea state must keep to. A comparison must be 1, which is true.</summary>
internal sealed record FormulaLimit(string Name, Expression Formula, double? Lowest, double? Highest)
    : WorkLimit(Name, Array.ConvertAll(Formula.Slots, slot => (SeaVariable)slot))
{
    /// <summary>As the highest value of a difference, this is 0 but for the rounding of the arithmetic.</summary>
    public const double Nothing = 1e-9;

    // Long records are taken in parts, which bounds the memory of the formula's stack.
    private const int PointsAtATime = 4096;

    public override bool IsDear => Formula.Program.Any(instruction => instruction.Operation == Operation.Call);

    public override void Mark(SeaPoints seas, Span<byte> marks)
    {
        var batch = new Batch(SeaVariables.All.Length);
        var values = new double[Math.Min(PointsAtATime, seas.Count)];
        for (var first = 0; first < seas.Count; first += PointsAtATime)
        {
            var count = Math.Min(PointsAtATime, seas.Count - first);
            Evaluate(batch, seas, first, values.AsSpan(0, count));
            MarkOutside(values, Lowest, Highest, marks.Slice(first, count));
        }
    }

    public override IEnumerable<string> CaveatsIn(SeaPoints seas)
    {
        var batch = new Batch(SeaVariables.All.Length) { Caveats = [] };
        var values = new double[seas.Count];
        Evaluate(batch, seas, first: 0, values);
        if (Array.Exists(values, double.IsNaN))
        {
            batch.Caveats.Add(Reason.OutOfDomain.Word);
        }

        return batch.Caveats.Order(StringComparer.Ordinal);
    }

    private void Evaluate(Batch batch, SeaPoints seas, int first, Span<double> values)
    {
        foreach (var variable in Variables)
        {
            seas[variable].AsSpan(first, values.Length).CopyTo(batch.Column((int)variable, values.Length));
        }

        Formula.Evaluate(batch, values);
    }
}
