using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Plimsoll.Reliability.Expressions;
using Plimsoll.Statistics.Numerics;
using Lanes = System.Runtime.Intrinsics.Vector512<double>;

namespace Plimsoll.Reliability.Kernels;

/// <summary>
/// <see cref="Arithmetic"/> on eight numbers at once. The <see cref="KernelCompiler"/> finds each method by the name of
/// its <see cref="Operation"/>.
/// </summary>
internal static class LaneArithmetic
{
    private const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;
    private const MethodImplOptions Apart = MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization;

    // Within these sizes the quick forms hold.
    private const double LargestExponent = 700;
    private const double LargestAngle = 1e5;

    [MethodImpl(Inline)]
    public static Lanes Negate(Lanes a) => -a;

    [MethodImpl(Inline)]
    public static Lanes Abs(Lanes a) => Vector512.Abs(a);

    [MethodImpl(Inline)]
    public static Lanes Sqrt(Lanes a) => Vector512.Sqrt(a);

    [MethodImpl(Apart)]
    public static Lanes Exp(Lanes a) => IsWithin(a, LargestExponent) ? Lane.Exp(a) : ByLane(Operation.Exp, a);

    [MethodImpl(Apart)]
    public static Lanes Log(Lanes a) => Vector512.Log(a);

    [MethodImpl(Apart)]
    public static Lanes Sin(Lanes a) => IsWithin(a, LargestAngle) ? LaneAngles.Sin(a) : ByLane(Operation.Sin, a);

    [MethodImpl(Apart)]
    public static Lanes Cos(Lanes a) => IsWithin(a, LargestAngle) ? LaneAngles.Cos(a) : ByLane(Operation.Cos, a);

    [MethodImpl(Inline)]
    public static Lanes Add(Lanes a, Lanes b) => a + b;

    [MethodImpl(Inline)]
    public static Lanes Subtract(Lanes a, Lanes b) => a - b;

    [MethodImpl(Inline)]
    public static Lanes Multiply(Lanes a, Lanes b) => a * b;

    [MethodImpl(Inline)]
    public static Lanes Divide(Lanes a, Lanes b) => a / b;

    [MethodImpl(Apart)]
    public static Lanes Power(Lanes a, Lanes b)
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

    [MethodImpl(Inline)]
    public static Lanes Min(Lanes a, Lanes b) => Vector512.Min(a, b);

    [MethodImpl(Inline)]
    public static Lanes Max(Lanes a, Lanes b) => Vector512.Max(a, b);

    [MethodImpl(Inline)]
    public static Lanes Less(Lanes a, Lanes b) => Truth(Vector512.LessThan(a, b), a, b);

    [MethodImpl(Inline)]
    public static Lanes LessOrEqual(Lanes a, Lanes b) => Truth(Vector512.LessThanOrEqual(a, b), a, b);

    [MethodImpl(Inline)]
    public static Lanes Greater(Lanes a, Lanes b) => Truth(Vector512.GreaterThan(a, b), a, b);

    [MethodImpl(Inline)]
    public static Lanes GreaterOrEqual(Lanes a, Lanes b) => Truth(Vector512.GreaterThanOrEqual(a, b), a, b);

    [MethodImpl(Inline)]
    public static Lanes Equal(Lanes a, Lanes b) => Truth(Vector512.Equals(a, b), a, b);

    [MethodImpl(Inline)]
    public static Lanes NotEqual(Lanes a, Lanes b) => Truth(~Vector512.Equals(a, b), a, b);

    [MethodImpl(Inline)]
    public static Lanes If(Lanes condition, Lanes then, Lanes otherwise) =>
        Lane.Where(Vector512.Equals(condition, Lanes.Zero), otherwise, then) | Vector512.IsNaN(condition);

    [MethodImpl(Inline)]
    public static bool HoldsInAny(Lanes condition) => !Vector512.EqualsAll(condition, Lanes.Zero);

    [MethodImpl(Inline)]
    public static bool FailsInAny(Lanes condition) => Vector512.EqualsAny(condition, Lanes.Zero);

    // A comparison gives 1 or 0, and passes on a NaN.
    [MethodImpl(Inline)]
    private static Lanes Truth(Lanes holds, Lanes a, Lanes b) =>
        (holds & Lanes.One) | Vector512.IsNaN(a) | Vector512.IsNaN(b);

    [MethodImpl(Inline)]
    private static bool IsWithin(Lanes a, double size) => Vector512.LessThanAll(Vector512.Abs(a), Lane.All(size));

    [MethodImpl(Apart)]
    private static Lanes ByLane(Operation operation, Lanes a)
    {
        for (var lane = 0; lane < Lane.Count; lane++)
        {
            a = a.WithElement(lane, Arithmetic.Apply(operation, a[lane], 0));
        }

        return a;
    }
}
