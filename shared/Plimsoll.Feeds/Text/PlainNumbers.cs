using System.Runtime.CompilerServices;

namespace Plimsoll.Feeds.Text;

/// <summary>Reads a line of nothing but plain decimals, as NDBC and data loggers write nearly all, several times as fast as the general path, to which any other line is left.</summary>
internal static class PlainNumbers
{
    // Whole numbers of this many digits and their powers of ten are exact, so the quotient is what double.Parse would give.
    private const int MostDigits = 15;

    private static ReadOnlySpan<double> PowersOfTen =>
        [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15];

    /// <returns>How many decimals, or MM for NaN, stand between the separators of a line; -1 if it holds anything else, or too many.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int Read(ReadOnlySpan<char> line, Span<double> numbers, char separator = ' ')
    {
        var count = 0;
        for (var at = 0; (uint)at < (uint)line.Length; at++)
        {
            var first = line[at];
            if (first == ' ' && separator == ' ')
            {
                continue;
            }

            var whole = 0L;
            var start = at += first is '-' or '+' ? 1 : 0;
            var point = -1;
            for (; (uint)at < (uint)line.Length; at++)
            {
                var digit = (uint)(line[at] - '0');
                if (digit <= 9)
                {
                    whole = (10 * whole) + digit;
                }
                else if (line[at] == '.' && point < 0)
                {
                    point = at;
                }
                else
                {
                    break;
                }
            }

            var value =
                (uint)(at - start - (point < 0 ? 1 : 2)) < MostDigits
                    ? (point < 0 ? whole : whole / PowersOfTen[at - point - 1])
                    : double.NaN;
            if (double.IsNaN(value))
            {
                at += first == 'M' && line[at..].StartsWith("MM") ? 2 : line.Length + 1;
            }

            if (at > line.Length || (at < line.Length && line[at] != separator) || count == numbers.Length)
            {
                return -1;
            }

            numbers[count++] = first == '-' ? -value : value;
        }

        return count;
    }
}
