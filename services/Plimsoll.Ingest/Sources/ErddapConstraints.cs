using System.Globalization;
using Plimsoll.Ingest.Sources.Kinds;

namespace Plimsoll.Ingest.Sources;

/// <summary>
/// A feed's 'where' as part of a query. ERDDAP wants quotes for a column of text and refuses them for one of numbers,
/// and a value such as 44034 may be either. So such a value is sent one way, and the other way if the server objects.
/// </summary>
internal sealed class ErddapConstraints
{
    private readonly ErddapConstraint[] constraints;

    // The columns whose values could be numbers, and a bit for each that is not sent in its usual way.
    private readonly string[] doubtful;
    private int flipped;

    public ErddapConstraints(ErddapConstraint[] constraints)
    {
        this.constraints = constraints;
        doubtful =
        [
            .. constraints.Where(constraint => IsNumber(constraint.Value)).Select(constraint => constraint.Column),
        ];
        Identity = Query;
    }

    /// <summary>The constraints as they are first sent. Stored bookmarks depend on this exact text.</summary>
    public string Identity { get; }

    public string Query => string.Concat(constraints.Select(Term));

    /// <summary>Changes the quotes, if that is what the server's refusal is about.</summary>
    /// <returns>Whether the query is worth sending again.</returns>
    public bool TryMend(string refusal)
    {
        if (doubtful.Length == 0 || !refusal.Contains("double quotes", StringComparison.Ordinal))
        {
            return false;
        }

        // If the server does not name the constraint, the next combination is tried.
        var named = Array.FindIndex(doubtful, column =>
            refusal.Contains($"Bad constraint: {column}=", StringComparison.Ordinal)
        );
        flipped = named >= 0 ? flipped ^ (1 << named) : (flipped + 1) % (1 << doubtful.Length);
        return true;
    }

    public override string ToString() =>
        string.Join(" and ", constraints.Select(constraint => $"{constraint.Column} is {constraint.Value}"));

    private static bool IsNumber(string value) =>
        double.TryParse(value, NumberStyles.Float, CultureInfo.InvariantCulture, out _);

    private static string Quote(string text) => '"' + text.Replace("\\", "\\\\").Replace("\"", "\\\"") + '"';

    private string Term(ErddapConstraint constraint)
    {
        var isUsuallyNumber = constraint.Column is "depth" or "altitude" or "latitude" or "longitude" or "z";
        var index = Array.IndexOf(doubtful, constraint.Column);
        var isFlipped = index >= 0 && (flipped & (1 << index)) != 0;
        var value = isUsuallyNumber == isFlipped ? Quote(constraint.Value) : constraint.Value;
        return $"&{constraint.Column}={Uri.EscapeDataString(value)}";
    }
}
