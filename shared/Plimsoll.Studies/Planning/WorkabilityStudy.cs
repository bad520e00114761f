using Plimsoll.Domain.Operations;
using Plimsoll.Domain.Sea;
using Plimsoll.Domain.Sites;
using Plimsoll.Statistics.Numerics;

namespace Plimsoll.Studies.Planning;

/// <summary>Counts how often each of a site's operations and campaigns could have been done in a record.</summary>
internal static class WorkabilityStudy
{
    public const int MonthsInYear = 12;

    /// <param name="site">The site.</param>
    /// <param name="record">Its record, with a column for hs and for every variable that its work reads.</param>
    /// <param name="issues">Its past weather forecasts, if any.</param>
    public static WorkabilityResult Run(Site site, WorkRecord record, IReadOnlyList<WeatherForecast> issues)
    {
        var threads = Environment.ProcessorCount;
        var steps = Concurrently.Map([.. site.AllWork], threads, work => new WorkSteps(record, work));
        WorkSteps StepsOf(MarineOperation work) => Array.Find(steps, known => ReferenceEquals(known.Work, work))!;

        var operations = Concurrently.Map([.. site.Operations.Select(StepsOf)], threads, work => Count(record, work));
        var campaigns = site.Campaigns.Select(campaign => new CampaignRun(record, campaign, StepsOf)).ToList();
        var alpha = SiteAlpha.Estimate(record, issues);
        var result = new WorkabilityResult(operations, [.. campaigns.Select(run => run.Plan())], alpha, []);
        result.Warnings.AddRange(new WorkabilityNotes(record).On(steps, campaigns, result));
        if (site.Forecast is not null && alpha.Length == 0)
        {
            result.Warnings.Add(WorkabilityNotes.OnAbsentAlpha(issues.Count));
        }

        return result;
    }

    private static OperationWorkability Count(WorkRecord record, WorkSteps steps)
    {
        var chain = new WorkChain(steps);
        var months = Enumerable.Range(1, MonthsInYear).Select(month => Count(record, steps, chain, month));
        return new OperationWorkability(steps.Work, [.. months], steps.BrokenShares);
    }

    private static MonthWorkability Count(WorkRecord record, WorkSteps steps, WorkChain chain, int month)
    {
        var workable = new GroupedMean();
        var starts = new GroupedMean();
        var durations = new DurationSample(record.HoursInStep);
        var all = 0.0;
        var certainStarts = 0;
        var possibleStarts = 0;
        foreach (var span in record.Months.Where(span => span.Month == month))
        {
            var tally = Tally.Of(steps, span);
            workable.Add(tally.Workable, tally.Known);
            starts.Add(tally.CertainStarts, tally.KnownWindows);
            all += span.End - span.First;
            certainStarts += tally.CertainStarts;
            possibleStarts += tally.PossibleStarts;
            AddDurations(durations, steps, chain, span);
        }

        var missing = all == 0 ? 1 : 1 - (workable.Cases / all);
        return new MonthWorkability(
            month,
            workable.Share,
            starts.Share,
            certainStarts / all,
            possibleStarts / all,
            missing,
            durations.Summarise()
        );
    }

    // Work that never could be done has no duration. Its waits would only measure the record.
    private static void AddDurations(DurationSample durations, WorkSteps steps, WorkChain chain, MonthSpan span)
    {
        for (var step = span.First; step < span.End && chain.IsEverWorkable; step++)
        {
            if (steps.IsKnown(step))
            {
                var earliest = chain.NextStart(step, Gaps.AsWorkable);
                durations.Add(step, earliest + chain.Length, chain.NextStart(step, Gaps.AsBroken) + chain.Length);
            }
        }

        durations.CloseYear();
    }

    /// <summary>The counts of one month of one year.</summary>
    private sealed class Tally
    {
        public int Known { get; private set; }

        public int Workable { get; private set; }

        public int KnownWindows { get; private set; }

        public int CertainStarts { get; private set; }

        public int PossibleStarts { get; private set; }

        public static Tally Of(WorkSteps steps, MonthSpan span)
        {
            var tally = new Tally();
            var knownUntil = span.First;
            for (var step = span.First; step < span.End; step++)
            {
                knownUntil = Math.Max(knownUntil, step);
                while (knownUntil < step + steps.Length && steps.IsKnown(knownUntil))
                {
                    knownUntil++;
                }

                var run = steps.RunFrom(step, Gaps.AsBroken);
                tally.Known += steps.IsKnown(step) ? 1 : 0;
                tally.Workable += run > 0 ? 1 : 0;
                tally.KnownWindows += knownUntil == step + steps.Length ? 1 : 0;
                tally.CertainStarts += run >= steps.Length ? 1 : 0;
                tally.PossibleStarts += steps.RunFrom(step, Gaps.AsWorkable) >= steps.Length ? 1 : 0;
            }

            return tally;
        }
    }
}
