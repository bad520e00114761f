namespace Plimsoll.Statistics.Numerics;

internal static class Rows
{
    /// <summary>Turns points into coordinates, or coordinates into points.</summary>
    public static double[][] Transposed(IReadOnlyList<double[]> rows) =>
        [.. Enumerable.Range(0, rows.Count == 0 ? 0 : rows[0].Length).Select(column => rows.Select(row => row[column]).ToArray())];
}
