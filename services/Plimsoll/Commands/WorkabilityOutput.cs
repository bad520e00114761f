using Plimsoll.Common;
using Plimsoll.Publish.Results;
using Plimsoll.Studies.Planning;
using Cells = System.Collections.Generic.Dictionary<string, object?>;

namespace Plimsoll.Commands;

/// <summary>A study of workability as JSON and as CSV, which have the same names. Durations are in hours.</summary>
internal static class WorkabilityOutput
{
    private const int Digits = 7;

    public static object Json(string site, WorkRecord record, WorkabilityResult result) =>
        new
        {
            Site = site,
            First = IsoTime.Format(record.Start),
            Last = IsoTime.Format(record.TimeOf(record.Count - 1)),
            Operations = result.Operations.ToDictionary(
                operation => operation.Operation.Name,
                operation => new
                {
                    Hours = (double)operation.Operation.Length / Duration.Hour,
                    Broken = operation.Operation.LimitNames.Zip(operation.BrokenShares.Select(Number)).ToDictionary(),
                    Months = operation.Months.Select(CellsOf),
                }
            ),
            Campaigns = result.Campaigns.ToDictionary(
                plan => plan.Campaign.Name,
                plan => new
                {
                    Hours = plan.WorkHours,
                    Months = plan.Months.Select(month => new Cells(CellsOf(month))
                    {
                        ["waits"] = month.Waits.Select(CellsOf),
                    }),
                }
            ),
            Alpha = result.Alpha.Select(CellsOf),
            result.Warnings,
        };

    public static void WriteCsv(OutputFolder folder, WorkabilityResult result)
    {
        var operations = result.Operations.SelectMany(
            work => work.Months,
            (work, month) => Prefixed("operation", work.Operation.Name, CellsOf(month))
        );
        var campaigns = result.Campaigns.SelectMany(
            plan => plan.Months,
            (plan, month) => Prefixed("campaign", plan.Campaign.Name, CellsOf(month))
        );
        var waits = result.Campaigns.SelectMany(WaitRows);
        Write(folder, "workability.csv", operations);
        Write(folder, "campaigns.csv", campaigns);
        Write(folder, "campaign_waits.csv", waits);
        Write(folder, "alpha.csv", result.Alpha.Select(CellsOf));
    }

    private static IEnumerable<Cells> WaitRows(CampaignPlan plan) =>
        plan.Months.SelectMany(
            month => month.Waits,
            (month, wait) => Prefixed("campaign", plan.Campaign.Name, Prefixed("month", month.Month, CellsOf(wait)))
        );

    private static void Write(OutputFolder folder, string name, IEnumerable<Cells> rows)
    {
        static object? Flat(object? cell) => cell is List<string> words ? string.Join(' ', words) : cell;
        if (rows.ToList() is [var first, ..] all)
        {
            folder.WriteCsv(name, [first.Keys, .. all.Select(row => row.Values.Select(Flat))]);
        }
    }

    /// <summary>A row with one more column before its own.</summary>
    private static Cells Prefixed(string column, object value, Cells rest) => new(rest.Prepend(new(column, value)));

    private static double? Number(double value) => double.IsNaN(value) ? null : PublishedNumbers.Rounded(value, Digits);

    private static Cells CellsOf(MonthWorkability month)
    {
        var cells = new Cells { ["month"] = month.Month };
        Add(cells, "workable", month.Workable);
        Add(cells, "starts", month.Starts);
        cells["starts_least"] = Number(month.StartsLeast);
        cells["starts_most"] = Number(month.StartsMost);
        cells["missing"] = Number(month.Missing);
        Add(cells, month.Durations);
        return cells;
    }

    private static Cells CellsOf(CampaignMonth month)
    {
        var cells = new Cells { ["month"] = month.Month };
        Add(cells, month.Durations);
        return cells;
    }

    private static Cells CellsOf(CampaignWait wait) =>
        new()
        {
            ["task"] = wait.Task,
            ["limit"] = wait.Limit,
            ["hours"] = Number(wait.Hours),
        };

    private static Cells CellsOf(AlphaCell cell)
    {
        var cells = new Cells { ["hours"] = cell.Hours, ["hs"] = cell.Height };
        Add(cells, "alpha", cell.Alpha);
        cells["bias"] = Number(cell.Bias);
        cells["sd"] = Number(cell.Spread);
        cells["pairs"] = cell.Pairs;
        return cells;
    }

    private static void Add(Cells cells, Durations durations)
    {
        var lowerBounds = new List<string>();
        void AddFigure(string name, DurationFigure figure)
        {
            Add(cells, name, figure.Least);
            cells[$"{name}_most"] = Number(figure.Most);
            if (figure.IsLowerBound)
            {
                lowerBounds.Add(name);
            }
        }

        AddFigure("mean", durations.Mean);
        AddFigure("p10", durations.P10);
        AddFigure("p50", durations.P50);
        AddFigure("p90", durations.P90);
        cells["lower_bounds"] = lowerBounds;
        cells["cases"] = durations.Cases;
        cells["censored"] = durations.Censored;
        cells["years"] = durations.Years;
    }

    private static void Add(Cells cells, string name, Ranged figure)
    {
        cells[name] = Number(figure.Value);
        cells[$"{name}_low"] = Number(figure.Low);
        cells[$"{name}_high"] = Number(figure.High);
    }
}
