namespace Plimsoll.Statistics.Vines;

/// <summary>Sets of columns, held as a bit for each column.</summary>
internal static class ColumnMask
{
    public static long Single(int column) => 1L << column;

    public static long From(int[] columns)
    {
        var mask = 0L;
        foreach (var column in columns)
        {
            mask |= Single(column);
        }

        return mask;
    }

    public static bool Contains(long mask, int column) => (mask & Single(column)) != 0;

    public static bool IsSubset(long part, long whole) => (part & ~whole) == 0;
}
