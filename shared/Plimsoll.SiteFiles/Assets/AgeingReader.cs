using System.Text.RegularExpressions;
using Plimsoll.Common;
using Plimsoll.Domain.Assets;
using Plimsoll.Reliability.Structures;
using Plimsoll.SiteFiles.Structures;
using Plimsoll.SiteFiles.Yaml;

namespace Plimsoll.SiteFiles.Assets;

/// <summary>Reads the keys of an asset's life, and gives its formulas their 'age'.</summary>
internal static partial class AgeingReader
{
    private const long LongestLife = 100 * Duration.Year;

    // The age of a structure until it is given that of a time. Only its effect on the signs of terms matters.
    private const double UsualLifeYears = 25;

    // The blocks whose keys are names that formulas can use.
    private static readonly string[] NamingKeys = ["formulas", "responses", "motions"];

    private static readonly string[] FormulaKeys = ["limit_states", "formulas", "network"];

    public static string[] Keys { get; } = ["in_service", "design_life", "survival_credit"];

    /// <summary>The variable 'age'; null if no formula names it, or if the site file has an 'age' of its own.</summary>
    /// <param name="asset">The asset's block.</param>
    /// <param name="takenNames">The names of the sea state and of the asset's variables, by slot.</param>
    public static StructureVariable? AgeVariable(Block asset, string[] takenNames)
    {
        bool Defines(string key) => asset[key]?.Node is Mapping names && names.ValuesOf(Ageing.AgeName).Any();
        if (takenNames.Contains(Ageing.AgeName) || NamingKeys.Any(Defines))
        {
            asset["in_service"]
                ?.Warn("the asset has an 'age' of its own, so its formulas do not get the age since in_service.");
            return null;
        }

        var user = FormulaKeys.Select(key => asset[key]).FirstOrDefault(setting => NamesAge(setting?.Node));
        if (user is null)
        {
            return null;
        }

        var life = Duration.Parse(asset["design_life"]?.RawText ?? "");
        return new StructureVariable(Ageing.AgeName, takenNames.Length, user.Line)
        {
            Constant = (double?)life / Duration.Year ?? UsualLifeYears,
        };
    }

    /// <param name="block">The asset's block.</param>
    /// <param name="ageSlot">The slot of its <see cref="AgeVariable"/>, if it has one.</param>
    /// <param name="structure">Its limit states.</param>
    public static Ageing Read(Block block, int? ageSlot, Structure structure)
    {
        var isAgeRead = ageSlot is { } slot && (structure.Reads.Contains(slot) || NamesAge(block["formulas"]?.Node));
        var needsDate = isAgeRead || block.Has("survival_credit") || block.Has("details");
        var inService = (needsDate ? block.Required("in_service", "1995-06-01") : block["in_service"])?.Time();
        var designLife = block["design_life"]?.Seconds(Duration.Year, LongestLife);
        return new Ageing(inService, designLife, inService is null ? null : ageSlot)
        {
            Credit = ReadCredit(block, inService),
        };
    }

    [GeneratedRegex(@"\bage\b")]
    private static partial Regex AgeWord();

    private static bool NamesAge(YamlNode? node) =>
        node switch
        {
            Scalar { Text: { } text } => text.Contains(Ageing.AgeName, StringComparison.Ordinal)
                && AgeWord().IsMatch(text),
            Sequence list => list.Items.Exists(NamesAge),
            Mapping mapping => mapping.Entries.Exists(entry => NamesAge(entry.Value)),
            _ => false,
        };

    private static SurvivalCredit? ReadCredit(Block asset, long? inService)
    {
        if (asset["survival_credit"] is not { } setting)
        {
            return null;
        }

        if (asset.Has("network"))
        {
            setting.Fault("cannot be given with a network, whose components may have failed unseen. Remove it.");
        }

        var block = setting.Block("undamaged_on", "sea_error");
        var undamagedOn = block.Required("undamaged_on", "2024-05-01")?.Time();
        var seaError = block.Required("sea_error", "0.1")?.Between(0, 0.5);
        if (undamagedOn <= inService)
        {
            block["undamaged_on"]!.Fault("must be after in_service.");
        }

        return undamagedOn is null || seaError is null ? null : new SurvivalCredit(undamagedOn.Value, seaError.Value);
    }
}
