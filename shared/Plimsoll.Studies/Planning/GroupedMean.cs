using Plimsoll.Statistics.Numerics;

namespace Plimsoll.Studies.Planning;

/// <summary>A figure with its 95% interval. The ends are NaN if there was only one group to go by.</summary>
internal readonly record struct Ranged(double Value, double Low, double High)
{
    public static Ranged Unknown => new(double.NaN, double.NaN, double.NaN);

    public Ranged Clamped(double least, double most) =>
        new(Value, Math.Clamp(Low, least, most), Math.Clamp(High, least, most));
}

/// <summary>
/// A mean of cases that repeat each other within a group, such as the hours of one year. Its interval is Student's t on
/// the groups, each weighed by its number of cases.
/// </summary>
internal sealed class GroupedMean
{
    private readonly List<(double Sum, long Count)> groups = [];

    public int Groups => groups.Count;

    public long Cases => groups.Sum(group => group.Count);

    public Ranged Mean
    {
        get
        {
            double cases = Cases;
            var mean = groups.Sum(group => group.Sum) / cases;
            if (Groups < 2)
            {
                return Ranged.Unknown with { Value = mean };
            }

            var squares = groups.Sum(group => Math.Pow((group.Sum - (mean * group.Count)) / cases, 2));
            var halfWidth = StudentT.Quantile(0.975, Groups - 1) * Math.Sqrt(squares * Groups / (Groups - 1));
            return new Ranged(mean, mean - halfWidth, mean + halfWidth);
        }
    }

    /// <summary>The same for cases that are each 0 or 1.</summary>
    public Ranged Share => Mean.Clamped(0, 1);

    public void Add(double sum, long count)
    {
        if (count > 0)
        {
            groups.Add((sum, count));
        }
    }
}
