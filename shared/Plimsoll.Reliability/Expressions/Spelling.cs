namespace Plimsoll.Reliability.Expressions;

/// <summary>Suggests the name that was probably meant.</summary>
internal static class Spelling
{
    // Longer text is no name, and would be slow to compare.
    private const int LongestTyped = 100;

    // One edit is always allowed, and one more for each run of this many characters.
    private const int CharactersPerEdit = 5;

    // From this length, text also matches the names that begin with it.
    private const int ShortestPrefix = 3;

    /// <summary>"Did you mean 'x'?" when a known name is near, and otherwise the known names.</summary>
    public static string Suggest(string typed, IReadOnlyCollection<string> known)
    {
        if (Nearest(typed, known) is { } nearest)
        {
            return $"Did you mean '{nearest}'?";
        }

        return $"Use one of: {string.Join(", ", known.Where(name => name.Length > 0))}.";
    }

    /// <summary>The nearest known name within a few edits of the typed one, if there is one.</summary>
    public static string? Nearest(string typed, IEnumerable<string> known)
    {
        if (typed.Length > LongestTyped)
        {
            return null;
        }

        var lowerTyped = typed.ToLowerInvariant();
        var mostEdits = 1 + (typed.Length / CharactersPerEdit);
        string? nearest = null;
        var fewestEdits = int.MaxValue;
        foreach (var name in known)
        {
            var edits = EditDistance(lowerTyped, name.ToLowerInvariant());
            var isPrefix = typed.Length >= ShortestPrefix && name.StartsWith(lowerTyped, StringComparison.Ordinal);
            if ((edits <= mostEdits || isPrefix) && edits < fewestEdits)
            {
                nearest = name;
                fewestEdits = edits;
            }
        }

        return nearest;
    }

    /// <summary>The edits between two words. A swap of neighbours counts as one.</summary>
    private static int EditDistance(string a, string b)
    {
        // The edits between the first i characters of a and the first j of b.
        var edits = new int[a.Length + 1, b.Length + 1];
        for (var i = 0; i <= a.Length; i++)
        {
            for (var j = 0; j <= b.Length; j++)
            {
                if (i == 0 || j == 0)
                {
                    edits[i, j] = i + j;
                    continue;
                }

                var byInsertingOrDeleting = Math.Min(edits[i - 1, j], edits[i, j - 1]) + 1;
                var byReplacing = edits[i - 1, j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1);
                edits[i, j] = Math.Min(byInsertingOrDeleting, byReplacing);

                var endsAreSwapped = i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1];
                if (endsAreSwapped)
                {
                    edits[i, j] = Math.Min(edits[i, j], edits[i - 2, j - 2] + 1);
                }
            }
        }

        return edits[a.Length, b.Length];
    }
}
