using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Plimsoll.Reliability.Expressions;
using Plimsoll.Statistics.Numerics;
using Lanes = System.Runtime.Intrinsics.Vector512<double>;

namespace Plimsoll.Reliability.Kernels;

/// <summary>
/// A costly function as a table over up to two of its arguments. Where it also takes the score of a step's largest
/// peak, each node holds a polynomial in that score. The table is filled where it is read. Each cell is checked at its
/// middle, and one that is not good enough is not used. So no result depends on what was read before, or by which
/// thread.
/// </summary>
internal sealed class FunctionTable
{
    /// <summary>Stands for an axis that the table lacks.</summary>
    public const int NoAxis = -1;

    /// <summary>How many numbers a node holds: the coefficients of its polynomial, from the constant up.</summary>
    public const int Terms = 8;

    /// <summary>The polynomials are in (score - middle) / reach, from -1 to 1.</summary>
    public const double MiddleScore = 2;

    public const double ScoreReach = 6.5;

    // The error that a cell may have at its middle: as a share of the value, and of the spread of its corners.
    private const double ValueTolerance = 0.015;
    private const double SpreadTolerance = 0.2;
    private const double Rounding = 1e-5;

    // A design search calls one function with ever new constants.
    private const int MostTablesOfFunction = 32;

    private const byte Good = 1;
    private const byte Bad = 2;

    private static readonly ConditionalWeakTable<Function, ConcurrentDictionary<string, FunctionTable>> Tables = [];

    // The first of two arguments is mostly a wave height, which acts smoothly, and the second a period, which may not.
    // The table is kept small, since reading it is what takes the time.
    private static readonly TableAxis Heights = new(Digits: 3, LowestExponent: -4, Doublings: 13);
    private static readonly TableAxis Periods = new(Digits: 5, LowestExponent: 0, Doublings: 7);
    private static readonly TableAxis Alone = new(Digits: 5, LowestExponent: -4, Doublings: 15);
    private static readonly TableAxis Absent = new(Digits: 0, LowestExponent: 0, Doublings: 1);

    // Chebyshev's nodes, through which a polynomial strays least; and places between them, at which it is checked.
    private static readonly double[] Places =
    [
        .. Enumerable.Range(0, Terms).Select(k => double.CosPi((k + 0.5) / Terms)),
    ];
    private static readonly double[] CheckedPlaces = [-0.38, 0, 0.38];

    private readonly Function function;
    private readonly double[] constants;
    private readonly TableAxis across;
    private readonly TableAxis up;

    // By node, row after row. A cell goes by its lowest corner.
    private readonly int rowLength;
    private readonly Vector256<float>[] polynomials;
    private readonly float[] values;

    // Without a score, the corners of each cell that has been found good. The others hold NaN.
    private readonly Vector128<float>[] goodCells;
    private readonly bool[] isComputed;
    private readonly byte[] verdicts;

    private FunctionTable(Function function, double[] constants, int firstAxis, int secondAxis, int scoreAxis)
    {
        this.function = function;
        this.constants = constants;
        FirstAxis = firstAxis;
        SecondAxis = secondAxis;
        ScoreAxis = scoreAxis;
        across = secondAxis == NoAxis ? Alone : Heights;
        up = secondAxis == NoAxis ? Absent : Periods;
        rowLength = up.Cells + 1;
        var nodes = (across.Cells + 1) * rowLength;
        polynomials = new Vector256<float>[scoreAxis == NoAxis ? 0 : nodes];
        values = new float[scoreAxis == NoAxis ? nodes : 0];
        goodCells = new Vector128<float>[values.Length];
        Array.Fill(goodCells, Vector128.Create(float.NaN));
        isComputed = new bool[nodes];
        verdicts = new byte[nodes];
    }

    /// <summary>The position of the table's first axis among the arguments.</summary>
    public int FirstAxis { get; }

    public int SecondAxis { get; }

    public int ScoreAxis { get; }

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

    /// <summary>Looks up eight places, where an axis that the table lacks is given as 1.</summary>
    /// <param name="first">The first argument.</param>
    /// <param name="second">The second.</param>
    /// <param name="terms">Is given the terms of the polynomials; without a score, only the first.</param>
    /// <returns>A bit for each lane in which the table does not hold, and the function must be called.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Read(Lanes first, Lanes second, Span<Lanes> terms)
    {
        var rows = across.CellOf(first);
        var columns = up.CellOf(second);
        var isInside =
            Vector512.LessThan(rows.AsUInt64(), Vector512.Create((ulong)across.Cells))
            & Vector512.LessThan(columns.AsUInt64(), Vector512.Create((ulong)up.Cells));
        var outside = (int)(~isInside).ExtractMostSignificantBits();
        var cells = ((rows * rowLength) + columns) & isInside.AsInt64();
        if (ScoreAxis != NoAxis)
        {
            return outside | ReadPolynomials(cells, across.ShareOf(first), up.ShareOf(second), terms);
        }

        var places = new CellCorners(across.ShareOf(first), up.ShareOf(second));
        var numbers = Lane.Narrow(cells);
        terms[0] = places.Interpolate(goodCells, numbers);
        if (Lane.Any(Vector512.IsNaN(terms[0])))
        {
            outside |= CheckAll(numbers);
            terms[0] = places.Interpolate(goodCells, numbers);
        }

        return outside;
    }

    /// <summary>The function itself.</summary>
    public double Call(double first, double second, double score)
    {
        Span<double> arguments = stackalloc double[constants.Length];
        constants.CopyTo(arguments);
        Set(arguments, FirstAxis, first);
        Set(arguments, SecondAxis, second);
        Set(arguments, ScoreAxis, score);
        return function.Apply(arguments);

        static void Set(Span<double> arguments, int axis, double value)
        {
            if (axis != NoAxis)
            {
                arguments[axis] = value;
            }
        }
    }

    private static double ValueOf(Vector256<float> polynomial, double place)
    {
        var value = 0.0;
        for (var term = Terms - 1; term >= 0; term--)
        {
            value = (value * place) + polynomial[term];
        }

        return value;
    }

    /// <returns>A bit for each lane whose cell is bad.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int ReadPolynomials(Vector512<long> numbers, Lanes alongFirst, Lanes alongSecond, Span<Lanes> terms)
    {
        Span<long> cells = stackalloc long[Lane.Count];
        numbers.CopyTo(cells);
        var firstShares = new LaneValues(alongFirst);
        var secondShares = new LaneValues(alongSecond);
        var bad = 0;
        Span<Vector256<float>> byLane = stackalloc Vector256<float>[Lane.Count];
        for (var lane = 0; lane < Lane.Count; lane++)
        {
            var cell = (int)cells[lane];
            if (IsGood(cell))
            {
                byLane[lane] = PolynomialIn(cell, (float)firstShares[lane], (float)secondShares[lane]);
            }
            else
            {
                bad |= 1 << lane;
            }
        }

        LaneMatrix.Transpose(byLane, terms);
        return bad;
    }

    /// <returns>A bit for each lane whose cell is bad.</returns>
    private int CheckAll(Vector256<int> cells)
    {
        var bad = 0;
        for (var lane = 0; lane < Lane.Count; lane++)
        {
            bad |= IsGood(cells[lane]) ? 0 : 1 << lane;
        }

        return bad;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsGood(int cell) => Volatile.Read(ref verdicts[cell]) == Good || Check(cell);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector256<float> PolynomialIn(int cell, float alongFirst, float alongSecond)
    {
        var nodes = polynomials;
        var lower = nodes[cell] + (alongFirst * (nodes[cell + rowLength] - nodes[cell]));
        var upper = nodes[cell + 1] + (alongFirst * (nodes[cell + rowLength + 1] - nodes[cell + 1]));
        return lower + (alongSecond * (upper - lower));
    }

    private bool Check(int cell)
    {
        if (verdicts[cell] == Bad)
        {
            return false;
        }

        lock (verdicts)
        {
            Vector256<float>[] corners =
            [
                NodeAt(cell),
                NodeAt(cell + 1),
                NodeAt(cell + rowLength),
                NodeAt(cell + rowLength + 1),
            ];
            var isGood = true;
            foreach (var place in ScoreAxis == NoAxis ? [0] : CheckedPlaces)
            {
                isGood &= HoldsAt(cell, corners, place);
            }

            if (isGood && ScoreAxis == NoAxis)
            {
                goodCells[cell] = CellCorners.Cell(corners[0][0], corners[1][0], corners[2][0], corners[3][0]);
            }

            Volatile.Write(ref verdicts[cell], isGood ? Good : Bad);
            return isGood;
        }
    }

    private bool HoldsAt(int cell, Vector256<float>[] corners, double place)
    {
        var first = across.MiddleOf(cell / rowLength);
        var second = up.MiddleOf(cell % rowLength);
        var exact = Call(first, second, MiddleScore + (ScoreReach * place));
        var atCorners = Array.ConvertAll(corners, corner => ValueOf(corner, place));
        var error = Math.Abs(exact - atCorners.Average());
        var size = Math.Abs(exact);
        var fitsSingle = size is 0 or (> 1e-30 and < 1e30);

        // A small error still matters where the function is nearly constant, as for a sum of a great and a small term.
        var spread = ScoreAxis == NoAxis ? atCorners.Max() - atCorners.Min() : size;
        return fitsSingle && error <= ValueTolerance * size && error <= (SpreadTolerance * spread) + (Rounding * size);
    }

    private Vector256<float> NodeAt(int node)
    {
        if (!isComputed[node])
        {
            var first = across.EdgeOf(node / rowLength);
            var second = up.EdgeOf(node % rowLength);
            if (ScoreAxis == NoAxis)
            {
                values[node] = (float)Call(first, second, 0);
            }
            else
            {
                polynomials[node] = PolynomialAt(first, second);
            }

            isComputed[node] = true;
        }

        return ScoreAxis == NoAxis ? Vector256.CreateScalar(values[node]) : polynomials[node];
    }

    // Newton's divided differences, multiplied out.
    private Vector256<float> PolynomialAt(double first, double second)
    {
        var terms = Array.ConvertAll(Places, place => Call(first, second, MiddleScore + (ScoreReach * place)));
        for (var order = 1; order < Terms; order++)
        {
            for (var k = Terms - 1; k >= order; k--)
            {
                terms[k] = (terms[k] - terms[k - 1]) / (Places[k] - Places[k - order]);
            }
        }

        for (var order = Terms - 2; order >= 0; order--)
        {
            for (var k = order; k < Terms - 1; k++)
            {
                terms[k] -= Places[order] * terms[k + 1];
            }
        }

        return Vector256.Create(Array.ConvertAll(terms, term => (float)term));
    }
}
