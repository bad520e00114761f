using System.Globalization;
using System.Text.RegularExpressions;

namespace Plimsoll.SystemTests.Release;

/// <summary>
/// Compares the output that a page shows with what was printed. The page may wrap lines and leave lines out. Words and
/// dates must be the same, and numbers near, since their last digits differ between processors.
/// </summary>
internal static class ShownOutput
{
    private const double Tolerance = 0.1;
    private const string Omission = "...";
    private const string DateOrNumberOrWord = @"\d{4}-\d\d-\d\d[\dTZ:]*|\d+(\.\d+)?(e-?\d+)?|[^\s\d]+";

    /// <returns>The first shown line that was not printed after the one before it; null if all were.</returns>
    public static string FirstMissing(string shown, string printed)
    {
        var rest = WordsOf(printed);
        foreach (var line in shown.Split('\n').Where(line => line != Omission))
        {
            var words = WordsOf(line);
            var start = IndexOf(words, rest);
            if (start < 0)
            {
                return line;
            }

            rest = rest[(start + words.Length)..];
        }

        return null;
    }

    private static string[] WordsOf(string text) =>
        [.. Regex.Matches(text, DateOrNumberOrWord).Select(match => match.Value)];

    private static int IndexOf(string[] words, string[] text)
    {
        for (var start = 0; start + words.Length <= text.Length; start++)
        {
            if (words.Zip(text.Skip(start), AreAlike).All(alike => alike))
            {
                return start;
            }
        }

        return -1;
    }

    private static bool AreAlike(string shown, string printed)
    {
        if (shown == printed)
        {
            return true;
        }

        return double.TryParse(shown, CultureInfo.InvariantCulture, out var expected)
            && double.TryParse(printed, CultureInfo.InvariantCulture, out var actual)
            && Math.Abs(actual - expected) <= Tolerance * expected;
    }
}
