namespace Plimsoll.Reliability.Expressions;

/// <summary>Suggests the name that was probably meant.</summary>
internal static class Spelling
{
    /// <summary>"Did you mean 'x'?" when a known name is near, and otherwise the known names.</summary>
    public static string Suggest(string typed, IReadOnlyCollection<string> known) =>
        Nearest(typed, known) is { } nearest
            ? $"Did you mean '{nearest}'?"
            : $"Use one of: {string.Join(", ", known.Where(name => name.Length > 0))}.";

    /// <summary>The known name within a few slips of the typed one, if there is one.</summary>
    public static string? Nearest(string typed, IEnumerable<string> known)
    {
        var lower = typed.ToLowerInvariant();
        return typed.Length > 100
            ? null
            : known
                .Select(name => (Name: name, Slips: Distance(lower, name.ToLowerInvariant())))
                .Where(near =>
                    near.Slips <= 1 + (typed.Length / 5)
                    || (typed.Length >= 3 && near.Name.StartsWith(lower, StringComparison.Ordinal))
                )
                .OrderBy(near => near.Slips)
                .FirstOrDefault()
                .Name;
    }

    // Edits between two words, a swap of neighbours counting as one.
    private static int Distance(string a, string b)
    {
        var cost = new int[a.Length + 1, b.Length + 1];
        for (var i = 0; i <= a.Length; i++)
        {
            for (var j = 0; j <= b.Length; j++)
            {
                cost[i, j] =
                    i == 0 || j == 0
                        ? i + j
                        : Math.Min(
                            Math.Min(cost[i - 1, j], cost[i, j - 1]) + 1,
                            cost[i - 1, j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1)
                        );
                if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                {
                    cost[i, j] = Math.Min(cost[i, j], cost[i - 2, j - 2] + 1);
                }
            }
        }

        return cost[a.Length, b.Length];
    }
}
