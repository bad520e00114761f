using Plimsoll.Common;
using Plimsoll.Domain.Feeds;
using Plimsoll.Domain.Figures;
using Plimsoll.Domain.Sea;
using Plimsoll.Feeds.Tables;
using Plimsoll.Feeds.Text;
using Plimsoll.Reliability.Expressions;
using Plimsoll.SiteFiles.Yaml;

namespace Plimsoll.SiteFiles;

/// <summary>Reads a 'columns:' mapping, in a site file or in a file of its own.</summary>
internal static class ColumnsReader
{
    private const string Example = "hs: {column: Wave height, unit: ft}";

    /// <summary>
    /// The name of each variable of a site. A mapping's keys that are not ours are the user's own variables, in their order of
    /// appearance. A place that none has taken has an empty name.
    /// </summary>
    public static string[] Names(IEnumerable<YamlNode> mappings)
    {
        var own = mappings
            .OfType<Mapping>()
            .SelectMany(mapping => mapping.Entries)
            .Select(entry => entry.Key.Text ?? "")
            .Where(IsOwnName)
            .Distinct();
        return
        [
            .. SeaVariables
                .Standard.Concat(own)
                .Concat(Enumerable.Repeat("", SeaVariables.All.Length))
                .Take(SeaVariables.All.Length),
        ];
    }

    /// <summary>The mapping of a file that holds one, or a site file's own or its first feed's, and the names of the variables.</summary>
    /// <exception cref="BadInputException">It has none, or has faults.</exception>
    public static (ColumnMap Map, string[] Names) ReadFile(string path)
    {
        var text = TextFile.Read(path, SiteFile.MaxBytes).Text;
        var faults = new Faults(path);
        if (YamlTree.Parse(text, faults) is not Mapping root || root.Entries.Any(entry => entry.Key.Text == "site"))
        {
            var site = SiteFile.Parse(path, text).Accept(_ => { });
            return (site.Files.Map, site.Names);
        }

        var setting = new Setting(root, "", root.Line, faults).Block("columns").Required("columns", $"{{{Example}}}");
        var names = Names(setting is null ? [] : [setting.Node]);
        var map = setting is null ? ColumnMap.None : Read(setting, names);
        return faults.Count == 0 ? (map, names) : throw new BadInputException(string.Join('\n', faults.Errors));
    }

    public static ColumnMap Read(Setting setting, string[] names)
    {
        var map = new ColumnMap();
        foreach (var (key, value) in setting.Entries(100, Example))
        {
            if (key == "time")
            {
                map = ReadTime(value, map);
            }
            else if (key.Length == 0 || Array.IndexOf(names, key) is not (>= 0 and var slot))
            {
                value.Fault(
                    IsOwnName(key)
                        ? $"is one too many: a site has at most {SeaVariables.All.Length - SeaVariables.Standard.Length} variables of its own."
                        : $"is not a variable, nor a name that one of your own can have. {Spelling.Suggest(key, SeaVariables.Standard)}"
                );
            }
            else
            {
                var block = value.Node is Mapping ? value.Block("column", "unit") : null;
                var column =
                    block is not null ? block.Required("column", "Wave height")?.Text()
                    : value.Node is Scalar { Text: null } ? null
                    : value.Text("a column's heading");
                var unit = block?["unit"]?.Matching(
                    text => Units.Into((SeaVariable)slot, text) is not null,
                    $"a unit of {key}, such as {((SeaVariable)slot).Unit()}"
                );
                map.Variables[(SeaVariable)slot] = new ColumnChoice(column, unit);
            }
        }

        return map;
    }

    // A slip of the pen in one of our names must not quietly become a new variable.
    private static bool IsOwnName(string key) =>
        key.Length <= 40
        && ExpressionParser.IsName(key)
        && key is not ("time" or "asset" or "status" or "site" or "source" or "pi" or "observed_at")
        && !Array.Exists(
            [
                "pf_",
                "own_",
                "weather_window",
                "pipe_pf",
                "pipe_resilience",
                Catalogue.RiserDamage.Column,
                Catalogue.RiserYearsLeft.Column,
                "gaidai_",
                "fatigue_",
                Catalogue.DamageOf.Column,
            ],
            prefix => key.StartsWith(prefix, StringComparison.Ordinal)
        )
        && !SiteColumns.Common.Contains(key, StringComparer.OrdinalIgnoreCase)
        && VariableNames.In(Heading.Of(key)) is null
        && (key.Length < 6 || Spelling.Nearest(key, SeaVariables.Standard) is null);

    private static ColumnMap ReadTime(Setting setting, ColumnMap map)
    {
        static string[] Headings(Setting? column) =>
            column is null
                ? []
                :
                [
                    .. (column.Node is Sequence ? column.Items(6, fewest: 1) : [column])
                        .Select(item => item.Text("a column's heading"))
                        .OfType<string>(),
                ];

        if (setting.Node is not Mapping)
        {
            return map with { Time = Headings(setting) };
        }

        var block = setting.Block("column", "zone", "order");
        var zone = block["zone"]
            ?.Matching(text => TimeZones.Parse(text) is not null, "a time zone such as UTC, Europe/Oslo or '+01:00'");
        return map with
        {
            Time = Headings(block["column"]),
            Zone = zone is null ? null : TimeZones.Parse(zone),
            Order = block["order"]?.OneOf("day_first", "month_first") is { } order
                ? (order == "day_first" ? DateOrder.DayFirst : DateOrder.MonthFirst)
                : null,
        };
    }
}
