using Plimsoll.Statistics.Numerics;
using static Plimsoll.Reliability.Expressions.AngleFunctions;

namespace Plimsoll.Reliability.Expressions;

/// <summary>A table of numbers as a function of one argument.</summary>
/// <param name="kind">How it is read.</param>
/// <param name="knots">The rising points or edges. Sectors have none.</param>
/// <param name="values">The value at each point, or in each step or sector.</param>
internal sealed class TableFunction(TableKind kind, double[] knots, double[] values)
{
    /// <summary>The caveat of a table whose argument has passed an end that is not level.</summary>
    public const string BeyondTable = "beyond_table";

    private bool IsPeriodic => kind is TableKind.Compass or TableKind.Sectors;

    private double SectorWidth => FullCircle / values.Length;

    public Function AsFunction() =>
        new(["x"], $"{Trend()}", x => At(x[0]))
        {
            Bounds = box => Over(box[0]),
            Caveat = kind == TableKind.Linear ? Caveat : null,
        };

    private double At(double x)
    {
        if (IsPeriodic && double.IsInfinity(x))
        {
            return double.NaN;
        }

        return kind switch
        {
            TableKind.Linear => OnLine(x),
            TableKind.Compass => AroundCompass(x),
            TableKind.Steps => values[KnotsUpTo(x)],
            _ => values[(int)(OnCompass(x + (SectorWidth / 2)) / SectorWidth) % values.Length],
        };
    }

    private int KnotsUpTo(double x) => Piecewise.CountBelow(knots, Math.BitIncrement(x));

    private double OnLine(double x)
    {
        var from = Math.Clamp(KnotsUpTo(x) - 1, 0, knots.Length - 2);
        var share = (x - knots[from]) / (knots[from + 1] - knots[from]);
        return Blend(values[from], values[from + 1], share);
    }

    private double AroundCompass(double direction)
    {
        var x = knots[0] + OnCompass(direction - knots[0]);
        if (x <= knots[^1])
        {
            return OnLine(x);
        }

        var share = (x - knots[^1]) / (knots[0] + FullCircle - knots[^1]);
        return Blend(values[^1], values[0], share);
    }

    // Exact at both ends and on a level piece, where a limit is often met exactly.
    private static double Blend(double from, double to, double share) =>
        from == to || share == 1 ? to : from + (share * (to - from));

    // The extremes lie at the ends of the range, or at the knots within it.
    private Interval Over(Interval x)
    {
        var bounds = Interval.Between(At(x.Low), At(x.High));
        foreach (var (knot, value) in KnotValues())
        {
            var isWithin = IsPeriodic ? Holds(x, knot) : knot >= x.Low && knot <= x.High;
            if (isWithin)
            {
                bounds = bounds.Hull(new Interval(value, value));
            }
        }

        return bounds;
    }

    // For steps and sectors, each lower edge with the value that starts there.
    private IEnumerable<(double Knot, double Value)> KnotValues() =>
        kind switch
        {
            TableKind.Sectors => values.Select((value, sector) => ((sector - 0.5) * SectorWidth, value)),
            TableKind.Steps => knots.Zip(values.Skip(1)),
            _ => knots.Zip(values),
        };

    private char Trend()
    {
        if (IsPeriodic)
        {
            return Function.NoTrend;
        }

        if (values.SequenceEqual(values.Order()))
        {
            return Function.Rising;
        }

        return values.SequenceEqual(values.OrderDescending()) ? Function.Falling : Function.NoTrend;
    }

    private string? Caveat(ReadOnlySpan<double> x)
    {
        var isBelow = x[0] < knots[0] && values[0] != values[1];
        var isAbove = x[0] > knots[^1] && values[^1] != values[^2];
        return isBelow || isAbove ? BeyondTable : null;
    }
}
