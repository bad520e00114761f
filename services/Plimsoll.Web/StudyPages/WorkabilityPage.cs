using Plimsoll.Common;
using Plimsoll.Domain.Operations;
using Plimsoll.Studies.Planning;
using Plimsoll.Web.Reports;

namespace Plimsoll.Web.StudyPages;

/// <summary>A study of workability as a page.</summary>
internal static class WorkabilityPage
{
    private const double HoursInDay = 24;

    private static readonly Section Terms = new("How to read this")
    {
        Points =
        [
            "Workable is the share of the time in which every limit holds. A value that equals its limit is workable.",
            "Starts is the share of the time at which the whole work could begin.",
            "A duration is the wait for a start and the work together. "
                + "Half are no longer than P50, and 9 in 10 no longer than P90.",
            "Bands and brackets are 95% intervals, from how much the years differ.",
            "A figure marked >= is a lower bound: a gap or the record's end cut some waits short. "
                + "Such cases are called censored.",
            "The counts assume perfect foresight, which errs short. "
                + "An alpha factor and a contingency stand in for real forecasts.",
        ],
    };

    public static IEnumerable<string> Render(PageSubject subject, WorkabilityResult result)
    {
        List<Section> sections =
        [
            .. result.Operations.SelectMany(SectionsOf),
            .. result.Campaigns.SelectMany(SectionsOf),
        ];
        if (result.Alpha.Length > 0)
        {
            sections.Add(SectionOf(result.Alpha));
        }

        return Page.Render("Workability", subject, result.Warnings, sections.Append(Terms));
    }

    /// <summary>An operation's best and worst months in a sentence.</summary>
    public static string Headline(OperationWorkability operation)
    {
        var name = operation.Operation.Name;
        var known = operation
            .Months.Where(month => !double.IsNaN(month.Starts.Value))
            .OrderBy(month => month.Starts.Value)
            .ToList();
        if (known.Count == 0)
        {
            return $"How often {name} can start is unknown.";
        }

        if (known[^1].Starts.Value == 0)
        {
            return $"{name} is never workable in this record.";
        }

        static string InMonth(MonthWorkability month) =>
            $"{WorkabilityTables.Percent(month.Starts.Value)} of the time "
            + $"in {WorkabilityTables.MonthName(month.Month)}";
        return known.Count == 1
            ? $"{name} can start {InMonth(known[0])}."
            : $"{name} can start {InMonth(known[^1])}, and {InMonth(known[0])}.";
    }

    public static string Headline(CampaignPlan plan)
    {
        var name = plan.Campaign.Name;
        var known = plan.Months.Where(month => month.Durations.Cases > 0).ToList();
        var whole = known.FindAll(month => !month.Durations.P90.IsLowerBound);

        // A lower bound must not pass for the best month.
        if ((whole.Count > 0 ? whole : known).MinBy(month => month.Durations.P90.Least.Value) is not { } best)
        {
            return $"How long {name} takes is unknown.";
        }

        static string Days(DurationFigure figure) =>
            $"{(figure.IsLowerBound ? "at least " : "")}{figure.Least.Value / HoursInDay:F1} days";
        return $"{name} is {plan.WorkHours / HoursInDay:F1} days of work. "
            + $"Begun in {WorkabilityTables.MonthName(best.Month)}, its best month, "
            + $"it takes {Days(best.Durations.P50)} at P50 and {Days(best.Durations.P90)} at P90.";
    }

    public static string Definition(MarineOperation operation) =>
        $"{(double)operation.Length / Duration.Hour:g4} h with {LimitWords.Of(operation)}.";

    private static IEnumerable<Section> SectionsOf(OperationWorkability operation)
    {
        yield return SectionOf(operation);
        if (WorkabilityTables.Gaps(operation) is { Length: > 1 } gaps)
        {
            yield return new Section($"Gaps in the record of {operation.Operation.Name}", Table: gaps);
        }
    }

    private static Section SectionOf(OperationWorkability operation)
    {
        var months = operation.Months;
        Trace[] shares =
        [
            .. TracesOf("Workable", "window", [.. months.Select(month => month.Workable)], 100),
            .. TracesOf("Starts", "sea", [.. months.Select(month => month.Starts)], 100),
        ];
        var broken = operation.Operation.LimitNames.Zip(operation.BrokenShares, (limit, share) =>
            $"{limit} {WorkabilityTables.Percent(share)}"
        );
        Plot[] plots =
        [
            new("How often it can be done", "", "Share of the time (%)", shares),
            new("Wait and work together", "", "Hours", TracesOf([.. months.Select(month => month.Durations)], 1)),
        ];
        return new Section(
            operation.Operation.Name,
            $"{Definition(operation.Operation)} "
                + $"The share of the time in which each limit is broken: {string.Join(", ", broken)}.",
            Array.FindAll(plots, plot => plot.Traces.Length > 0),
            WorkabilityTables.Months(operation)
        )
        {
            Lead = Headline(operation),
        };
    }

    private static IEnumerable<Section> SectionsOf(CampaignPlan plan)
    {
        var campaign = plan.Campaign;
        var known = Array.FindAll(plan.Months, month => month.Durations.Cases > 0);
        var tasks = campaign.Tasks.Select(task => $"{task.Work.Name} ({task.Timing.ToString().ToLowerInvariant()})");
        var repeats = campaign.Repeats > 1 ? $", {campaign.Repeats} times over" : "";
        var text = $"{string.Join(", ", tasks)}{repeats}. It is begun at 00:00 UTC of each day of the record.";
        if (known.Length == 0)
        {
            yield return new Section(campaign.Name, text) { Lead = Headline(plan) };
            yield break;
        }

        var waits = known[0].Waits;
        var meanWaits = new Trace(
            null,
            Mark.Bars,
            "sea",
            [.. waits.Select(wait => $"{wait.Task}: {wait.Limit}")],
            [.. waits.Select((_, place) => Math.Round(known.Average(month => month.Waits[place].Hours), 1))]
        );
        Plot[] plots =
        [
            new(
                "Time to the end, by the month in which it begins",
                "",
                "Days",
                TracesOf([.. plan.Months.Select(month => month.Durations)], 1 / HoursInDay)
            ),
            new("What it waits for, over the year", "", "Mean wait (hours)", [meanWaits]),
        ];
        yield return new Section(campaign.Name, text, plots, WorkabilityTables.Months(plan)) { Lead = Headline(plan) };
        yield return new Section(
            $"What {campaign.Name} waits for",
            "The mean wait in hours, by the month in which the campaign begins.",
            Table: WorkabilityTables.Waits(plan)
        );
    }

    private static Section SectionOf(AlphaCell[] cells)
    {
        string[] tones = ["sea", "wind", "window", "year"];
        var lines = cells
            .GroupBy(cell => cell.Height)
            .OrderBy(alike => alike.Key)
            .Zip(tones, (alike, tone) =>
                Trace.Through(
                    $"Hs {alike.Key} m",
                    Mark.Points,
                    tone,
                    alike.Select(cell => ((double)cell.Hours, cell.Alpha.Value))
                )
            );
        return new Section(
            "The site's own alpha",
            "From the errors of its past weather forecasts, by class of forecast wave height. "
                + "Bias is forecast less measured. "
                + "It is an estimate to set beside a standard's table, and shows no compliance with one.",
            [new Plot("Alpha factor", "Planned time (hours)", "Alpha", [.. lines])],
            WorkabilityTables.Alpha(cells)
        );
    }

    private static Trace[] TracesOf(Durations[] months, double factor)
    {
        return [.. Percentile("P90", "year", month => month.P90), .. Percentile("P50", "sea", month => month.P50)];

        Trace[] Percentile(string name, string tone, Func<Durations, DurationFigure> figureOf)
        {
            var figures = months.Select(figureOf).ToList();
            return TracesOf(LegendOf(name, figures), tone, [.. figures.Select(figure => figure.Least)], factor);
        }
    }

    private static string LegendOf(string name, List<DurationFigure> months) =>
        months.Exists(month => month.IsLowerBound) ? $"{name} (a lower bound in some months)" : name;

    // Months that are unknown are left out, and the line is then drawn as points so that it does not pass over them.
    private static Trace[] TracesOf(string name, string tone, Ranged[] byMonth, double factor)
    {
        var known = byMonth
            .Select((figure, place) => (Month: WorkabilityTables.ShortName(place + 1), Figure: figure))
            .Where(entry => !double.IsNaN(entry.Figure.Value))
            .ToList();
        if (known.Count == 0)
        {
            return [];
        }

        double[] Scaled(Func<Ranged, double> part) =>
            [.. known.Select(entry => Math.Round(factor * part(entry.Figure), 2))];
        object[] months = [.. known.Select(entry => entry.Month)];
        var isWholeYear = known.Count == byMonth.Length;
        var line = new Trace(name, isWholeYear ? Mark.Line : Mark.Points, tone, months, Scaled(figure => figure.Value));
        if (!isWholeYear || known.Exists(entry => double.IsNaN(entry.Figure.Low)))
        {
            return [line];
        }

        double[] ring = [.. Scaled(figure => figure.Low), .. Enumerable.Reverse(Scaled(figure => figure.High))];
        return [new Trace(null, Mark.Band, tone, [.. months, .. Enumerable.Reverse(months)], ring), line];
    }
}
