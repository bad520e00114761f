namespace Plimsoll.Statistics.Extremes;

/// <summary>One signal of a structure, such as a line's tension, and the limit that it must not pass.</summary>
public sealed class GaidaiChannel
{
    /// <summary>Copies the values. For an upper and a lower limit on one signal, make two channels.</summary>
    /// <param name="name">Its name in results.</param>
    /// <param name="values">Its finite samples, ten or more in a typical cycle.</param>
    /// <param name="limit">
    /// In the unit of the values, and not 0. A limit below 0 is a lower limit, which the troughs approach. For a lower
    /// limit above 0, subtract the signal's mean from the values and from the limit.
    /// </param>
    public GaidaiChannel(string name, IReadOnlyList<double> values, double limit)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(name);
        Name = name;
        Limit = Ensure.That(double.IsFinite(limit) && limit != 0, limit, "finite, and not 0");
        SharesOfLimit = Array.ConvertAll(Ensure.Series(values, fewest: 1), value => (float)(value / limit));
        Ensure.That(Array.TrueForAll(SharesOfLimit, float.IsFinite), limit, "of the size of the values");
    }

    /// <summary>Its name in results.</summary>
    public string Name { get; }

    /// <summary>The limit, in the unit of the values.</summary>
    public double Limit { get; }

    internal float[] SharesOfLimit { get; }
}
