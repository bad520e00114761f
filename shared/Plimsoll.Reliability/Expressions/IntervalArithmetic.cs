namespace Plimsoll.Reliability.Expressions;

/// <summary>The operations on intervals (Moore 1966). A result holds every possible value, to within rounding, and may hold more.</summary>
internal static class IntervalArithmetic
{
    public static Interval Apply(Operation operation, ReadOnlySpan<Interval> operands)
    {
        var a = operands[0];
        var b = operands[^1];
        if (operation == Operation.If)
        {
            var chosen =
                a.IsUndefined ? a
                : !a.HoldsZero ? operands[1]
                : a.Low == a.High ? b
                : operands[1].Hull(b);
            return chosen with { MayBeUndefined = chosen.MayBeUndefined || a.MayBeUndefined };
        }

        if (a.IsUndefined || b.IsUndefined)
        {
            return Interval.Undefined;
        }

        var result = operation switch
        {
            Operation.Abs when a.HoldsZero => new Interval(0, Math.Max(-a.Low, a.High)),
            Operation.Sqrt or Operation.Log when a.High < 0 => Interval.Undefined,
            Operation.Sqrt or Operation.Log when a.Low < 0 => Corners(operation, a with { Low = 0 }, b) with
            {
                MayBeUndefined = true,
            },
            Operation.Sin or Operation.Cos => Wave(operation, a),
            Operation.Divide when b.HoldsZero => Interval.Anything,
            Operation.Multiply when (a.HoldsZero || b.HoldsZero) && !double.IsFinite(a.High - a.Low + b.High - b.Low) =>
                Interval.Anything,
            Operation.Power when a.Low <= 0 => PowerThroughZero(a, b),
            Operation.Equal
            or Operation.NotEqual when a.Low <= b.High && b.Low <= a.High && (a.Low < a.High || b.Low < b.High) =>
                new Interval(0, 1),
            _ => Corners(operation, a, b),
        };
        return result with { MayBeUndefined = result.MayBeUndefined || a.MayBeUndefined || b.MayBeUndefined };
    }

    // An operation that is monotone in each operand has its extremes at the corners.
    private static Interval Corners(Operation operation, Interval a, Interval b)
    {
        var ends = Interval.Between(
            Arithmetic.Apply(operation, a.Low, b.Low),
            Arithmetic.Apply(operation, a.High, b.Low)
        );
        if (operation > Operation.Cos && b.Low < b.High)
        {
            var others = Interval.Between(
                Arithmetic.Apply(operation, a.Low, b.High),
                Arithmetic.Apply(operation, a.High, b.High)
            );
            ends = new Interval(Math.Min(ends.Low, others.Low), Math.Max(ends.High, others.High));
        }

        return ends.IsUndefined ? Interval.Anything : ends;
    }

    private static Interval PowerThroughZero(Interval x, Interval exponent)
    {
        if (exponent.Low < exponent.High)
        {
            return x.Low == 0 && exponent.Low > 0 ? Corners(Operation.Power, x, exponent) : Interval.Anything;
        }

        if (!double.IsInteger(exponent.Low) && x.Low < 0)
        {
            return x.High < 0
                ? Interval.Undefined
                : Corners(Operation.Power, x with { Low = 0 }, exponent) with
                {
                    MayBeUndefined = true,
                };
        }

        var ends = Corners(Operation.Power, x, exponent);
        return !x.HoldsZero || exponent.Low == 0 ? ends
            : exponent.Low > 0 ? ends.Hull(new Interval(0, 0))
            : Interval.Anything;
    }

    private static Interval Wave(Operation operation, Interval x)
    {
        if (!double.IsFinite(x.High - x.Low))
        {
            return Interval.Anything;
        }

        var crest = operation == Operation.Sin ? Math.PI / 2 : 0;
        bool Passes(double phase) =>
            Math.Floor((x.High - crest - phase) / Math.Tau) >= Math.Ceiling((x.Low - crest - phase) / Math.Tau);
        var ends = Corners(operation, x, x);
        return new Interval(Passes(Math.PI) ? -1 : ends.Low, Passes(0) ? 1 : ends.High);
    }
}
