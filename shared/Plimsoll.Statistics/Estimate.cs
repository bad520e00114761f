namespace Plimsoll.Statistics;

/// <summary>A probability with its 95% interval. Its time basis is that of the figure that holds it.</summary>
internal readonly record struct Estimate(double Value, double Low, double High)
{
    public static Estimate Exactly(double value) => new(value, value, value);

    /// <summary>All that is known is an upper bound, which then stands as the value: unknown is never safe.</summary>
    public static Estimate AtMost(double bound) => new(bound, 0, bound);

    /// <summary>An interval that reaches a factor exp(<paramref name="halfWidth"/>) to either side.</summary>
    public static Estimate Within(double value, double halfWidth) =>
        new(Math.Min(1, value), Math.Min(1, value) * Math.Exp(-halfWidth), Math.Min(1, value * Math.Exp(halfWidth)));

    /// <summary>The same value, with an interval that also spans <paramref name="other"/>'s.</summary>
    public Estimate Spanning(Estimate other) => new(Value, Math.Min(Low, other.Low), Math.Max(High, other.High));

    /// <summary>Raises what lies below the smallest probability that a method resolves to that bound.</summary>
    public Estimate ResolvedTo(double floor) => new(Math.Max(Value, floor), Low < floor ? 0 : Low, Math.Max(High, floor));
}
