using Plimsoll.Common;
using Plimsoll.Domain.Operations;
using Plimsoll.Domain.Sea;
using Plimsoll.Feeds.Tables;
using Plimsoll.SiteFiles.Yaml;

namespace Plimsoll.SiteFiles.Operations;

/// <summary>Reads a limit that is a table by period and heading, from the site file or from a file beside it.</summary>
/// <param name="folder">The site file's folder.</param>
/// <param name="bow">Where the vessel's bow points, in degrees from true north; null if that is not given.</param>
internal sealed class LimitTableReader(string folder, double? bow)
{
    private const int MaxPeriods = 100;
    private const int MaxHeadings = 73;
    private const int MaxFileBytes = 1 << 20;
    private const double HalfTurn = 180;

    // Across a wider gap the limit of a beam sea would be taken from head and following seas.
    private const double WidestGap = 120;

    public static string[] Keys { get; } = ["tp", "tz", "heading", "values", "csv", "unit", "symmetric"];

    /// <returns>Null if it has a fault, which is recorded.</returns>
    public TableLimit? Read(string name, SeaVariable variable, Setting setting)
    {
        var faultsBefore = setting.Faults.Count;
        var block = setting.Block(Keys);
        var conversion = block["unit"] is { } unit ? Quantities.ConversionOf(unit.Text() ?? "", unit, variable) : null;
        var isSymmetric = block["symmetric"]?.OneOf("true", "false") == "true";
        var grid = block["csv"] is { } csv ? ReadFile(csv, block, name) : ReadLists(setting, block);
        if (grid is null || setting.Faults.Count > faultsBefore || !IsSound(grid, setting))
        {
            return null;
        }

        var toSi = conversion ?? Conversion.None;
        var rows = Array.ConvertAll(grid.Rows, row => Array.ConvertAll(row, toSi.Apply));
        var table = new TableLimit(name, variable, grid.Period, grid.Periods, Directions: [], rows);
        return grid.Headings.Length == 0 ? table : TurnToCompass(table, grid.Headings, isSymmetric, setting);
    }

    private static Grid? ReadLists(Setting setting, Block block)
    {
        if (!block.HasEither("tp", "tz"))
        {
            setting.Fault("must list its periods under either 'tp' or 'tz', as in '{tp: [6, 12], values: [2, 1.5]}'.");
            return null;
        }

        var periods = Numbers(block["tp"] ?? block["tz"]!, fewest: 2, MaxPeriods);
        var headings = block["heading"] is { } heading ? Numbers(heading, fewest: 2, MaxHeadings) : [];
        var hasBadAxis = periods.Length == 0 || (block.Has("heading") && headings.Length == 0);
        if (block.Required("values", "[2, 1.5]") is not { } values || hasBadAxis)
        {
            return null;
        }

        var rows = headings.Length == 0 ? [values] : values.Items(headings.Length, fewest: headings.Length);
        return new Grid(
            block.Has("tp") ? SeaVariable.Tp : SeaVariable.Tz,
            periods,
            headings,
            [.. rows.Select(row => Numbers(row, periods.Length, periods.Length))]
        );
    }

    private static double[] Numbers(Setting list, int fewest, int most) =>
        [.. list.Items(most, fewest).Select(item => item.Number() ?? 0)];

    private static Grid GridOf(string path, string name)
    {
        var columns = NumberTable.Read(path, null, MaxFileBytes).Names;
        bool Has(string column) => columns.Contains(column, StringComparer.OrdinalIgnoreCase);
        var period = Has("tz") && !Has("tp") ? SeaVariable.Tz : SeaVariable.Tp;
        var hasHeadings = Has("heading");
        string[] wanted = hasHeadings ? [name, period.Name(), "heading"] : [name, period.Name()];
        var table = NumberTable.Read(path, wanted, MaxFileBytes);
        if (table.Damage.Warnings(path).FirstOrDefault() is { } damage)
        {
            throw new BadInputException(damage);
        }

        double[] periods = [.. table.Rows.Select(row => row[1]).Distinct().Order()];
        var byHeading = table.Rows.GroupBy(row => hasHeadings ? row[2] : 0).OrderBy(rows => rows.Key).ToList();
        var isWhole = byHeading.TrueForAll(rows => rows.Select(row => row[1]).Order().SequenceEqual(periods));
        if (!isWhole || periods.Length is < 2 or > MaxPeriods || byHeading.Count > MaxHeadings)
        {
            throw new BadInputException(
                $"{path}: it needs one row for each of 2 to {MaxPeriods} periods, "
                    + $"at each of up to {MaxHeadings} headings."
            );
        }

        return new Grid(
            period,
            periods,
            hasHeadings ? [.. byHeading.Select(rows => rows.Key)] : [],
            [.. byHeading.Select(rows => rows.OrderBy(row => row[1]).Select(row => row[0]).ToArray())]
        );
    }

    private static bool IsSound(Grid grid, Setting setting)
    {
        var faultsBefore = setting.Faults.Count;
        if (grid.Periods[0] < 0 || grid.Periods.Zip(grid.Periods.Skip(1)).Any(pair => pair.Second <= pair.First))
        {
            setting.Fault("must have periods that rise, from 0 or more.");
        }

        var values = grid.Rows.SelectMany(row => row).ToList();
        if (values.Min() < 0)
        {
            setting.Fault("has a value below 0. Write 0 where no work can be done.");
        }
        else if (values.Max() == 0)
        {
            setting.Fault("has no value above 0, so the operation is never workable.");
        }

        return setting.Faults.Count == faultsBefore;
    }

    private Grid? ReadFile(Setting csv, Block block, string name)
    {
        block.Refuse(["tp", "tz", "heading", "values"], "cannot be given beside 'csv'.");
        try
        {
            return csv.PathFrom(folder) is { } path ? GridOf(path, name) : null;
        }
        catch (BadInputException error)
        {
            csv.Fault($"cannot be used: {error.Message}");
            return null;
        }
    }

    private TableLimit? TurnToCompass(TableLimit table, double[] headings, bool isSymmetric, Setting setting)
    {
        if (bow is null)
        {
            setting.Fault("goes by heading, so the operation needs the direction of the bow, such as 'heading: 270'.");
            return null;
        }

        var rows = new SortedDictionary<double, double[]>();
        foreach (var (heading, row) in headings.Zip(table.Rows))
        {
            foreach (var side in isSymmetric ? [heading, -heading] : new[] { heading })
            {
                var direction = SectorLimit.Wrapped(Math.Round(bow.Value + side, 6));
                if (!rows.TryAdd(direction, row) && !rows[direction].SequenceEqual(row))
                {
                    setting.Fault($"has two different rows for the heading {SectorLimit.Wrapped(side)}.");
                    return null;
                }
            }
        }

        double[] directions = [.. rows.Keys];
        var gaps = directions.Zip([.. directions[1..], directions[0] + (2 * HalfTurn)], (from, to) => to - from);
        if (gaps.Max() > WidestGap)
        {
            setting.Fault(
                $"has no heading over {gaps.Max()} degrees of the circle, and the most is {WidestGap}. "
                    + "Add headings, or 'symmetric: true' if port is like starboard."
            );
            return null;
        }

        return new TableLimit(table.Name, table.Variable, table.Period, table.Periods, directions, [.. rows.Values]);
    }

    /// <summary>A table as it was written, with a row for each heading, or one row and no heading.</summary>
    private sealed record Grid(SeaVariable Period, double[] Periods, double[] Headings, double[][] Rows);
}
