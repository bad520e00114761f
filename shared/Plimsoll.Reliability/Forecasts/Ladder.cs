using Plimsoll.Statistics.Numerics;

namespace Plimsoll.Reliability.Forecasts;

/// <summary>
/// The sizes at which every path is judged. A path's size is a standard normal variable, along which its peaks grow
/// from the mildest to the unheard-of. Between the rungs the outcome is interpolated, in cells.
/// </summary>
internal static class Ladder
{
    public const int CellsPerSpan = 5;

    /// <summary>The rung nearest to the usual size.</summary>
    public const int Middle = 3;

    /// <summary>The size at each rung. Beyond the last lies a probability well under the floor of forecasts.</summary>
    public static double[] Sizes { get; } = [-5.5, -3, -1.5, -0.3, 0.9, 2.1, 3.4, 4.8, 6.3];

    public static int Rungs => Sizes.Length;

    public static int Top => Rungs - 1;

    public static int Cells => (Rungs - 1) * CellsPerSpan;

    /// <summary>For each rung, the probability of the sizes that are nearer to it than to any other.</summary>
    public static double[] MassNear { get; } =
    [.. Enumerable.Range(0, Rungs).Select(rung => MassBeyond(rung - 1) - MassBeyond(rung))];

    private static double[] Edges { get; } = [.. Enumerable.Range(0, Cells + 1).Select(ComputeEdge)];

    /// <summary>The size at which a cell begins.</summary>
    public static double EdgeOf(int cell) => Edges[cell];

    private static double MassBeyond(int rung)
    {
        if (rung < 0)
        {
            return 1;
        }

        return rung + 1 < Rungs ? StandardNormal.Cdf(-(Sizes[rung] + Sizes[rung + 1]) / 2) : 0;
    }

    private static double ComputeEdge(int cell)
    {
        var rung = Math.Min(cell / CellsPerSpan, Rungs - 2);
        return double.Lerp(Sizes[rung], Sizes[rung + 1], (double)(cell - (rung * CellsPerSpan)) / CellsPerSpan);
    }
}
