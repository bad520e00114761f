namespace Plimsoll.Statistics.Numerics;

/// <summary>
/// The arithmetic of a formula that is written once, for a plain <see cref="Real"/> and for a <see cref="Jet"/>.
/// </summary>
internal interface IReal<T>
    where T : struct, IReal<T>
{
    static abstract implicit operator T(double value);

    static abstract T operator +(T a, T b);

    static abstract T operator -(T a, T b);

    static abstract T operator -(T a);

    static abstract T operator *(T a, T b);

    static abstract T operator /(T a, T b);

    static abstract T Exp(T x);

    static abstract T Log(T x);

    /// <summary>e^x - 1.</summary>
    static abstract T Expm1(T x);

    /// <summary>ln(1 + x).</summary>
    static abstract T Log1p(T x);

    /// <summary>ln(e^a + e^b), without overflow.</summary>
    static abstract T LogSum(T a, T b);

    /// <summary>Stands in for a branch, which the lanes of a vector could not take separately.</summary>
    static abstract T IfAbove(T x, double level, T then, T otherwise);
}
