namespace Plimsoll.Reliability.Metamodels;

/// <summary>A surrogate of one or two inputs between -2 and 2, tabulated and read by straight lines. Its error includes what those lose.</summary>
internal sealed class SurrogateGrid : ISurrogate
{
    public const int MostInputs = 2;

    private const int Cells = 128,
        Side = Cells + 1;

    private readonly double[] means;
    private readonly double[] errors;

    public SurrogateGrid(ISurrogate source, int inputs)
    {
        int[] strides = inputs == 1 ? [1] : [1, Side];
        var count = strides[^1] * Side;
        means = new double[count];
        errors = new double[count];
        source.Predict(
            Array.ConvertAll(strides, stride =>
                Enumerable.Range(0, count).Select(node => (4.0 * (node / stride % Side) / Cells) - 2).ToArray()
            ),
            means,
            errors
        );
        foreach (var stride in strides)
        {
            for (var node = 0; node < count; node++)
            {
                var along = node / stride % Side;
                var middle = node + (stride * (Math.Clamp(along, 1, Cells - 1) - along));
                errors[node] += Math.Abs(means[middle - stride] - (2 * means[middle]) + means[middle + stride]) / 8;
            }
        }
    }

    public void Predict(double[][] points, Span<double> mean, Span<double> error)
    {
        for (var i = 0; i < mean.Length; i++)
        {
            var (column, x) = Locate(points[0][i]);
            var (row, y) = points.Length > 1 ? Locate(points[1][i]) : (0, 0);
            var near = column + (row * Side);
            var far = column + ((row + points.Length - 1) * Side);
            double Read(double[] table) =>
                double.Lerp(
                    double.Lerp(table[near], table[near + 1], x),
                    double.Lerp(table[far], table[far + 1], x),
                    y
                );
            mean[i] = Read(means);
            if (!error.IsEmpty)
            {
                error[i] = Read(errors);
            }
        }
    }

    private static (int Cell, double Share) Locate(double x)
    {
        var position = (x + 2) * (Cells / 4);
        var cell = Math.Clamp((int)position, 0, Cells - 1);
        return (cell, position - cell);
    }
}
