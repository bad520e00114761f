using System.Runtime.CompilerServices;

namespace Plimsoll.Statistics;

/// <summary>Checks of the arguments of public members. Each returns its argument, and each refuses NaN.</summary>
internal static class Ensure
{
    // A caller's sum of probabilities may pass 0 or 1 by its rounding.
    private const double ProbabilityRounding = 1e-9;

    public static double Finite(double value, [CallerArgumentExpression(nameof(value))] string name = "") =>
        That(double.IsFinite(value), value, "finite", name);

    public static double Positive(double value, [CallerArgumentExpression(nameof(value))] string name = "") =>
        That(double.IsFinite(value) && value > 0, value, "finite and above 0", name);

    /// <summary>Any number, the infinities included.</summary>
    public static double Number(double value, [CallerArgumentExpression(nameof(value))] string name = "") =>
        That(!double.IsNaN(value), value, "a number", name);

    /// <summary>A number from 0 to 1.</summary>
    public static double Probability(double value, [CallerArgumentExpression(nameof(value))] string name = "")
    {
        That(value is >= -ProbabilityRounding and <= 1 + ProbabilityRounding, value, "from 0 to 1", name);
        return Math.Clamp(value, 0, 1);
    }

    public static T Defined<T>(T value, [CallerArgumentExpression(nameof(value))] string name = "")
        where T : struct, Enum => That(Enum.IsDefined(value), value, $"a member of {typeof(T).Name}", name);

    /// <param name="isAllowed">Whether the argument is as it must be.</param>
    /// <param name="value">The argument.</param>
    /// <param name="allowed">The words after "must be".</param>
    /// <param name="name">The parameter's name.</param>
    public static T That<T>(
        bool isAllowed,
        T value,
        string allowed,
        [CallerArgumentExpression(nameof(value))] string name = ""
    )
    {
        if (!isAllowed)
        {
            throw new ArgumentOutOfRangeException(name, value, $"{name} must be {allowed}.");
        }

        return value;
    }

    /// <summary>A copy of some values, all finite.</summary>
    public static double[] Series(
        IReadOnlyList<double> values,
        int fewest,
        [CallerArgumentExpression(nameof(values))] string name = ""
    )
    {
        ArgumentNullException.ThrowIfNull(values, name);
        if (values.Count < fewest)
        {
            throw new ArgumentException($"{name} has {values.Count} values, but needs at least {fewest}.", name);
        }

        double[] copy = [.. values];
        AllFinite(copy, name, name);
        return copy;
    }

    /// <summary>A copy of one or more columns of one length, all finite.</summary>
    public static double[][] Columns(
        IReadOnlyList<double[]> columns,
        int fewestRows,
        [CallerArgumentExpression(nameof(columns))] string name = ""
    )
    {
        ArgumentNullException.ThrowIfNull(columns, name);
        if (columns.Count == 0 || columns.Any(column => column is null || column.Length != columns[0].Length))
        {
            throw new ArgumentException($"{name} must have an array for each variable, all of one length.", name);
        }

        if (columns[0].Length < fewestRows)
        {
            throw new ArgumentException(
                $"Each array of {name} has {columns[0].Length} values, but needs at least {fewestRows}. "
                    + "Give an array for each variable, and not for each point.",
                name
            );
        }

        foreach (var (i, column) in columns.Index())
        {
            AllFinite(column, $"{name}[{i}]", name);
        }

        return [.. columns.Select(column => column.ToArray())];
    }

    /// <summary>A finite value for each of so many variables.</summary>
    public static void Point(
        ReadOnlySpan<double> point,
        int dimension,
        [CallerArgumentExpression(nameof(point))] string name = ""
    )
    {
        Count(point.Length, dimension, "variable", name);
        AllFinite(point, name, name);
    }

    /// <summary>That an argument has one item for each of some things.</summary>
    public static void Count(int count, int wanted, string thing, string name)
    {
        if (count != wanted)
        {
            throw new ArgumentException($"{name} has {count} items, but needs {wanted}: one for each {thing}.", name);
        }
    }

    public static void Rising<T>(IReadOnlyList<T> values, string name)
        where T : IComparable<T>
    {
        for (var i = 1; i < values.Count; i++)
        {
            if (values[i].CompareTo(values[i - 1]) <= 0)
            {
                throw new ArgumentException($"{name} must rise, but {name}[{i}] is not after {name}[{i - 1}].", name);
            }
        }
    }

    private static void AllFinite(ReadOnlySpan<double> values, string label, string name)
    {
        for (var i = 0; i < values.Length; i++)
        {
            if (!double.IsFinite(values[i]))
            {
                throw new ArgumentException($"{label}[{i}] is {values[i]}, but must be finite.", name);
            }
        }
    }
}
