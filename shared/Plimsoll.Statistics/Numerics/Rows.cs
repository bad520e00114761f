namespace Plimsoll.Statistics.Numerics;

internal static class Rows
{
    /// <summary>At most this many of the values, evenly spread.</summary>
    public static T[] Thinned<T>(T[] values, int most) => values.Length <= most ? values : [.. Enumerable.Range(0, most).Select(i => values[(int)((long)i * values.Length / most)])];

    /// <summary>Turns points into coordinates, or coordinates into points.</summary>
    public static double[][] Transposed(IReadOnlyList<double[]> rows) =>
        [.. Enumerable.Range(0, rows.Count == 0 ? 0 : rows[0].Length).Select(column => rows.Select(row => row[column]).ToArray())];
}
