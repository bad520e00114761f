using System.Runtime.CompilerServices;

namespace Plimsoll.Reliability.Expressions;

/// <summary>
/// The operations on intervals (Moore 1966). A result holds every possible value, to within rounding, and may hold
/// more.
/// </summary>
internal static class IntervalArithmetic
{
    public static Interval Apply(Operation operation, ReadOnlySpan<Interval> operands)
    {
        // For an operation of one operand, b is a again.
        var a = operands[0];
        var b = operands[^1];
        if (operation == Operation.If)
        {
            return Choose(a, operands[1], operands[2]).OrUndefined(a.MayBeUndefined);
        }

        if (a.IsUndefined || b.IsUndefined)
        {
            return Interval.Undefined;
        }

        var result = operation switch
        {
            Operation.Abs when a.HoldsZero => new Interval(0, Math.Max(-a.Low, a.High)),
            Operation.Sqrt or Operation.Log when a.Low < 0 || a.High < 0 => OverNonNegativePart(operation, a, b),
            Operation.Sin or Operation.Cos => Sinusoid(operation, a),
            Operation.Divide when b.HoldsZero => Interval.Anything,
            Operation.Multiply when MayBeZeroTimesInfinity(a, b) => Interval.Anything,
            Operation.Power when a.Low <= 0 => PowerThroughZero(a, b),
            Operation.Equal or Operation.NotEqual when MayBeEqualOrNot(a, b) => new Interval(0, 1),
            _ => Corners(operation, a, b),
        };
        return result.OrUndefined(a.MayBeUndefined || b.MayBeUndefined);
    }

    private static Interval Choose(Interval condition, Interval whenTrue, Interval whenFalse)
    {
        if (condition.IsUndefined)
        {
            return condition;
        }

        if (!condition.HoldsZero)
        {
            return whenTrue;
        }

        return condition.HasWidth ? whenTrue.Hull(whenFalse) : whenFalse;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool MayBeZeroTimesInfinity(Interval a, Interval b) =>
        (a.HoldsZero || b.HoldsZero) && !double.IsFinite(a.High - a.Low + b.High - b.Low);

    private static bool MayBeEqualOrNot(Interval a, Interval b)
    {
        var overlap = a.Low <= b.High && b.Low <= a.High;
        return overlap && (a.HasWidth || b.HasWidth);
    }

    // An operation that is monotone in each operand has its extremes at the corners.
    private static Interval Corners(Operation operation, Interval a, Interval b)
    {
        var ends = AtEnds(operation, a, b.Low);
        var isBinary = operation > Operation.Cos;
        if (isBinary && b.HasWidth)
        {
            var otherEnds = AtEnds(operation, a, b.High);
            ends = new Interval(Math.Min(ends.Low, otherEnds.Low), Math.Max(ends.High, otherEnds.High));
        }

        return ends.IsUndefined ? Interval.Anything : ends;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Interval AtEnds(Operation operation, Interval a, double b) =>
        Interval.Between(Arithmetic.Apply(operation, a.Low, b), Arithmetic.Apply(operation, a.High, b));

    /// <summary>For an operation that is undefined where <paramref name="a"/> is negative, as some of it is.</summary>
    private static Interval OverNonNegativePart(Operation operation, Interval a, Interval b) =>
        a.High < 0 ? Interval.Undefined : Corners(operation, a with { Low = 0 }, b).OrUndefined(true);

    /// <summary>A power of a base that may be 0 or negative.</summary>
    private static Interval PowerThroughZero(Interval x, Interval exponent)
    {
        if (exponent.HasWidth)
        {
            var isMonotone = x.Low == 0 && exponent.Low > 0;
            return isMonotone ? Corners(Operation.Power, x, exponent) : Interval.Anything;
        }

        if (x.Low < 0 && !double.IsInteger(exponent.Low))
        {
            // Unlike those of other negative bases, the powers of -∞ are defined.
            return double.IsInfinity(x.Low) ? Interval.Anything : OverNonNegativePart(Operation.Power, x, exponent);
        }

        var ends = Corners(Operation.Power, x, exponent);
        if (!x.HoldsZero || exponent.Low == 0)
        {
            return ends;
        }

        // At a base of 0, a positive power is 0 and a negative one has a pole.
        return exponent.Low > 0 ? ends.Hull(new Interval(0, 0)) : Interval.Anything;
    }

    private static Interval Sinusoid(Operation operation, Interval x)
    {
        if (!double.IsFinite(x.High - x.Low))
        {
            return Interval.Anything;
        }

        var crest = operation == Operation.Sin ? Math.PI / 2 : 0;
        bool HoldsPhase(double afterCrest) =>
            Math.Floor((x.High - crest - afterCrest) / Math.Tau)
            >= Math.Ceiling((x.Low - crest - afterCrest) / Math.Tau);

        var ends = Corners(operation, x, x);
        var low = HoldsPhase(Math.PI) ? -1 : ends.Low;
        var high = HoldsPhase(0) ? 1 : ends.High;
        return new Interval(low, high);
    }
}
