using System.Collections.Concurrent;
using System.Runtime.CompilerServices;

namespace Plimsoll.Statistics.Numerics;

/// <summary>
/// Student's t distribution for one number of degrees of freedom, a hundred times as fast as <see cref="StudentT"/> and within
/// about 1e-10 of it. A double's exponent and first bits pick a cell, whose quintic is made when it is first needed.
/// </summary>
internal sealed class StudentTable
{
    private const int CellBits = 4,
        Shift = 52 - CellBits,
        Octaves = 56,
        MostKept = 512;
    private const double Smallest = 1.0 / (1L << Octaves),
        Largest = 1L << Octaves;

    private static readonly ConcurrentDictionary<double, StudentTable> Kept = new();

    private readonly double dof;
    private readonly double logScale;
    private readonly double[]?[] quantiles = new double[Octaves << CellBits][];
    private readonly double[]?[] logTails = new double[Octaves << CellBits][];

    private StudentTable(double dof) => (this.dof, logScale) = (dof, StudentT.LogNormalisingConstant(dof));

    public static StudentTable For(double dof) =>
        Kept.TryGetValue(dof, out var table) ? table
        : Kept.Count < MostKept ? Kept.GetOrAdd(dof, new StudentTable(dof))
        : new StudentTable(dof);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Quantile(double p)
    {
        // Without branches, which random probabilities would defeat.
        var tail = double.MaxNative(Smallest, double.MinNative(p, 1 - p));
        var cell = CellOf(tail, Smallest, out var share);
        var x = Evaluate(quantiles[cell] ?? NewQuantiles(cell), share);
        return Math.CopySign(x, p - 0.5);
    }

    /// <summary>The quantiles of probabilities that are first kept this far from 0 and 1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Quantiles(double[] probabilities, double edge, Span<double> result)
    {
        for (var i = 0; i < probabilities.Length; i++)
        {
            result[i] = Quantile(Math.Clamp(probabilities[i], edge, 1 - edge));
        }
    }

    public double Cdf(double x)
    {
        var cell = CellOf(Math.Min(1 + Math.Abs(x), 0.99 * Largest), 1, out var share);
        var tail = Math.Exp(Evaluate(logTails[cell] ??= Quintic(cell, 1, LogTailWithSlopes), share));
        return x > 0 ? 1 - tail : tail;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int CellOf(double x, double first, out double share)
    {
        var offset = BitConverter.DoubleToInt64Bits(x) - BitConverter.DoubleToInt64Bits(first);
        share = (offset & ((1L << Shift) - 1)) * (1.0 / (1L << Shift));
        return (int)(offset >> Shift);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Evaluate(double[] c, double t) =>
        c[0] + (t * (c[1] + (t * (c[2] + (t * (c[3] + (t * (c[4] + (t * c[5])))))))));

    // Hermite's polynomial through the value, the slope and the curvature at both ends of a cell.
    private static double[] Quintic(int cell, double first, Func<double, (double Value, double Slope, double Bend)> f)
    {
        double Edge(long at) => BitConverter.Int64BitsToDouble(BitConverter.DoubleToInt64Bits(first) + (at << Shift));
        var left = f(Edge(cell));
        var right = f(Edge(cell + 1));
        var width = Edge(cell + 1) - Edge(cell);
        var slope = left.Slope * width;
        var halfBend = left.Bend * width * width / 2;
        var rise = right.Value - left.Value - slope - halfBend;
        var turn = (right.Slope * width) - slope - (2 * halfBend);
        var bend = (right.Bend * width * width) - (2 * halfBend);
        return
        [
            left.Value,
            slope,
            halfBend,
            (10 * rise) - (4 * turn) + (bend / 2),
            (7 * turn) - (15 * rise) - bend,
            (6 * rise) - (3 * turn) + (bend / 2),
        ];
    }

    private double[] NewQuantiles(int cell) => quantiles[cell] = Quintic(cell, Smallest, QuantileWithSlopes);

    private double Density(double x) => Math.Exp(logScale - ((dof + 1) / 2 * Math.Log(1 + (x * x / dof))));

    private (double, double, double) QuantileWithSlopes(double p)
    {
        var x = StudentT.Quantile(p, dof);
        var slope = 1 / Density(x);
        return (x, slope, slope * slope * (dof + 1) * x / (dof + (x * x)));
    }

    private (double, double, double) LogTailWithSlopes(double shifted)
    {
        var x = shifted - 1;
        var tail = StudentT.Cdf(1 - shifted, dof);
        var hazard = Density(x) / tail;
        return tail < 1e-290
            ? (-668, 0, 0)
            : (Math.Log(tail), -hazard, hazard * (((dof + 1) * x / (dof + (x * x))) - hazard));
    }
}
