namespace Plimsoll.Studies.Planning;

/// <summary>Whether work from each start of a replay would have had its weather. Short gaps are bridged.</summary>
internal sealed class WindowOutcomes
{
    private readonly long first;
    private readonly long step;
    private readonly int length;

    // How many steps before each were broken, and how many unknown.
    private readonly int[] brokenBefore;
    private readonly int[] unknownBefore;

    /// <param name="steps">The start of each step that has a row, in time order, and whether it was workable.</param>
    /// <param name="step">The length of a step in seconds.</param>
    /// <param name="length">How many steps the work takes.</param>
    public WindowOutcomes(List<(long Start, bool? Workable)> steps, long step, int length)
    {
        this.step = step;
        this.length = length;
        first = steps.FirstOrDefault().Start;
        var conditions = new StepCondition[((steps.LastOrDefault().Start - first) / step) + 1];
        foreach (var (start, workable) in steps.Where(entry => entry.Workable is not null))
        {
            conditions[(start - first) / step] = workable is true ? StepCondition.Workable : StepCondition.Broken;
        }

        StepConditions.Bridge(conditions, step);
        brokenBefore = new int[conditions.Length + 1];
        unknownBefore = new int[conditions.Length + 1];
        foreach (var (place, condition) in conditions.Index())
        {
            brokenBefore[place + 1] = brokenBefore[place] + (condition == StepCondition.Broken ? 1 : 0);
            unknownBefore[place + 1] = unknownBefore[place] + (condition == StepCondition.Unknown ? 1 : 0);
        }
    }

    /// <summary>Null unless the whole of the work is known, since a gap could only ever show that it failed.</summary>
    public bool? Held(long start)
    {
        var begin = (start - first) / step;
        var end = begin + length;
        if (end >= brokenBefore.Length || unknownBefore[end] > unknownBefore[begin])
        {
            return null;
        }

        return brokenBefore[end] == brokenBefore[begin];
    }
}
