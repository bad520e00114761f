using Plimsoll.Domain.Sea;
using Plimsoll.Feeds.Meanings;
using Plimsoll.Feeds.Text;

namespace Plimsoll.Feeds.Tables;

/// <summary>
/// A provider's columns of quality flags. IOOS, CDIP, Copernicus and IMOS all fail a value with 4, and mark it as
/// missing with 9. A 3 is bad to Copernicus, and only suspect to the others.
/// </summary>
internal sealed class FlagColumns
{
    private const int ProbablyBad = 3;
    private const int Bad = 4;
    private const int Missing = 9;

    // What the key of a flag's heading has beside that of its variable, the longer ones first.
    private static readonly string[] Marks = (
        "qartodaggregate aggregatequalityflag qualitycontrol qualityflag flagprimary qcagg qcflag"
        + " qartod quality flag qc"
    ).Split(' ');

    private static readonly string[] BadWords = ["bad", "fail", "failed", "erroneous", "invalid", "rejected"];

    private readonly List<FlagColumn> columns = [];

    public FlagColumns(Table table, List<SeaColumn> used)
    {
        foreach (var (column, heading) in table.Headings.Index())
        {
            if (used.Exists(each => each.Reads(column)) || SubjectOf(heading.Key) is not { } subject)
            {
                continue;
            }

            var own = used.FindAll(each => IsOfColumn(table, each, subject));
            var flagged = own.Count > 0 ? own : used.FindAll(each => IsOfGroup(table, each, subject));

            // Copernicus names its variables by codes in capitals.
            var isOfCopernicus = own.Count > 0 && heading.Name is [.. var code, '_', _, _] && !code.Any(char.IsLower);
            if (flagged.Count > 0)
            {
                var mask = Observation.MaskOf([.. flagged.Select(each => each.Variable)]);
                columns.Add(new FlagColumn(column, mask, isOfCopernicus ? ProbablyBad : Bad, IsOwn: own.Count > 0));
            }
        }
    }

    public bool IsEmpty => columns.Count == 0;

    /// <summary>Whether a flag that is given in words, such as "bad_data", rejects its value.</summary>
    public static bool SaysBad(string flag) => Heading.SplitWords(flag).Any(BadWords.Contains);

    public bool Has(int column) => columns.Exists(flags => flags.Index == column);

    /// <summary>A row's <see cref="Observation.FlaggedByProvider"/>.</summary>
    public int Read(TableRow row)
    {
        var mask = 0;
        foreach (var column in columns)
        {
            mask |= column.Rejects(row[column.Index]) ? column.Mask : 0;
        }

        return mask;
    }

    /// <returns>The key of what the flag is about, which is empty for the whole row; null if it is no flag.</returns>
    private static string? SubjectOf(string key)
    {
        if (Array.Find(Marks, mark => key.EndsWith(mark, StringComparison.Ordinal)) is { } ending)
        {
            return key[..^ending.Length];
        }

        var start = Array.Find(Marks, mark => key.StartsWith(mark, StringComparison.Ordinal));
        return start is null ? null : key[start.Length..];
    }

    private static bool IsOfColumn(Table table, SeaColumn column, string subject) =>
        table.Headings[column.Source.Index].Key == subject
        || (column.North is { } north && table.Headings[north.Index].Key == subject);

    private static bool IsOfGroup(Table table, SeaColumn column, string subject)
    {
        var meaning = new Meaning(column.Variable);
        return subject switch
        {
            "" or "data" => true,
            "wave" or "waves" => meaning.IsOfWaves,
            "wind" => meaning.IsOfWind,
            "current" or "acm" => column.Variable is SeaVariable.CurrentSpeed or SeaVariable.CurrentDir,

            // As hs_qc is of hs_ft. A flag of another column that has the same variable is not of this one.
            _ => !table.Has(subject) && VariableNames.Find([subject])?.Variable == column.Variable,
        };
    }

    /// <param name="Index">The column.</param>
    /// <param name="Mask">The variables that it judges.</param>
    /// <param name="LeastBad">The lowest flag that fails.</param>
    /// <param name="IsOwn">
    /// Whether it is of one column. A 9 for a whole row may mean that any of its values is missing.
    /// </param>
    private sealed record FlagColumn(int Index, int Mask, int LeastBad, bool IsOwn)
    {
        public bool Rejects(string cell)
        {
            if (cell is "" or "0" or "1")
            {
                return false;
            }

            return Fields.TryNumber(cell, out var flag)
                ? (flag >= LeastBad && flag <= Bad) || (IsOwn && flag == Missing)
                : SaysBad(cell);
        }
    }
}
