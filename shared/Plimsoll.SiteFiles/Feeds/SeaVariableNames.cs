using Plimsoll.Domain.Figures;
using Plimsoll.Domain.Sea;
using Plimsoll.Feeds.Meanings;
using Plimsoll.Reliability.Expressions;
using Plimsoll.SiteFiles.Yaml;

namespace Plimsoll.SiteFiles.Feeds;

/// <summary>The names of a site's sea-state variables: the standard ones, and then the user's own.</summary>
internal static class SeaVariableNames
{
    private const int MaxLength = 40;

    // A shorter name is too easily near a standard one by chance.
    private const int ShortestCheckedForTypos = 6;

    // The fields of a row that are not numbers, and a constant of formulas.
    private static readonly string[] ReservedWords = ["time", "asset", "status", "site", "source", "pi", "observed_at"];

    private static readonly string[] ReservedPrefixes =
    [
        SeaVariables.OwnPrefix,
        // These groups of figures are reserved whole, so that they can grow.
        "pf_",
        "weather_window",
        "gaidai_",
        "fatigue_",
        // A figure that only some sites have is reserved at every site, so that adding a block never causes a clash.
        .. Catalogue.All.Where(figure => figure.Placement != Placement.EverySite).Select(figure => figure.Column),
    ];

    /// <summary>
    /// The name of each <see cref="SeaVariable"/>. The keys of 'columns:' mappings that are not standard names become
    /// the user's own variables, in their order of appearance. A slot that is left over has an empty name.
    /// </summary>
    public static string[] Collect(IEnumerable<YamlNode> mappings)
    {
        var ownNames = mappings
            .OfType<Mapping>()
            .SelectMany(mapping => mapping.Entries)
            .Select(entry => entry.Key.Text ?? "")
            .Where(CanBeOwn)
            .Distinct();
        var padded = ownNames.Concat(Enumerable.Repeat("", SeaVariables.MaxOwn));
        return [.. SeaVariables.Standard, .. padded.Take(SeaVariables.MaxOwn)];
    }

    /// <summary>A site's names without those of the slots that are left over.</summary>
    public static string[] InUse(string[] seaNames) => Array.FindAll(seaNames, name => name.Length > 0);

    /// <summary>Whether a user's own variable can have a name.</summary>
    public static bool CanBeOwn(string name) =>
        name.Length <= MaxLength && ExpressionParser.IsName(name) && !IsReserved(name) && !ResemblesStandard(name);

    private static bool IsReserved(string name) =>
        ReservedWords.Contains(name)
        || ReservedPrefixes.Any(prefix => name.StartsWith(prefix, StringComparison.Ordinal))
        || SiteColumns.Common.Contains(name, StringComparer.OrdinalIgnoreCase);

    // A synonym or a misspelling of a standard name must not quietly become a new variable.
    private static bool ResemblesStandard(string name)
    {
        if (VariableNames.IsSynonym(name))
        {
            return true;
        }

        return name.Length >= ShortestCheckedForTypos && Spelling.Nearest(name, SeaVariables.Standard) is not null;
    }
}
