using System.Collections.Concurrent;
using System.Runtime.CompilerServices;

namespace Plimsoll.Statistics.Numerics;

/// <summary>
/// Student's t distribution for one number of degrees of freedom, a hundred times as fast as <see cref="StudentT"/> and
/// within about 1e-10 of it. A double's exponent and first bits pick a cell, whose quintic is made when it is first
/// needed. Threads that race to make one get the same numbers.
/// </summary>
internal sealed class StudentTable
{
    // Each octave has 2^CellBits cells. The rest of the 52 bits of the mantissa give the place within a cell.
    private const int CellBits = 4;
    private const int BitsWithinCell = 52 - CellBits;
    private const int Octaves = 56;
    private const int CellCount = Octaves << CellBits;

    // Quantiles are tabulated by the tail probability from this up, and tails by 1 + |x| up to just within the table.
    private const double LeastTail = 1.0 / (1L << Octaves);
    private const double LargestShiftedSize = 0.99 * (1L << Octaves);

    // A smaller tail is near underflow, and counts as about this one.
    private const double NegligibleTail = 1e-290;
    private const double LogNegligibleTail = -668;

    // Files and callers may ask for any degrees of freedom, so the cache is bounded.
    private const int MostCachedTables = 512;

    private static readonly ConcurrentDictionary<double, StudentTable> Cache = new();

    private readonly double dof;
    private readonly double logScale;
    private readonly double[]?[] quantileCells = new double[CellCount][];
    private readonly double[]?[] logTailCells = new double[CellCount][];

    private StudentTable(double dof)
    {
        this.dof = dof;
        logScale = StudentT.LogNormalisingConstant(dof);
    }

    public static StudentTable For(double dof)
    {
        if (Cache.TryGetValue(dof, out var cached))
        {
            return cached;
        }

        var table = new StudentTable(dof);
        return Cache.Count < MostCachedTables ? Cache.GetOrAdd(dof, table) : table;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Quantile(double p)
    {
        // Without branches, which random probabilities would defeat.
        var tail = double.MaxNative(LeastTail, double.MinNative(p, 1 - p));
        var cell = FindCell(tail, LeastTail, out var share);
        var x = Evaluate(quantileCells[cell] ?? FillQuantileCell(cell), share);
        return Math.CopySign(x, p - 0.5);
    }

    /// <summary>The quantiles of probabilities, which are first kept <paramref name="edge"/> from 0 and 1.</summary>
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
        var cell = FindCell(Math.Min(1 + Math.Abs(x), LargestShiftedSize), origin: 1, out var share);
        var tail = Math.Exp(Evaluate(logTailCells[cell] ?? FillLogTailCell(cell), share));
        return x > 0 ? 1 - tail : tail;
    }

    /// <summary>The cell of x in a table that starts at an origin, and how far through that cell x lies.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int FindCell(double x, double origin, out double share)
    {
        var offset = BitConverter.DoubleToInt64Bits(x) - BitConverter.DoubleToInt64Bits(origin);
        share = (offset & ((1L << BitsWithinCell) - 1)) * (1.0 / (1L << BitsWithinCell));
        return (int)(offset >> BitsWithinCell);
    }

    private static double StartOfCell(long cell, double origin) =>
        BitConverter.Int64BitsToDouble(BitConverter.DoubleToInt64Bits(origin) + (cell << BitsWithinCell));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Evaluate(double[] c, double t) =>
        c[0] + (t * (c[1] + (t * (c[2] + (t * (c[3] + (t * (c[4] + (t * c[5])))))))));

    /// <summary>Hermite's polynomial through the value, the slope and the curvature at both ends of a cell.</summary>
    private static double[] FitQuintic(int cell, double origin, Func<double, Derivatives> f)
    {
        var start = StartOfCell(cell, origin);
        var end = StartOfCell(cell + 1, origin);
        var width = end - start;
        var left = f(start);
        var right = f(end);

        // The left end gives the first three coefficients. The rest make up what those miss at the right end.
        var linear = left.Slope * width;
        var quadratic = left.Curvature * width * width / 2;
        var valueGap = right.Value - left.Value - linear - quadratic;
        var slopeGap = (right.Slope * width) - linear - (2 * quadratic);
        var curvatureGap = (right.Curvature * width * width) - (2 * quadratic);
        return
        [
            left.Value,
            linear,
            quadratic,
            (10 * valueGap) - (4 * slopeGap) + (curvatureGap / 2),
            (7 * slopeGap) - (15 * valueGap) - curvatureGap,
            (6 * valueGap) - (3 * slopeGap) + (curvatureGap / 2),
        ];
    }

    private double[] FillQuantileCell(int cell)
    {
        var quintic = FitQuintic(cell, LeastTail, QuantileDerivatives);
        quantileCells[cell] = quintic;
        return quintic;
    }

    private double[] FillLogTailCell(int cell)
    {
        var quintic = FitQuintic(cell, origin: 1, LogTailDerivatives);
        logTailCells[cell] = quintic;
        return quintic;
    }

    private double Density(double x) => Math.Exp(logScale - ((dof + 1) / 2 * Math.Log(1 + (x * x / dof))));

    private Derivatives QuantileDerivatives(double p)
    {
        var x = StudentT.Quantile(p, dof);
        var slope = 1 / Density(x);
        return new Derivatives(x, slope, slope * slope * (dof + 1) * x / (dof + (x * x)));
    }

    private Derivatives LogTailDerivatives(double shiftedSize)
    {
        var x = shiftedSize - 1;
        var tail = StudentT.Cdf(1 - shiftedSize, dof);
        if (tail < NegligibleTail)
        {
            return new Derivatives(LogNegligibleTail, 0, 0);
        }

        var hazard = Density(x) / tail;
        return new Derivatives(Math.Log(tail), -hazard, hazard * (((dof + 1) * x / (dof + (x * x))) - hazard));
    }

    /// <summary>A function and its first two derivatives at one point.</summary>
    private readonly record struct Derivatives(double Value, double Slope, double Curvature);
}
