namespace Plimsoll.Offshore.Spectra;

/// <summary>How a sea's energy is shared among the directions about its mean one.</summary>
internal sealed class Spreading
{
    /// <summary>Directions are resolved to one degree.</summary>
    public const int Bins = 360;

    public const double MostExponent = 200;

    private readonly double[] shares;

    private Spreading(string name, Func<double, double> weightAtDegrees)
    {
        Name = name;
        var weights = Enumerable.Range(0, Bins).Select(bin => weightAtDegrees(Math.Min(bin, Bins - bin))).ToArray();
        var total = weights.Sum();
        shares = Array.ConvertAll(weights, weight => weight / total);
    }

    /// <summary>A long-crested sea.</summary>
    public static Spreading None { get; } = new("none", degrees => degrees == 0 ? 1 : 0);

    /// <summary>The law and its exponent, which tell it from any other.</summary>
    public string Name { get; }

    /// <summary>The share of each degree from the mean direction, round the circle. They sum to 1.</summary>
    public ReadOnlySpan<double> Shares => shares;

    /// <summary>cos^n of the angle, within 90° to either side.</summary>
    /// <param name="n">Above 0, up to 200. A wind sea has 2 to 4, and a swell 6 or more.</param>
    public static Spreading CosN(double n)
    {
        Require.That(n is > 0 and <= MostExponent, nameof(n), "above 0 and at most 200");
        return new Spreading(FormattableString.Invariant($"n {n}"), degrees =>
            degrees < 90 ? Math.Pow(double.CosPi(degrees / 180), n) : 0
        );
    }

    /// <summary>cos^2s of half the angle, all round. It is about as wide as cos^n with s = 2n + 1.</summary>
    /// <param name="s">Above 0, up to 200.</param>
    public static Spreading Cos2S(double s)
    {
        Require.That(s is > 0 and <= MostExponent, nameof(s), "above 0 and at most 200");
        return new Spreading(FormattableString.Invariant($"s {s}"), degrees =>
            Math.Pow(Math.Abs(double.CosPi(degrees / 360)), 2 * s)
        );
    }
}
