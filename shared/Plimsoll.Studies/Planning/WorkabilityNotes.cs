using System.Globalization;
using Plimsoll.Domain.Operations;
using Plimsoll.Domain.Wording;

namespace Plimsoll.Studies.Planning;

/// <summary>Says in plain words what a study of workability could not count, or counted roughly.</summary>
internal sealed class WorkabilityNotes(WorkRecord record)
{
    private const int FewestYears = 5;

    // Less than this share of the steps is not worth a warning.
    private const double NotableShare = 0.01;

    public static string OnAbsentAlpha(int issues) =>
        $"the site's own alpha is unknown: its {Phrases.Count(issues, "past forecast")} "
        + $"{(issues == 1 ? "gives" : "give")} no class of wave height {SiteAlpha.FewestPairs} measured outcomes. "
        + "Name a data folder with --data, or add past issues to 'forecast.csv'.";

    public IEnumerable<string> On(WorkSteps[] work, List<CampaignRun> campaigns, WorkabilityResult result)
    {
        var operations = work.Take(result.Operations.Length).ToList();
        var ofWork = operations.Where(steps => steps.LongestRun < steps.Length).Select(OnNeverWorkable);
        var ofCampaigns = campaigns
            .Where(run => run.NeverWorkable is not null)
            .Select(run =>
                $"{run.Campaign.Name} never ends in this record: {run.NeverWorkable}, with any tasks tied to it, "
                + "is never workable."
            );
        return
        [
            .. ofWork,
            .. ofCampaigns,
            .. work.SelectMany(OnTables),
            .. result.Operations.SelectMany(OnGaps),
            .. OnYears(result),
        ];
    }

    private static string MonthNames(IEnumerable<MonthWorkability> months) =>
        string.Join(
            ", ",
            months.Select(month => CultureInfo.InvariantCulture.DateTimeFormat.GetMonthName(month.Month))
        );

    private static IEnumerable<string> OnGaps(OperationWorkability operation)
    {
        var name = operation.Operation.Name;
        var observed = Array.FindAll(operation.Months, month => month.Missing < 1);
        if (observed.Length == 0)
        {
            yield break;
        }

        if (observed.Length < WorkabilityStudy.MonthsInYear)
        {
            yield return $"{name} is unknown in {MonthNames(operation.Months.Except(observed))}, "
                + "of which the record has nothing.";
        }

        var missing = observed.Average(month => month.Missing);
        if (missing >= NotableShare)
        {
            yield return $"{100 * missing:F0}% of the steps of {name} are missing even with gaps of "
                + "up to 3 hours bridged. Its shares are of the known steps, "
                + "and a duration that a gap may have cut short is only a lower bound.";
        }

        var withoutStart = Array.FindAll(observed, month => month.Starts.Value == 0);
        if (withoutStart.Length > 0 && Array.Exists(observed, month => month.Starts.Value > 0))
        {
            yield return $"{name} could never start in {MonthNames(withoutStart)}. "
                + "Its durations then are waits for a later month.";
        }
    }

    private static IEnumerable<string> OnYears(WorkabilityResult result)
    {
        var years = result.Operations.SelectMany(operation => operation.Months).Select(month => month.Durations.Years);
        var fewest = years.Where(count => count > 0).DefaultIfEmpty(FewestYears).Min();
        if (fewest == 1)
        {
            yield return "some months were seen in one year only. "
                + "They have no interval, and another year may be very different.";
        }
        else if (fewest < FewestYears)
        {
            yield return $"some months were seen in only {fewest} years, so their intervals are rough.";
        }
    }

    private string OnNeverWorkable(WorkSteps steps)
    {
        var name = steps.Work.Name;
        var limits = steps
            .Work.LimitNames.Zip(steps.BrokenShares, (limit, share) => (Limit: limit, Share: share))
            .ToList();
        var unknown = limits.FindIndex(entry => double.IsNaN(entry.Share));
        if (unknown >= 0)
        {
            return $"{name} is unknown: the record has no values for its limit {limits[unknown].Limit}.";
        }

        var hours = steps.Length * record.HoursInStep;
        var needs = hours == 1 ? "it needs 1 hour on end" : $"it needs {hours:g4} hours on end";
        var longest = $"{steps.LongestRun * record.HoursInStep:g4}";
        if (LongestKnownRun(steps) < steps.Length)
        {
            return $"{name} cannot be counted: {needs}, and the record is never whole for so long. "
                + "If its rows are over 4 hours apart, give the site that 'step'.";
        }

        var worst = limits.MaxBy(entry => entry.Share);
        return $"{name} is never workable in this record: {needs}, and the longest spell was {longest}. "
            + $"Its limit {worst.Limit} is broken {100 * worst.Share:F0}% of the time. Check that limit and its unit.";
    }

    private static int LongestKnownRun(WorkSteps steps)
    {
        var longest = 0;
        var run = 0;
        for (var step = 0; step < steps.Count; step++)
        {
            run = steps.IsKnown(step) ? run + 1 : 0;
            longest = Math.Max(longest, run);
        }

        return longest;
    }

    private IEnumerable<string> OnTables(WorkSteps steps)
    {
        foreach (var table in steps.Work.Limits.OfType<TableLimit>())
        {
            var periods = record.Seas[table.Period];
            var beyond = periods.Count(table.IsBeyond);
            if (beyond > 0)
            {
                var percent = 100.0 * beyond / periods.Count(double.IsFinite);
                var ending = beyond == 1 ? "s" : "";
                yield return $"{Phrases.Count(beyond, "observation")} ({percent:g2}%) lie{ending} beyond the periods "
                    + $"of {steps.Work.Name}'s table for {table.Name}, and count{ending} as not workable.";
            }
        }
    }
}
