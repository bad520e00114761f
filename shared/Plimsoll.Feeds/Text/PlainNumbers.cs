using System.Runtime.CompilerServices;

namespace Plimsoll.Feeds.Text;

/// <summary>
/// Reads a line of nothing but plain decimals, as nearly all of NDBC's and of data loggers' are. It is several times as
/// fast as <see cref="Fields"/>, to which any other line is left.
/// </summary>
internal static class PlainNumbers
{
    /// <summary>What <see cref="Read"/> returns for a line that is not plain.</summary>
    public const int NotPlain = -1;

    // Whole numbers of this many digits and their powers of ten are exact, so the quotient is what double.Parse gives.
    private const int MostDigits = 15;

    private const string MissingMark = "MM";

    private static ReadOnlySpan<double> PowersOfTen =>
        [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15];

    /// <summary>Reads the decimals between the separators of a line. NDBC's MM is read as NaN.</summary>
    /// <returns>How many there are; <see cref="NotPlain"/> if the line holds anything else, or too many.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int Read(ReadOnlySpan<char> line, Span<double> numbers, char separator = Fields.WhiteSpace)
    {
        var count = 0;
        for (var at = 0; (uint)at < (uint)line.Length; at++)
        {
            var first = line[at];
            if (first == ' ' && separator == Fields.WhiteSpace)
            {
                continue;
            }

            if (first is '-' or '+')
            {
                at++;
            }

            if (!TryReadDigits(line, ref at, out var value))
            {
                if (first != MissingMark[0] || !line[at..].StartsWith(MissingMark))
                {
                    return NotPlain;
                }

                at += MissingMark.Length;
            }

            var endsField = at == line.Length || line[at] == separator;
            if (!endsField || count == numbers.Length)
            {
                return NotPlain;
            }

            numbers[count++] = first == '-' ? -value : value;
        }

        return count;
    }

    // Moves past digits with at most one decimal point. The value is NaN if there are none, or too many.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool TryReadDigits(ReadOnlySpan<char> line, ref int at, out double value)
    {
        var start = at;
        var whole = 0L;
        var point = -1;

        // An unsigned comparison tests both ends of a range at once, which also spares the check of the index.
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

        var digits = point < 0 ? at - start : at - start - 1;
        if (digits is < 1 or > MostDigits)
        {
            value = double.NaN;
            return false;
        }

        value = point < 0 ? whole : whole / PowersOfTen[at - point - 1];
        return true;
    }
}
