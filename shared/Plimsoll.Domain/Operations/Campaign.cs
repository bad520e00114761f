namespace Plimsoll.Domain.Operations;

/// <summary>How a task of a campaign may be fitted into the weather.</summary>
internal enum TaskTiming
{
    /// <summary>It waits for a start of its full length.</summary>
    Whole,

    /// <summary>It uses each workable stretch until its hours are done.</summary>
    Pausable,

    /// <summary>No wait is allowed between the task before and this one.</summary>
    Tied,
}

/// <param name="Work">What is done, for how long and within which limits.</param>
/// <param name="Timing">How it is fitted into the weather.</param>
/// <param name="LeastStretch">The seconds of the shortest stretch that a pausable task can use.</param>
internal sealed record CampaignTask(MarineOperation Work, TaskTiming Timing, long LeastStretch = 0);

/// <summary>Tasks that are done in order, some number of times over.</summary>
internal sealed record Campaign(string Name, CampaignTask[] Tasks, int Repeats);
