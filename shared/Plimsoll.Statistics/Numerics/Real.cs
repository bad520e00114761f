using System.Runtime.CompilerServices;

namespace Plimsoll.Statistics.Numerics;

/// <summary>A double, for formulas written against <see cref="IReal{T}"/>.</summary>
internal readonly record struct Real(double Value) : IReal<Real>
{
    public static implicit operator Real(double value) => new(value);

    public static Real operator +(Real a, Real b) => a.Value + b.Value;

    public static Real operator -(Real a, Real b) => a.Value - b.Value;

    public static Real operator -(Real a) => -a.Value;

    public static Real operator *(Real a, Real b) => a.Value * b.Value;

    public static Real operator /(Real a, Real b) => a.Value / b.Value;

    public static Real Exp(Real x) => Math.Exp(x.Value);

    public static Real Log(Real x) => Math.Log(x.Value);

    public static Real Expm1(Real x) => NearZero.Expm1(x.Value);

    public static Real Log1p(Real x) => NearZero.Log1p(x.Value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Real LogSum(Real a, Real b) =>
        Math.Max(a.Value, b.Value) + Math.Log(1 + Math.Exp(-Math.Abs(a.Value - b.Value)));

    public static Real IfAbove(Real x, double level, Real then, Real otherwise) => x.Value > level ? then : otherwise;
}
