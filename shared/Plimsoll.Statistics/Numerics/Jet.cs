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

    public readonly Vector<double> Value = value,
        A = a,
        B = b,
        C = c,
        D = d;

    /// <summary>The parameter of this number, which changes at this rate with the coordinate that is searched.</summary>
    public static Jet Parameter(int number, double value, double rate)
    {
        Vector<double> Slope(int by) => new(by == number ? rate : 0);
        return new(new(value), Slope(0), Slope(1), Slope(2), Slope(3));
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
        var power = Lanes.Exp(x.Value);
        return x.Chain(power, power);
    }

    [MethodImpl(Inline)]
    public static Jet Log(Jet x) => x.Chain(Lanes.Log(x.Value), Vector<double>.One / x.Value);

    [MethodImpl(Inline)]
    public static Jet Expm1(Jet x)
    {
        var growth = Lanes.Expm1(x.Value);
        return x.Chain(growth, growth + Vector<double>.One);
    }

    [MethodImpl(Inline)]
    public static Jet Log1p(Jet x) =>
        x.Chain(Lanes.Log1p(x.Value), Vector<double>.One / (Vector<double>.One + x.Value));

    /// <summary>ln(1 - e^x) for x below 0, accurate at both ends.</summary>
    [MethodImpl(Inline)]
    public static Jet Log1mExp(Jet x)
    {
        var power = Lanes.Exp(x.Value);
        var rest = -Lanes.Expm1(x.Value);
        return x.Chain(
            Lanes.Log(rest)
                + Vector.ConditionalSelect(
                    Vector.LessThan(power, new(0.5)),
                    (Vector<double>.One - rest - power) / rest,
                    default
                ),
            -power / rest
        );
    }

    [MethodImpl(Inline)]
    public static Jet LogSum(Jet a, Jet b)
    {
        var larger = Vector.MaxNative(a.Value, b.Value);
        var sum = Vector<double>.One + Lanes.Exp(-Vector.Abs(a.Value - b.Value));
        var share = Vector<double>.One / sum;
        share = Vector.ConditionalSelect(Vector.GreaterThan(a.Value, b.Value), share, Vector<double>.One - share);
        return Chain(larger + Lanes.Log(sum), a, share, b, Vector<double>.One - share);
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

    [MethodImpl(Inline)]
    private static Jet Chain(Vector<double> value, in Jet x, Vector<double> byX, in Jet y, Vector<double> byY) =>
        new(
            value,
            (byX * x.A) + (byY * y.A),
            (byX * x.B) + (byY * y.B),
            (byX * x.C) + (byY * y.C),
            (byX * x.D) + (byY * y.D)
        );

    [MethodImpl(Inline)]
    private Jet Chain(Vector<double> value, Vector<double> slope) =>
        new(value, slope * A, slope * B, slope * C, slope * D);
}
