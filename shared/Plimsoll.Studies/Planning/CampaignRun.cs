using Plimsoll.Common;
using Plimsoll.Domain.Operations;

namespace Plimsoll.Studies.Planning;

/// <summary>
/// Runs a campaign through a record with perfect foresight. It is run whole, since the tasks' own percentiles cannot be
/// added: one storm delays them all, and one calm serves several.
/// </summary>
internal sealed class CampaignRun
{
    private readonly WorkRecord record;
    private readonly WorkSteps[] tasks;
    private readonly List<Leg> legs = [];

    public CampaignRun(WorkRecord record, Campaign campaign, Func<MarineOperation, WorkSteps> stepsOf)
    {
        this.record = record;
        Campaign = campaign;
        tasks = Array.ConvertAll(campaign.Tasks, task => stepsOf(task.Work));
        for (var first = 0; first < tasks.Length; )
        {
            var tiedCount = campaign.Tasks.Skip(first + 1).TakeWhile(task => task.Timing == TaskTiming.Tied).Count();
            var end = first + 1 + tiedCount;
            var task = campaign.Tasks[first];
            var least = (int)Math.Max(1, (task.LeastStretch + record.Step - 1) / record.Step);
            var chain = task.Timing == TaskTiming.Pausable ? null : new WorkChain(tasks[first..end]);
            legs.Add(new Leg(first, chain, least));
            first = end;
        }
    }

    public Campaign Campaign { get; }

    /// <summary>
    /// The name of a task, or of the first of some tied tasks, that could never be done; null if all could.
    /// </summary>
    public string? NeverWorkable =>
        legs.Find(leg => !IsEverWorkable(leg)) is { } stuck ? tasks[stuck.Task].Work.Name : null;

    public CampaignPlan Plan()
    {
        var workHours = Campaign.Repeats * tasks.Sum(task => task.Length) * record.HoursInStep;
        var spans = NeverWorkable is null ? record.Months : [];
        var months = Enumerable.Range(1, WorkabilityStudy.MonthsInYear).Select(month => PlanMonth(month, spans));
        return new CampaignPlan(Campaign, workHours, [.. months]);
    }

    /// <summary>
    /// The step before which the campaign ends if it begins at one, or at least <see cref="WorkChain.Never"/>.
    /// </summary>
    /// <param name="step">The step at which it begins.</param>
    /// <param name="gaps">How gaps are counted.</param>
    /// <param name="waits">
    /// For each task and limit, the steps waited, to be added to. Gaps must then count as workable.
    /// </param>
    public int EndFrom(int step, Gaps gaps, long[][]? waits = null)
    {
        for (var done = 0; done < Campaign.Repeats * legs.Count && step < WorkChain.Never; done++)
        {
            var leg = legs[done % legs.Count];
            step = leg.Chain is null ? DoInStretches(leg, step, gaps, waits) : DoWhole(leg, step, gaps, waits);
        }

        return step;
    }

    private static int DoWhole(Leg leg, int step, Gaps gaps, long[][]? waits)
    {
        var start = leg.Chain!.NextStart(step, gaps);
        for (var waited = step; waits is not null && waited < start; waited++)
        {
            var (link, limit) = leg.Chain.Obstacle(waited);
            waits[leg.Task + link][limit]++;
        }

        return start + leg.Chain.Length;
    }

    private bool IsEverWorkable(Leg leg)
    {
        if (leg.Chain is { } chain)
        {
            return chain.IsEverWorkable;
        }

        var pausable = tasks[leg.Task];
        return pausable.LongestRun >= Math.Min(leg.Least, pausable.Length);
    }

    private int DoInStretches(Leg leg, int step, Gaps gaps, long[][]? waits)
    {
        var task = tasks[leg.Task];
        var left = task.Length;
        while (left > 0)
        {
            var run = task.RunFrom(step, gaps);
            if (run >= Math.Min(leg.Least, left))
            {
                var used = Math.Min(run, left);
                step += used;
                left -= used;
                continue;
            }

            if (step >= task.Count)
            {
                return WorkChain.Never;
            }

            if (waits is not null)
            {
                waits[leg.Task][task.CauseOfEnd(step)]++;
            }

            step++;
        }

        return step;
    }

    private CampaignMonth PlanMonth(int month, MonthSpan[] spans)
    {
        var sample = new DurationSample(record.HoursInStep);
        var waits = Array.ConvertAll(tasks, task => new long[task.Work.LimitNames.Length]);
        foreach (var span in spans.Where(span => span.Month == month))
        {
            foreach (var step in Enumerable.Range(span.First, span.End - span.First).Where(IsKnownMidnight))
            {
                sample.Add(step, EndFrom(step, Gaps.AsWorkable, waits), EndFrom(step, Gaps.AsBroken));
            }

            sample.CloseYear();
        }

        var durations = sample.Summarise();
        var means = tasks.SelectMany(
            (task, place) =>
                task.Work.LimitNames.Zip(waits[place], (limit, steps) =>
                    new CampaignWait(task.Work.Name, limit, steps * record.HoursInStep / durations.Cases)
                )
        );

        // An operation may be several of the tasks.
        var merged = means
            .GroupBy(wait => (wait.Task, wait.Limit))
            .Select(alike => alike.First() with { Hours = alike.Sum(wait => wait.Hours) });
        return new CampaignMonth(month, durations, [.. merged]);
    }

    private bool IsKnownMidnight(int step) => record.TimeOf(step) % Duration.Day == 0 && tasks[0].IsKnown(step);

    /// <summary>A task, with any that are tied to it.</summary>
    /// <param name="Task">Its place in the campaign.</param>
    /// <param name="Chain">Its starts; null if it can be paused.</param>
    /// <param name="Least">The steps of the shortest stretch that it can use, if it can be paused.</param>
    private sealed record Leg(int Task, WorkChain? Chain, int Least);
}
