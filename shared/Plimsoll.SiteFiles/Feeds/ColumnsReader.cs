using Plimsoll.Domain.Feeds;
using Plimsoll.Domain.Sea;
using Plimsoll.Feeds.Tables;
using Plimsoll.Reliability.Expressions;
using Plimsoll.SiteFiles.Yaml;

namespace Plimsoll.SiteFiles.Feeds;

/// <summary>Reads a 'columns:' mapping, in a site file or in a file of its own.</summary>
internal static class ColumnsReader
{
    public const string Example = "hs: {column: Wave height, unit: ft}";

    private const int MaxEntries = 100;

    // From the year to the second.
    private const int MaxTimeColumns = 6;

    public static ColumnMap Read(Setting setting, string[] seaNames)
    {
        var map = new ColumnMap();
        foreach (var (key, value) in setting.Entries(MaxEntries, Example))
        {
            if (key == "time")
            {
                map = ReadTime(value, map);
            }
            else if (key.Length > 0 && seaNames.Contains(key))
            {
                var variable = (SeaVariable)Array.IndexOf(seaNames, key);
                map.Variables[variable] = ReadChoice(value, variable, key);
            }
            else
            {
                value.Fault(WhyNoVariable(key));
            }
        }

        return map;
    }

    private static string WhyNoVariable(string key)
    {
        if (SeaVariableNames.CanBeOwn(key))
        {
            return $"is one too many: a site has at most {SeaVariables.MaxOwn} variables of its own.";
        }

        var suggestion = Spelling.Suggest(key, SeaVariables.Standard);
        return $"is not a variable, nor a name that one of your own can have. {suggestion}";
    }

    private static ColumnChoice ReadChoice(Setting setting, SeaVariable variable, string name)
    {
        if (setting.Node is not Mapping)
        {
            return new ColumnChoice(setting.IsNull ? null : ReadHeading(setting));
        }

        var block = setting.Block("column", "unit", "east", "north", "direction", "height");
        var isOfFlow = variable is >= SeaVariable.WindSpeed and <= SeaVariable.CurrentDir;
        var isVector = isOfFlow && (block.Has("east") || block.Has("north"));
        var isWindSpeed = variable is SeaVariable.WindSpeed or SeaVariable.WindGust;
        block.Refuse(isOfFlow ? [] : ["east", "north"], "is only for the wind and the current.");
        block.Refuse(isVector ? ["column"] : [], "cannot stand beside east and north.");
        block.Refuse(variable.IsDirection() && !isVector ? [] : ["direction"], "is only for a column of directions.");
        block.Refuse(isWindSpeed ? [] : ["height"], "is only for wind_speed and wind_gust.");

        var measured = isVector ? SeaVariable.WindSpeed : variable;
        var column = isVector ? block.Required("east", "u10") : block.Required("column", "Wave height");
        var unit = block["unit"]
            ?.Matching(
                text => Units.FindConversion(measured, text) is not null,
                $"a unit of {name}, such as {measured.Unit()}"
            );
        return new ColumnChoice(column?.Text(), unit)
        {
            North = isVector ? block.Required("north", "v10")?.Text() : null,
            Convention = ReadConvention(block["direction"]),
            Height = AnemometerReader.ReadHeight(block["height"]),
        };
    }

    private static DirectionConvention? ReadConvention(Setting? setting) =>
        setting?.OneOf("from", "towards", "cartesian") is { } text
            ? Enum.Parse<DirectionConvention>(text, ignoreCase: true)
            : null;

    private static ColumnMap ReadTime(Setting setting, ColumnMap map)
    {
        if (setting.Node is not Mapping)
        {
            return map with { Time = ReadHeadings(setting) };
        }

        var block = setting.Block("column", "zone", "order");
        var zone = ReadZone(block["zone"]);
        return map with { Time = ReadHeadings(block["column"]), Zone = zone, Order = ReadOrder(block["order"]) };
    }

    private static ClockZone? ReadZone(Setting? setting)
    {
        var zone = setting?.Matching(
            text => TimeZones.Parse(text) is not null,
            "a time zone such as UTC, Europe/Oslo or '+01:00'"
        );
        return zone is null ? null : TimeZones.Parse(zone);
    }

    private static DateOrder? ReadOrder(Setting? setting) =>
        setting?.OneOf("day_first", "month_first") switch
        {
            "day_first" => DateOrder.DayFirst,
            "month_first" => DateOrder.MonthFirst,
            _ => null,
        };

    private static string[] ReadHeadings(Setting? setting)
    {
        if (setting is null)
        {
            return [];
        }

        var items = setting.Node is Sequence ? setting.Items(MaxTimeColumns, fewest: 1) : [setting];
        return [.. items.Select(ReadHeading).OfType<string>()];
    }

    private static string? ReadHeading(Setting setting) => setting.Text("a column's heading");
}
