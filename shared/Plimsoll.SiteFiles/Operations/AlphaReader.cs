using Plimsoll.Common;
using Plimsoll.Domain.Operations;
using Plimsoll.Domain.Sea;
using Plimsoll.SiteFiles.Yaml;

namespace Plimsoll.SiteFiles.Operations;

/// <summary>Reads an alpha factor: a number, or a table by planned time and design wave height.</summary>
internal static class AlphaReader
{
    private const int MaxHeights = 20;
    private const int MaxTimes = 20;
    private const string Example = "{hs: [1, 2, 4], 12h: [0.6, 0.7, 0.8], 24h: [0.55, 0.65, 0.75]}";

    /// <param name="setting">The value of 'alpha'.</param>
    /// <param name="planned">The operation's planned time in seconds.</param>
    /// <param name="limits">The operation's limits.</param>
    public static AlphaFactor? Read(Setting setting, long planned, WorkLimit[] limits)
    {
        if (!Array.Exists(limits, limit => limit.Variables.Contains(SeaVariable.Hs)))
        {
            setting.Fault("scales the limit of hs, but no limit of the operation reads hs.");
            return null;
        }

        if (setting.Node is not Mapping)
        {
            return Factor(setting) is { } factor ? AlphaFactor.Constant(factor) : null;
        }

        var alpha = ReadTable(setting, planned);
        if (alpha is not null)
        {
            CheckReach(setting, alpha.Heights[0], limits);
        }

        return alpha;
    }

    private static double? Factor(Setting setting) =>
        setting.Number(factor => factor is > 0 and <= 1, "a factor above 0 and up to 1, such as 0.75");

    private static AlphaFactor? ReadTable(Setting setting, long planned)
    {
        var faultsBefore = setting.Faults.Count;
        var entries = setting.Entries(MaxTimes + 1, Example, fewest: 2);
        if (entries.FirstOrDefault(entry => entry.Key == "hs").Value is not { } columns)
        {
            setting.Fault($"must list its design wave heights under 'hs', as in '{Example}'.");
            return null;
        }

        double[] heights = [.. columns.Items(MaxHeights, fewest: 1).Select(item => item.Positive() ?? 0)];
        var rows = new SortedDictionary<long, double[]>();
        foreach (var (key, row) in entries.Where(entry => entry.Key != "hs" && heights.Length > 0))
        {
            double[] factors = [.. row.Items(heights.Length, fewest: heights.Length).Select(item => Factor(item) ?? 0)];
            if (Duration.Parse(key) is not { } time || !rows.TryAdd(time, factors))
            {
                row.Fault("must be named by a planned time of its own, such as 12h.");
            }
        }

        return setting.Faults.Count > faultsBefore ? null : Choose(setting, heights, rows, planned);
    }

    private static AlphaFactor? Choose(
        Setting setting,
        double[] heights,
        SortedDictionary<long, double[]> rows,
        long planned
    )
    {
        if (rows.FirstOrDefault(row => row.Key >= planned).Value is not { } factors)
        {
            setting.Fault(
                $"ends at {Duration.Format(rows.Keys.Last())}, "
                    + $"but the operation's length is {Duration.Format(planned)}."
            );
            return null;
        }

        for (var column = 1; column < heights.Length; column++)
        {
            var width = heights[column] - heights[column - 1];
            var endSlope = factors[column] + (heights[column] * (factors[column] - factors[column - 1]) / width);
            if (width <= 0 || endSlope <= 0)
            {
                setting.Fault(
                    "must have heights that rise, and factors with which a higher limit allows a higher sea."
                );
                return null;
            }
        }

        return new AlphaFactor(heights, factors);
    }

    private static double? LeastWorkable(TableLimit table) =>
        table.Rows.SelectMany(row => row).Where(hs => hs > 0).Min();

    // Factors fall with the wave height, so holding the first column would allow too much below it.
    private static void CheckReach(Setting setting, double firstHeight, WorkLimit[] limits)
    {
        foreach (var limit in limits)
        {
            var least = limit switch
            {
                LevelLimit { Variable: SeaVariable.Hs } level => level.Highest,
                TableLimit { Variable: SeaVariable.Hs } table => LeastWorkable(table),
                _ => null,
            };
            if (least < firstHeight)
            {
                setting.Fault(
                    $"begins at {firstHeight} m, and has no factor for the limit of {least} m. Add a column."
                );
            }
        }
    }
}
