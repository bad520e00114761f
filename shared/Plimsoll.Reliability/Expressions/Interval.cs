using System.Runtime.CompilerServices;

namespace Plimsoll.Reliability.Expressions;

/// <summary>Bounds on a formula's values over a box.</summary>
/// <param name="Low">No value is lower.</param>
/// <param name="High">No value is higher.</param>
/// <param name="MayBeUndefined">Whether the formula may also be NaN somewhere in the box.</param>
internal readonly record struct Interval(double Low, double High, bool MayBeUndefined = false)
{
    /// <summary>NaN throughout the box.</summary>
    public static Interval Undefined { get; } = new(double.NaN, double.NaN, true);

    /// <summary>Nothing is known.</summary>
    public static Interval Anything { get; } = new(double.NegativeInfinity, double.PositiveInfinity, true);

    public bool IsUndefined => double.IsNaN(Low);

    public bool HoldsZero => Low <= 0 && High >= 0;

    /// <summary>Whether it is more than a single point.</summary>
    public bool HasWidth => Low < High;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Interval Between(double a, double b) => new(Math.Min(a, b), Math.Max(a, b));

    /// <summary>The same bounds, marked as possibly undefined if they were or if the condition holds.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Interval OrUndefined(bool condition) => new(Low, High, MayBeUndefined || condition);

    /// <summary>The smallest interval that holds both.</summary>
    public Interval Hull(Interval other)
    {
        if (IsUndefined)
        {
            return other.OrUndefined(true);
        }

        if (other.IsUndefined)
        {
            return OrUndefined(true);
        }

        return new Interval(
            Math.Min(Low, other.Low),
            Math.Max(High, other.High),
            MayBeUndefined || other.MayBeUndefined
        );
    }
}
