using System.Text.RegularExpressions;
using Plimsoll.Domain.Sea;
using Plimsoll.Feeds.Meanings;

namespace Plimsoll.Feeds.Tables;

/// <summary>Qualifies a table's headings by what stands above them.</summary>
internal static partial class TitleQualifiers
{
    /// <param name="table">The table.</param>
    /// <param name="groups">The row above its header, which may name groups of columns such as "Swell".</param>
    /// <param name="lines">All lines above its header.</param>
    public static IEnumerable<Heading> Apply(Table table, TableRow groups, List<string> lines)
    {
        var saysTowards = lines.Exists(Towards().IsMatch);
        var group = "";
        foreach (var (column, heading) in table.Headings.Index())
        {
            // A merged cell has its text in its first column. Spaces do not show which column a word stands over.
            group = groups[column].Length > 0 && table.Separator != ' ' ? groups[column] : group;
            var meaning = HeadingMeaning.Read(heading);
            if (meaning is { IsOfWaves: true } && PartOfSea().IsMatch(group))
            {
                yield return heading with
                {
                    Doubt = $"it stands under '{group}', and is not of the whole sea",
                };
            }
            else if (
                saysTowards && meaning is { Variable: SeaVariable.WaveDir or SeaVariable.WindDir, Convention: null }
            )
            {
                yield return heading with
                {
                    Doubt = "a line above the header says that some directions are 'towards'",
                };
            }
            else
            {
                yield return heading;
            }
        }
    }

    [GeneratedRegex(
        "^(?:(?:primary |secondary )?swell(?: waves?| [0-9])?|wind[- ]?(?:sea|waves?))$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex PartOfSea();

    // A current is named by where it goes in any case.
    [GeneratedRegex(@"^(?!.*current).*direction.*\b(?:towards?|going[- ]to)\b", RegexOptions.IgnoreCase)]
    private static partial Regex Towards();
}
