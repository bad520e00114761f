using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Plimsoll.Statistics.Numerics;
using Lanes = System.Runtime.Intrinsics.Vector512<double>;

namespace Plimsoll.Reliability.Metamodels;

/// <summary>
/// Evenly spaced nodes over the span of a <see cref="ResponseSpace"/>. A table holds a value for each node, with the
/// first input running fastest, and is read by multilinear interpolation.
/// </summary>
internal sealed class GridShape
{
    private readonly int[] sides;

    // How far apart in a table two nodes are that are neighbours along each input.
    private readonly int[] strides;

    // How far each corner of a cell is from its first. Bit i of a corner's number says which side of input i it is on.
    private readonly int[] corners = [0];

    /// <param name="sides">The number of nodes along each input: at least 2.</param>
    public GridShape(int[] sides)
    {
        this.sides = sides;
        strides = new int[sides.Length];
        foreach (var (input, side) in sides.Index())
        {
            var stride = Count;
            strides[input] = stride;
            corners = [.. corners, .. corners.Select(corner => corner + stride)];
            Count *= side;
        }
    }

    public int Count { get; } = 1;

    /// <summary>Every node, by coordinate.</summary>
    public double[][] Nodes()
    {
        var nodes = Array.ConvertAll(sides, _ => new double[Count]);
        foreach (var (input, coordinates) in nodes.Index())
        {
            for (var node = 0; node < Count; node++)
            {
                coordinates[node] =
                    (ResponseSpace.Width * PlaceOf(node, input) / (sides[input] - 1)) - ResponseSpace.Edge;
            }
        }

        return nodes;
    }

    /// <summary>A table's second differences along one input. An end node takes its neighbour's.</summary>
    public double[] SecondDifferences(double[] table, int input)
    {
        var differences = new double[Count];
        var stride = strides[input];
        for (var node = 0; node < Count; node++)
        {
            var place = PlaceOf(node, input);
            var middle = node + (stride * (Math.Clamp(place, 1, sides[input] - 2) - place));
            differences[node] = table[middle - stride] - (2 * table[middle]) + table[middle + stride];
        }

        return differences;
    }

    /// <summary>Reads a table at some points, which are given by coordinate. An undefined point gives NaN.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Read(double[] table, double[][] points, Span<double> values)
    {
        Span<Lanes> shares = stackalloc Lanes[sides.Length];
        Span<Lanes> pending = stackalloc Lanes[sides.Length + 1];
        for (var start = 0; start < values.Length; start += Lane.Count)
        {
            var first = Lanes.Zero;
            for (var input = 0; input < sides.Length; input++)
            {
                var coordinate = Lane.Load(points[input].AsSpan(0, values.Length), start);
                var position = (coordinate + Lane.All(ResponseSpace.Edge)) * ((sides[input] - 1) / ResponseSpace.Width);
                var cell = Lane.Clamp(Vector512.Floor(position), 0, sides[input] - 2);
                shares[input] = position - cell;
                first += strides[input] * cell;
            }

            Lane.Store(Interpolate(table, Vector512.ConvertToInt64Native(first), shares, pending), values, start);
        }
    }

    // The corners are joined in pairs as they come, like the carries of a binary count.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Lanes Interpolate(
        ReadOnlySpan<double> table,
        Vector512<long> cells,
        Span<Lanes> shares,
        Span<Lanes> pending
    )
    {
        for (var corner = 0; corner < corners.Length; corner += 2)
        {
            var edge = table[corners[corner]..];
            var value = Lane.Lerp(Lane.Gather(edge, cells), Lane.Gather(edge[1..], cells), shares[0]);
            var input = 1;
            for (; ((corner >> input) & 1) == 1; input++)
            {
                value = Lane.Lerp(pending[input], value, shares[input]);
            }

            pending[input] = value;
        }

        return pending[sides.Length];
    }

    private int PlaceOf(int node, int input) => node / strides[input] % sides[input];
}
