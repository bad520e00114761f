using System.Numerics;
using Plimsoll.Statistics.Copulas.Families;
using Plimsoll.Statistics.Numerics;

namespace Plimsoll.Statistics.Copulas.Fitting;

/// <summary>Operations on the grid that nonparametric copulas are fitted on, in which u runs fastest.</summary>
internal static class DensityGrid
{
    public const int Side = 30;

    // Added to a tabulated density. Corrections multiply, so they could never raise a 0.
    private const double DensityFloor = 1e-4;

    // The margins of a finished copula are scaled until they are this near to uniform.
    private const double MarginTolerance = 1e-11;
    private const int MostSweeps = 2000;

    // The kernel stays level beyond this many bandwidths, so that it never underflows.
    private const double KernelReach = 20;

    public static double[] Nodes { get; } = GridCopula.Nodes(Side);

    /// <summary>The length of the axis that each node stands for, by the trapezoid rule.</summary>
    public static double[] Widths { get; } =
    [.. Nodes.Select((_, i) => (Nodes[Math.Min(i + 1, Side - 1)] - Nodes[Math.Max(i - 1, 0)]) / 2)];

    /// <summary>Any copula as a nonparametric one.</summary>
    public static PairCopula Tabulate(PairCopula copula)
    {
        // The outermost nodes stand for the middles of their half cells.
        var inner = Array.ConvertAll(Nodes, node => Math.Clamp(node, Widths[0] / 2, 1 - (Widths[0] / 2)));
        var cells = Enumerable.Range(0, Side * Side);
        var u = new CopulaColumn([.. cells.Select(at => inner[at % Side])]);
        var v = new CopulaColumn([.. cells.Select(at => inner[at / Side])]);

        var logDensity = copula.LogDensity(u, v);
        var lanes = Vector<double>.Count;
        var grid = new double[Side * Side];
        for (var at = 0; at < grid.Length; at++)
        {
            grid[at] = Math.Exp(logDensity(at / lanes).Value[at % lanes]) + DensityFloor;
        }

        return ToCopula(grid);
    }

    /// <summary>The copula of a grid, whose margins are first made uniform in place.</summary>
    public static PairCopula ToCopula(double[] grid)
    {
        MakeMarginsUniform(grid, MostSweeps);
        return new PairCopula(CopulaFamily.Nonparametric, grid);
    }

    /// <summary>Sinkhorn's scaling of rows and columns in turn, in place.</summary>
    public static void MakeMarginsUniform(double[] grid, int mostSweeps)
    {
        var worstError = 1.0;
        for (var sweep = 0; sweep < mostSweeps && worstError > MarginTolerance; sweep++)
        {
            var columnTotals = new double[Side];
            for (var j = 0; j < Side; j++)
            {
                var row = grid.AsSpan(j * Side, Side);
                Simd.Affine(row, 1 / Simd.Dot(row, Widths), 0, row);
                Simd.AddScaled(columnTotals, Widths[j], row);
            }

            worstError = columnTotals.Max(total => Math.Abs(total - 1));
            for (var at = 0; at < grid.Length; at++)
            {
                grid[at] /= columnTotals[at % Side];
            }
        }
    }

    /// <summary>Smooths along u and then along v, by a Gaussian kernel with a bandwidth in nodes.</summary>
    public static double[] Smooth(double[] grid, double bandwidth)
    {
        // The kernel's middle is at index Side - 1.
        var kernel = Enumerable
            .Range(1 - Side, (2 * Side) - 1)
            .Select(distance => Math.Exp(-0.5 * Math.Pow(Math.Min(Math.Abs(distance) / bandwidth, KernelReach), 2)))
            .ToArray();

        var alongU = new double[grid.Length];
        for (var row = 0; row < Side; row++)
        {
            for (var column = 0; column < Side; column++)
            {
                alongU[(row * Side) + column] = Simd.Dot(
                    grid.AsSpan(row * Side, Side),
                    kernel.AsSpan(Side - 1 - column)
                );
            }
        }

        var smoothed = new double[grid.Length];
        for (var row = 0; row < Side; row++)
        {
            for (var source = 0; source < Side; source++)
            {
                var weight = kernel[Side - 1 + source - row];
                Simd.AddScaled(smoothed.AsSpan(row * Side), weight, alongU.AsSpan(source * Side, Side));
            }
        }

        return smoothed;
    }
}
