namespace Plimsoll.Feeds.Tables;

/// <summary>The numbers that loggers and providers write for a missing value.</summary>
internal static class MissingMarks
{
    private static readonly double[] Positive = [99, 99.9, 99.99, 999, 999.9, 999.99, 6999, 7999, 9999, 9999.9];
    private static readonly double[] Large = [9999.99, 32767, 99999, 999999];

    private static readonly double[] All =
    [
        .. Positive.Concat(Large).SelectMany(mark => new[] { mark, -mark }),
        -9,
        -999.25,
        -32768,
    ];

    public static bool Contains(double number) => All.AsSpan().Contains(number);
}
