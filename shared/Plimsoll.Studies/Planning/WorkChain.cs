namespace Plimsoll.Studies.Planning;

/// <summary>
/// One piece of work, or several with no wait between them, each within its own limits at its own offset.
/// </summary>
internal sealed class WorkChain
{
    /// <summary>The step at which work ends that the record does not show to end.</summary>
    public const int Never = WorkSteps.Endless;

    private readonly WorkSteps[] links;
    private readonly int[] offsets;
    private readonly int[] nextOverGaps;
    private readonly int[] nextCertain;

    public WorkChain(params WorkSteps[] links)
    {
        this.links = links;
        offsets = new int[links.Length];
        foreach (var (place, link) in links.Index())
        {
            offsets[place] = Length;
            Length += link.Length;
        }

        nextOverGaps = FindStarts(Gaps.AsWorkable);
        nextCertain = FindStarts(Gaps.AsBroken);
    }

    public int Length { get; }

    /// <summary>Whether the record shows any start.</summary>
    public bool IsEverWorkable => nextCertain[0] != Never;

    /// <summary>The first start at or after a step, or <see cref="Never"/>.</summary>
    public int NextStart(int step, Gaps gaps)
    {
        if (gaps == Gaps.AsWorkable)
        {
            return step < nextOverGaps.Length ? nextOverGaps[step] : step;
        }

        return step < nextCertain.Length ? nextCertain[step] : Never;
    }

    /// <summary>The first link that rules out a start at a step, and the place of its limit that does.</summary>
    public (int Link, int Limit) Obstacle(int step)
    {
        var link = FirstUnworkable(step, Gaps.AsWorkable);
        return (link, links[link].CauseOfEnd(step + offsets[link]));
    }

    private int FirstUnworkable(int step, Gaps gaps)
    {
        for (var link = 0; link < links.Length; link++)
        {
            if (links[link].RunFrom(step + offsets[link], gaps) < links[link].Length)
            {
                return link;
            }
        }

        return -1;
    }

    private int[] FindStarts(Gaps gaps)
    {
        var starts = new int[links[0].Count];
        var next = gaps == Gaps.AsWorkable ? starts.Length : Never;
        for (var step = starts.Length - 1; step >= 0; step--)
        {
            next = FirstUnworkable(step, gaps) < 0 ? step : next;
            starts[step] = next;
        }

        return starts;
    }
}
