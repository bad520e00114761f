namespace Plimsoll.Statistics.Numerics;

/// <summary>Reshapes samples.</summary>
internal static class Rows
{
    /// <summary>At most this many of the values, evenly spread. An array that is short enough is not copied.</summary>
    public static T[] Thinned<T>(T[] values, int most)
    {
        if (values.Length <= most)
        {
            return values;
        }

        return [.. Enumerable.Range(0, most).Select(i => values[(int)((long)i * values.Length / most)])];
    }

    /// <summary>Turns points into coordinates, or coordinates into points.</summary>
    public static double[][] Transposed(IReadOnlyList<double[]> rows) => Transposed(rows.Count, i => rows[i]);

    /// <summary>The same for rows that are made one at a time. The first row is asked for twice.</summary>
    public static double[][] Transposed(int count, Func<int, double[]> rowAt)
    {
        if (count == 0)
        {
            return [];
        }

        var columns = Array.ConvertAll(rowAt(0), _ => new double[count]);
        for (var i = 0; i < count; i++)
        {
            var row = rowAt(i);
            for (var j = 0; j < columns.Length; j++)
            {
                columns[j][i] = row[j];
            }
        }

        return columns;
    }
}
