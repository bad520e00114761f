using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Plimsoll.Reliability.Expressions;
using Plimsoll.Statistics.Numerics;
using Lanes = System.Runtime.Intrinsics.Vector512<double>;

namespace Plimsoll.Reliability.Kernels;

/// <summary>
/// A costly function as a table over up to two of its arguments and the score of a step's largest peak. The table is
/// filled where it is read. Each cell is checked at its middle, and where it is not good enough, or the arguments lie
/// outside the table, the function itself is called. So no result depends on what was read before, or by which thread.
/// </summary>
internal sealed class FunctionTable
{
    /// <summary>Stands for an axis that the table lacks.</summary>
    public const int NoAxis = -1;

    // A cell is numbered by an argument's exponent and first four binary digits: 16 cells to each doubling, from 1/16
    // to 512.
    private const int FractionBits = 48;
    private const long FirstCell = (1023 - 4) * 16;
    private const int Cells = 13 * 16;

    private const double ScoreReach = 9;
    private const double NodesPerScore = 2;
    private const int ScoreNodes = 37;
    private const int Corners = 4;

    // The error that a cell may have at its middle: as a share of the value, and of the spread of its corners.
    private const double ValueTolerance = 0.004;
    private const double SpreadTolerance = 0.15;
    private const double Rounding = 1e-6;

    // A design search calls one function with ever new constants.
    private const int MostTablesOfFunction = 32;

    private static readonly ConditionalWeakTable<Function, ConcurrentDictionary<string, FunctionTable>> Tables = [];

    private readonly Function function;
    private readonly double[] constants;
    private readonly int firstAxis;
    private readonly int secondAxis;
    private readonly int scoreAxis;

    // For each cell, its four corners at each score. NaN is not yet computed, and infinity is not good enough.
    private readonly float[]?[]?[] rows = new float[Cells][][];

    private FunctionTable(Function function, double[] constants, int firstAxis, int secondAxis, int scoreAxis)
    {
        this.function = function;
        this.constants = constants;
        this.firstAxis = firstAxis;
        this.secondAxis = secondAxis;
        this.scoreAxis = scoreAxis;
    }

    /// <summary>The positions among the arguments of the table's two axes and of its score.</summary>
    public (int First, int Second, int Score) Axes => (firstAxis, secondAxis, scoreAxis);

    /// <param name="function">The function to tabulate.</param>
    /// <param name="constants">Its arguments, with NaN for those that vary.</param>
    /// <returns>Null if too many of them vary.</returns>
    public static FunctionTable? For(Function function, double[] constants)
    {
        var varying = Enumerable.Range(0, constants.Length).Where(i => double.IsNaN(constants[i])).ToList();
        var given = varying.FindAll(i => i < function.Parameters.Length);
        var hidden = varying.Except(given).ToList();
        if (given.Count > 2 || hidden.Count > 1)
        {
            return null;
        }

        var tables = Tables.GetOrCreateValue(function);
        if (tables.Count > MostTablesOfFunction)
        {
            tables.Clear();
        }

        given.AddRange([NoAxis, NoAxis]);
        hidden.Add(NoAxis);
        var key = Convert.ToHexString(MemoryMarshal.AsBytes(constants.AsSpan()));
        return tables.GetOrAdd(key, _ => new FunctionTable(function, constants, given[0], given[1], hidden[0]));
    }

    /// <summary>The function in each lane. An axis that the table lacks must be given as 1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Lanes At(Lanes first, Lanes second, Lanes score)
    {
        var place = scoreAxis == NoAxis ? Lanes.Zero : (score + Lane.All(ScoreReach)) * NodesPerScore;
        var nodes = Vector512.Floor(place);
        var along = place - nodes;
        var across = ShareOfCell(first);
        var up = ShareOfCell(second);
        var isInReach = ~Lane.Below(place, 0) & Lane.Below(place, ScoreNodes - 1);
        var nodeNumbers = Vector512.ConvertToInt64Native(Lane.Where(isInReach, nodes, Lane.All(ScoreNodes)));
        var rowNumbers = CellOf(first);
        var columnNumbers = CellOf(second);

        Span<double> results = stackalloc double[Lane.Count];
        for (var lane = 0; lane < Lane.Count; lane++)
        {
            var row = rowNumbers[lane];
            var column = columnNumbers[lane];
            var node = (int)nodeNumbers[lane];
            var value = double.NaN;
            if ((ulong)row < Cells && (ulong)column < Cells && node < ScoreNodes)
            {
                var cell = rows[row]?[column] ?? NewCell(row, column);
                value = Interpolate(cell, node, across[lane], up[lane], along[lane]);
                if (!double.IsFinite(value))
                {
                    Fill(cell, row, column, node);
                    value = Interpolate(cell, node, across[lane], up[lane], along[lane]);
                }
            }

            results[lane] = double.IsFinite(value) ? value : Call(first[lane], second[lane], score[lane]);
        }

        return Vector512.Create<double>(results);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<long> CellOf(Lanes x) => (x.AsInt64() >>> FractionBits) - Vector512.Create(FirstCell);

    // The digits after the first four, read as a number from 1 to 2.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes ShareOfCell(Lanes x)
    {
        var digits = (x.AsInt64() & Vector512.Create((1L << FractionBits) - 1)) << 4;
        return (digits.AsDouble() | Lanes.One) - Lanes.One;
    }

    private static double EdgeOf(long cell) => BitConverter.Int64BitsToDouble((cell + FirstCell) << FractionBits);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Interpolate(float[] cell, int node, double across, double up, double along)
    {
        var corners = Vector128.Create(cell, Corners * node);
        if (scoreAxis != NoAxis)
        {
            corners += (float)along * (Vector128.Create(cell, Corners * (node + 1)) - corners);
        }

        var lower = corners[0] + (across * (corners[1] - corners[0]));
        var upper = corners[2] + (across * (corners[3] - corners[2]));
        return lower + (up * (upper - lower));
    }

    private float[] NewCell(long row, long column)
    {
        var cell = new float[Corners * (scoreAxis == NoAxis ? 1 : ScoreNodes)];
        Array.Fill(cell, float.NaN);
        var cells = rows[row] ??= new float[Cells][];
        Volatile.Write(ref cells[column], cell);
        return cell;
    }

    private void Fill(float[] cell, long row, long column, int firstNode)
    {
        var lastNode = scoreAxis == NoAxis ? firstNode : firstNode + 1;
        for (var node = firstNode; node <= lastNode; node++)
        {
            var corners = cell.AsSpan(Corners * node, Corners);
            if (corners.Contains(float.NaN))
            {
                ComputeCorners(row, column, (node / NodesPerScore) - ScoreReach).CopyTo(corners);
            }
        }
    }

    private Vector128<float> ComputeCorners(long row, long column, double score)
    {
        var left = EdgeOf(row);
        var right = EdgeOf(row + 1);
        var bottom = EdgeOf(column);
        var top = EdgeOf(column + 1);
        var a = Call(left, bottom, score);
        var b = Call(right, bottom, score);
        var c = Call(left, top, score);
        var d = Call(right, top, score);
        var middle = Call((left + right) / 2, (bottom + top) / 2, score);

        var error = Math.Abs(middle - ((a + b + c + d) / Corners));
        var spread = Math.Max(Math.Max(a, b), Math.Max(c, d)) - Math.Min(Math.Min(a, b), Math.Min(c, d));
        var size = Math.Abs(middle);
        var isGood = error <= ValueTolerance * size && error <= (SpreadTolerance * spread) + (Rounding * size);
        var fitsSingle = size is 0 or (> 1e-30 and < 1e30);
        return isGood && fitsSingle
            ? Vector128.Create((float)a, (float)b, (float)c, (float)d)
            : Vector128.Create(float.PositiveInfinity);
    }

    private double Call(double first, double second, double score)
    {
        Span<double> arguments = stackalloc double[constants.Length];
        constants.CopyTo(arguments);
        Set(arguments, firstAxis, first);
        Set(arguments, secondAxis, second);
        Set(arguments, scoreAxis, score);
        return function.Apply(arguments);

        static void Set(Span<double> arguments, int axis, double value)
        {
            if (axis != NoAxis)
            {
                arguments[axis] = value;
            }
        }
    }
}
