using System.Runtime.CompilerServices;

namespace Plimsoll.Offshore;

/// <summary>Checks of the arguments of public members. Each returns its argument, and each refuses NaN.</summary>
internal static class Checked
{
    public static double Finite(double value, [CallerArgumentExpression(nameof(value))] string name = "") =>
        That(double.IsFinite(value), value, "finite", name);

    public static double Positive(double value, [CallerArgumentExpression(nameof(value))] string name = "") =>
        That(double.IsFinite(value) && value > 0, value, "finite and above 0", name);

    public static double NotNegative(double value, [CallerArgumentExpression(nameof(value))] string name = "") =>
        That(double.IsFinite(value) && value >= 0, value, "finite, and 0 or more", name);

    public static double Between(
        double value,
        double least,
        double most,
        [CallerArgumentExpression(nameof(value))] string name = ""
    ) => That(value >= least && value <= most, value, $"from {least} to {most}", name);

    /// <param name="isAllowed">Whether the argument is as it must be.</param>
    /// <param name="value">The argument.</param>
    /// <param name="allowed">The words after "must be".</param>
    /// <param name="name">The parameter's name.</param>
    public static double That(
        bool isAllowed,
        double value,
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

    /// <summary>A copy of some finite values.</summary>
    public static double[] Copy(
        IReadOnlyList<double> values,
        [CallerArgumentExpression(nameof(values))] string name = ""
    )
    {
        ArgumentNullException.ThrowIfNull(values, name);
        return [.. values.Select(value => Finite(value, name))];
    }
}
