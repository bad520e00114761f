namespace Plimsoll.Reliability.Expressions;

/// <summary>Bounds on a formula's values over a box. Where <paramref name="MayBeUndefined"/>, it may also be NaN there.</summary>
internal readonly record struct Interval(double Low, double High, bool MayBeUndefined = false)
{
    /// <summary>NaN throughout the box.</summary>
    public static Interval Undefined { get; } = new(double.NaN, double.NaN, true);

    /// <summary>Nothing is known.</summary>
    public static Interval Anything { get; } = new(double.NegativeInfinity, double.PositiveInfinity, true);

    public bool IsUndefined => double.IsNaN(Low);

    public bool HoldsZero => Low <= 0 && High >= 0;

    public static Interval Between(double a, double b) => new(Math.Min(a, b), Math.Max(a, b));

    /// <summary>The smallest interval that holds both.</summary>
    public Interval Hull(Interval other) =>
        IsUndefined ? other with { MayBeUndefined = true }
        : other.IsUndefined ? this with { MayBeUndefined = true }
        : new(Math.Min(Low, other.Low), Math.Max(High, other.High), MayBeUndefined || other.MayBeUndefined);
}
