namespace Plimsoll.Offshore.Spectra;

/// <summary>Checks of arguments. Each also rejects NaN.</summary>
internal static class Require
{
    /// <exception cref="ArgumentException">The condition does not hold.</exception>
    public static void That(bool condition, string parameter, string expected)
    {
        if (!condition)
        {
            throw new ArgumentException($"It must be {expected}.", parameter);
        }
    }

    /// <exception cref="ArgumentException">
    /// There are fewer than two values, or they do not rise from 0 or more.
    /// </exception>
    public static void RisingAxis(double[] values, string parameter)
    {
        var rises = values.Length >= 2 && values[0] >= 0 && double.IsFinite(values[^1]);
        for (var i = 1; i < values.Length; i++)
        {
            rises &= values[i] > values[i - 1];
        }

        That(rises, parameter, "two or more finite numbers that rise from 0 or more");
    }
}
