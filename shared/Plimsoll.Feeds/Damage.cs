namespace Plimsoll.Feeds;

/// <summary>The lines and fields of a file that could not be read. All are counted, and the first few are named.</summary>
internal sealed class Damage
{
    private const int MostNamed = 20;

    private readonly List<(int Line, string Cause)> named = [];

    public int Lines { get; private set; }

    public int Fields { get; private set; }

    public IReadOnlyList<(int Line, string Cause)> Named => named;

    /// <summary>The counts of several files together. Their places are named by each.</summary>
    public static Damage Counting(IEnumerable<Damage> parts) =>
        new() { Lines = parts.Sum(part => part.Lines), Fields = parts.Sum(part => part.Fields) };

    public void SkipLine(int line, string cause)
    {
        Lines++;
        Name(line, cause);
    }

    public void SkipField(int line, string cause)
    {
        Fields++;
        Name(line, cause);
    }

    /// <summary>One warning for each named place, and one for the rest.</summary>
    public IEnumerable<string> Warnings(string file) =>
        named
            .OrderBy(place => place.Line)
            .Select(place => $"{file}:{place.Line}: {place.Cause}")
            .Concat(
                named.Count > 0 && Lines + Fields > named.Count
                    ? [$"{file}: {Lines + Fields - named.Count} more damaged lines or fields were skipped."]
                    : []
            );

    private void Name(int line, string cause)
    {
        if (named.Count < MostNamed)
        {
            named.Add((line, cause));
        }
    }
}
