using System.Numerics;
using System.Runtime.CompilerServices;

namespace Plimsoll.Statistics.Numerics;

/// <summary>
/// A SIMD vector of values with their exact derivatives by up to four parameters (forward-mode differentiation).
/// A log density written in jets gives its scores in the same pass, for no further exponential or logarithm.
/// </summary>
[method: MethodImpl(Jet.Inline)]
internal readonly struct Jet(
    Vector<double> value,
    Vector<double> a,
    Vector<double> b,
    Vector<double> c,
    Vector<double> d
) : IReal<Jet>
{
    public const int MostParameters = 4;

    // A short command is over before the tiered compiler would get to these.
    private const MethodImplOptions Inline =
        MethodImplOptions.AggressiveInlining | MethodImplOptions.AggressiveOptimization;

    public readonly Vector<double> Value = value;

    // The derivatives by the first to the fourth parameter.
    public readonly Vector<double> A = a;
    public readonly Vector<double> B = b;
    public readonly Vector<double> C = c;
    public readonly Vector<double> D = d;

    /// <summary>One parameter, the same in every lane.</summary>
    /// <param name="index">Which of the four it is, from 0.</param>
    /// <param name="value">The parameter's value.</param>
    /// <param name="slope">The parameter's derivative by the coordinate on which it is searched.</param>
    public static Jet Parameter(int index, double value, double slope)
    {
        Vector<double> DerivativeBy(int parameter) => new(parameter == index ? slope : 0);
        return new(new(value), DerivativeBy(0), DerivativeBy(1), DerivativeBy(2), DerivativeBy(3));
    }

    [MethodImpl(Inline)]
    public static implicit operator Jet(double value) => new(new(value), default, default, default, default);

    [MethodImpl(Inline)]
    public static implicit operator Jet(Vector<double> value) => new(value, default, default, default, default);

    [MethodImpl(Inline)]
    public static Jet operator +(Jet x, Jet y) => new(x.Value + y.Value, x.A + y.A, x.B + y.B, x.C + y.C, x.D + y.D);

    [MethodImpl(Inline)]
    public static Jet operator -(Jet x, Jet y) => new(x.Value - y.Value, x.A - y.A, x.B - y.B, x.C - y.C, x.D - y.D);

    [MethodImpl(Inline)]
    public static Jet operator -(Jet x) => new(-x.Value, -x.A, -x.B, -x.C, -x.D);

    [MethodImpl(Inline)]
    public static Jet operator *(Jet x, Vector<double> y) => x.Chain(x.Value * y, y);

    [MethodImpl(Inline)]
    public static Jet operator *(Jet x, Jet y) => Chain(x.Value * y.Value, x, y.Value, y, x.Value);

    [MethodImpl(Inline)]
    public static Jet operator /(Jet x, Jet y)
    {
        var inverse = Vector<double>.One / y.Value;
        var ratio = x.Value * inverse;
        return Chain(ratio, x, inverse, y, -ratio * inverse);
    }

    [MethodImpl(Inline)]
    public static Jet Exp(Jet x)
    {
        var power = VectorMath.Exp(x.Value);
        return x.Chain(power, power);
    }

    [MethodImpl(Inline)]
    public static Jet Log(Jet x) => x.Chain(VectorMath.Log(x.Value), Vector<double>.One / x.Value);

    [MethodImpl(Inline)]
    public static Jet Expm1(Jet x)
    {
        var growth = VectorMath.Expm1(x.Value);
        return x.Chain(growth, growth + Vector<double>.One);
    }

    [MethodImpl(Inline)]
    public static Jet Log1p(Jet x) =>
        x.Chain(VectorMath.Log1p(x.Value), Vector<double>.One / (Vector<double>.One + x.Value));

    /// <summary>ln(1 - e^x) for x below 0, accurate at both ends.</summary>
    [MethodImpl(Inline)]
    public static Jet Log1mExp(Jet x)
    {
        var power = VectorMath.Exp(x.Value);
        var rest = -VectorMath.Expm1(x.Value);

        // Where e^x is small, 1 - e^x has rounded some of it away, which this puts back.
        var isSmall = Vector.LessThan(power, new(0.5));
        var correction = Vector.ConditionalSelect(isSmall, (Vector<double>.One - rest - power) / rest, default);
        return x.Chain(VectorMath.Log(rest) + correction, -power / rest);
    }

    [MethodImpl(Inline)]
    public static Jet LogSum(Jet a, Jet b)
    {
        var larger = Vector.MaxNative(a.Value, b.Value);
        var sum = Vector<double>.One + VectorMath.Exp(-Vector.Abs(a.Value - b.Value));
        var shareOfLarger = Vector<double>.One / sum;
        var isALarger = Vector.GreaterThan(a.Value, b.Value);
        var shareOfA = Vector.ConditionalSelect(isALarger, shareOfLarger, Vector<double>.One - shareOfLarger);
        return Chain(larger + VectorMath.Log(sum), a, shareOfA, b, Vector<double>.One - shareOfA);
    }

    [MethodImpl(Inline)]
    public static Jet IfAbove(Jet x, double level, Jet then, Jet otherwise)
    {
        var above = Vector.GreaterThan(x.Value, new(level));
        return new(
            Vector.ConditionalSelect(above, then.Value, otherwise.Value),
            Vector.ConditionalSelect(above, then.A, otherwise.A),
            Vector.ConditionalSelect(above, then.B, otherwise.B),
            Vector.ConditionalSelect(above, then.C, otherwise.C),
            Vector.ConditionalSelect(above, then.D, otherwise.D)
        );
    }

    /// <summary>The chain rule for a function of two jets, given its value and its derivative by each.</summary>
    [MethodImpl(Inline)]
    private static Jet Chain(Vector<double> value, in Jet x, Vector<double> byX, in Jet y, Vector<double> byY) =>
        new(
            value,
            (byX * x.A) + (byY * y.A),
            (byX * x.B) + (byY * y.B),
            (byX * x.C) + (byY * y.C),
            (byX * x.D) + (byY * y.D)
        );

    /// <summary>The chain rule for a function of this jet, given its value and its derivative.</summary>
    [MethodImpl(Inline)]
    private Jet Chain(Vector<double> value, Vector<double> slope) =>
        new(value, slope * A, slope * B, slope * C, slope * D);
}
