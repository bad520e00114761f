using Plimsoll.Domain.Operations;

namespace Plimsoll.Studies.Planning;

/// <summary>How a gap in the record is counted. The truth lies between the two.</summary>
internal enum Gaps
{
    AsWorkable,
    AsBroken,
}

/// <summary>In which steps of a record one piece of work could have gone on.</summary>
internal sealed class WorkSteps
{
    /// <summary>The length of a run that has no known end.</summary>
    public const int Endless = int.MaxValue / 2;

    private const byte NoCause = byte.MaxValue;

    // For each step the place of the first limit that it broke, and whether any limit is unknown in it.
    private readonly byte[] causes;
    private readonly bool[] hasGap;
    private readonly int[] runsOverGaps;
    private readonly int[] certainRuns;

    public WorkSteps(WorkRecord record, MarineOperation work)
    {
        Work = work;
        Length = work.StepsOf(record.Step);
        causes = new byte[record.Count];
        Array.Fill(causes, NoCause);
        hasGap = new bool[record.Count];
        BrokenShares = [.. ConditionsOf(record, work).Select(Add)];
        runsOverGaps = MeasureRuns(Gaps.AsWorkable);
        certainRuns = MeasureRuns(Gaps.AsBroken);
    }

    public MarineOperation Work { get; }

    /// <summary>How many steps the work takes.</summary>
    public int Length { get; }

    public int Count => causes.Length;

    /// <summary>For each limit, the share of its known steps in which it was broken; NaN if it has none.</summary>
    public double[] BrokenShares { get; }

    /// <summary>The most steps on end that are known to be workable.</summary>
    public int LongestRun => certainRuns.Max();

    /// <summary>Whether every limit is known in a step.</summary>
    public bool IsKnown(int step) => step < Count && !hasGap[step];

    /// <summary>How many steps on end are workable from one. What follows the record is a gap.</summary>
    public int RunFrom(int step, Gaps gaps)
    {
        if (gaps == Gaps.AsWorkable)
        {
            return step < Count ? runsOverGaps[step] : Endless;
        }

        return step < Count ? certainRuns[step] : 0;
    }

    /// <summary>The place of the limit that ends the run from a step, which must have an end.</summary>
    public int CauseOfEnd(int step) => causes[step + runsOverGaps[step]];

    private static IEnumerable<StepCondition[]> ConditionsOf(WorkRecord record, MarineOperation work)
    {
        foreach (var limit in work.Limits)
        {
            yield return ConditionsOf(record, limit, work.Alpha);
        }

        if (work.Daylight is { } daylight)
        {
            bool IsLight(int step) => daylight.Lasts(record.TimeOf(step), record.TimeOf(step + 1));
            yield return
            [
                .. Enumerable
                    .Range(0, record.Count)
                    .Select(step => IsLight(step) ? StepCondition.Workable : StepCondition.Broken),
            ];
        }
    }

    // A step with several observations is as bad as the worst of them.
    private static StepCondition[] ConditionsOf(WorkRecord record, WorkLimit limit, AlphaFactor? alpha)
    {
        var marks = limit.MarksOf(record.Seas, alpha);
        var columns = Array.ConvertAll(limit.Variables, variable => record.Seas[variable]);
        var conditions = new StepCondition[record.Count];
        for (var point = 0; point < marks.Length; point++)
        {
            var sum = 0.0;
            foreach (var column in columns)
            {
                sum += column[point];
            }

            if (!double.IsNaN(sum))
            {
                ref var condition = ref conditions[record.StepOfPoint[point]];
                condition = StepConditions.Worse(
                    condition,
                    marks[point] == WorkLimit.Broken ? StepCondition.Broken : StepCondition.Workable
                );
            }
        }

        StepConditions.Bridge(conditions, record.Step);
        return conditions;
    }

    /// <returns>The share of the limit's known steps in which it was broken.</returns>
    private double Add(StepCondition[] conditions, int limit)
    {
        var known = 0;
        var broken = 0;
        for (var step = 0; step < conditions.Length; step++)
        {
            if (conditions[step] == StepCondition.Unknown)
            {
                hasGap[step] = true;
                continue;
            }

            known++;
            if (conditions[step] == StepCondition.Broken)
            {
                broken++;
                causes[step] = Math.Min(causes[step], (byte)limit);
            }
        }

        return (double)broken / known;
    }

    private int[] MeasureRuns(Gaps gaps)
    {
        var runs = new int[Count];
        var run = gaps == Gaps.AsWorkable ? Endless : 0;
        for (var step = Count - 1; step >= 0; step--)
        {
            var isWorkable = causes[step] == NoCause && (gaps == Gaps.AsWorkable || !hasGap[step]);
            run = isWorkable ? Math.Min(Endless, run + 1) : 0;
            runs[step] = run;
        }

        return runs;
    }
}
