namespace Plimsoll.Feeds;

/// <summary>A line of a file that could not be read, in whole or in part.</summary>
internal readonly record struct DamagedLine(int Line, string Cause);

/// <summary>
/// The lines and fields of a file that could not be read. All are counted, and the first few are named.
/// </summary>
internal sealed class Damage
{
    private const int MostNamed = 20;

    private readonly List<DamagedLine> named = [];

    /// <summary>How many lines were skipped.</summary>
    public int Lines { get; private set; }

    /// <summary>How many single fields were skipped.</summary>
    public int Fields { get; private set; }

    public IReadOnlyList<DamagedLine> Named => named;

    /// <summary>The counts of several files together. It names no lines, since each file names its own.</summary>
    public static Damage Total(IEnumerable<Damage> parts) =>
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

    /// <summary>One warning for each named line, and one for the rest.</summary>
    public IEnumerable<string> Warnings(string file)
    {
        foreach (var (line, cause) in named.OrderBy(damaged => damaged.Line))
        {
            yield return $"{file}:{line}: {cause}";
        }

        var unnamed = Lines + Fields - named.Count;
        if (named.Count > 0 && unnamed > 0)
        {
            yield return $"{file}: {unnamed} more damaged lines or fields were skipped.";
        }
    }

    private void Name(int line, string cause)
    {
        if (named.Count < MostNamed)
        {
            named.Add(new DamagedLine(line, cause));
        }
    }
}
