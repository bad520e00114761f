namespace Plimsoll.Statistics.Contours;

/// <summary>A point of the plane of two independent standard normal scores.</summary>
internal readonly record struct ScorePoint(double First, double Second);

/// <summary>The evenly spaced normal scores, or nodes, at which a contour's distributions are tabulated.</summary>
internal static class ScoreGrid
{
    /// <summary>The scores run from minus this to plus this.</summary>
    public const double Reach = 7.5;

    public const double Stride = 0.05;

    // The smoothing kernel is a Gaussian, cut off at four standard deviations. Both lengths are in nodes.
    private const double KernelSd = 4;
    private const int KernelReach = 16;

    public static double[] Scores { get; } =
    [.. Enumerable.Range(0, 1 + (int)Math.Round(2 * Reach / Stride)).Select(node => (node * Stride) - Reach)];

    /// <summary>Smooths a table. Densities are the slopes of these tables, and would show every kink.</summary>
    public static double[] Smooth(double[] table) => [.. table.Select((_, node) => SmoothAt(table, node))];

    private static double SmoothAt(double[] table, int node)
    {
        // The kernel narrows towards the ends of the table, so that it stays symmetric.
        var reach = Math.Min(KernelReach, Math.Min(node, table.Length - 1 - node));
        var weightedSum = 0.0;
        var totalWeight = 0.0;
        for (var offset = -reach; offset <= reach; offset++)
        {
            var weight = Math.Exp(-offset * offset / (2 * KernelSd * KernelSd));
            weightedSum += weight * table[node + offset];
            totalWeight += weight;
        }

        return weightedSum / totalWeight;
    }
}
