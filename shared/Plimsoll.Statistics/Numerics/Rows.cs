namespace Plimsoll.Statistics.Numerics;

internal static class Rows
{
    /// <summary>At most this many of the values, evenly spread.</summary>
    public static T[] Thinned<T>(T[] values, int most) => values.Length <= most ? values : [.. Enumerable.Range(0, most).Select(i => values[(int)((long)i * values.Length / most)])];

    /// <summary>Turns points into coordinates, or coordinates into points.</summary>
    public static double[][] Transposed(IReadOnlyList<double[]> rows)
    {
        var columns = Array.ConvertAll(rows.Count == 0 ? [] : rows[0], _ => new double[rows.Count]);
        for (var i = 0; i < rows.Count; i++)
        {
            var row = rows[i];
            for (var j = 0; j < columns.Length; j++)
            {
                columns[j][i] = row[j];
            }
        }

        return columns;
    }
}
