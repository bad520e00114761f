using System.Runtime.CompilerServices;

namespace Plimsoll.Reliability.Metamodels;

/// <summary>
/// A surrogate of one or two inputs over the span of a <see cref="ResponseSpace"/>, tabulated and read by linear
/// interpolation. Its error includes what the interpolation loses.
/// </summary>
internal sealed class SurrogateGrid : ISurrogate
{
    public const int MostInputs = 2;

    private const int CellsPerSide = 128;
    private const int NodesPerSide = CellsPerSide + 1;

    // By row and then by column, in one array. The first input runs along a row.
    private readonly double[] means;
    private readonly double[] errors;

    public SurrogateGrid(ISurrogate source, int inputs)
    {
        // How far apart in the tables two nodes are that are neighbours along each input.
        int[] strides = inputs == 1 ? [1] : [1, NodesPerSide];
        var count = strides[^1] * NodesPerSide;
        means = new double[count];
        errors = new double[count];
        source.Predict(Array.ConvertAll(strides, stride => Coordinates(stride, count)), means, errors);
        foreach (var stride in strides)
        {
            AddInterpolationError(stride);
        }
    }

    public void Predict(double[][] points, Span<double> mean, Span<double> error)
    {
        var hasRows = points.Length > 1;
        var rowStride = hasRows ? NodesPerSide : 0;
        for (var i = 0; i < mean.Length; i++)
        {
            var (column, x) = Locate(points[0][i]);
            var (row, y) = hasRows ? Locate(points[1][i]) : (0, 0);
            var corner = column + (row * NodesPerSide);
            mean[i] = Interpolate(means, corner, rowStride, x, y);
            if (!error.IsEmpty)
            {
                error[i] = Interpolate(errors, corner, rowStride, x, y);
            }
        }
    }

    private static double[] Coordinates(int stride, int count)
    {
        var coordinates = new double[count];
        for (var node = 0; node < count; node++)
        {
            var place = node / stride % NodesPerSide;
            coordinates[node] = (ResponseSpace.Width * place / CellsPerSide) - ResponseSpace.Edge;
        }

        return coordinates;
    }

    private static (int Cell, double Share) Locate(double x)
    {
        var position = (x + ResponseSpace.Edge) * (CellsPerSide / ResponseSpace.Width);
        var cell = Math.Clamp((int)position, 0, CellsPerSide - 1);
        return (cell, position - cell);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Interpolate(double[] table, int corner, int rowStride, double x, double y)
    {
        var onRow = double.Lerp(table[corner], table[corner + 1], x);
        var onNextRow = double.Lerp(table[corner + rowStride], table[corner + rowStride + 1], x);
        return double.Lerp(onRow, onNextRow, y);
    }

    // A chord misses a parabola by at most an eighth of its second difference. An end node takes its neighbour's.
    private void AddInterpolationError(int stride)
    {
        for (var node = 0; node < means.Length; node++)
        {
            var place = node / stride % NodesPerSide;
            var middle = node + (stride * (Math.Clamp(place, 1, CellsPerSide - 1) - place));
            var secondDifference = means[middle - stride] - (2 * means[middle]) + means[middle + stride];
            errors[node] += Math.Abs(secondDifference) / 8;
        }
    }
}
