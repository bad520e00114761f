using Plimsoll.Common;

namespace Plimsoll.Studies.Planning;

/// <summary>Whether a limit, or all of an operation's, held in a step. The worse has the higher number.</summary>
internal enum StepCondition : byte
{
    Unknown,
    Workable,
    Broken,
}

internal static class StepConditions
{
    /// <summary>The longest gap that is bridged, in seconds.</summary>
    public const long LongestBridge = 3 * Duration.Hour;

    /// <summary>Fills each short gap with the worse of its two neighbours.</summary>
    public static void Bridge(Span<StepCondition> conditions, long step)
    {
        var lastKnown = -1;
        for (var place = 0; place < conditions.Length; place++)
        {
            if (conditions[place] == StepCondition.Unknown)
            {
                continue;
            }

            var missing = place - lastKnown - 1;
            if (lastKnown >= 0 && missing > 0 && missing * step <= LongestBridge)
            {
                conditions.Slice(lastKnown + 1, missing).Fill(Worse(conditions[lastKnown], conditions[place]));
            }

            lastKnown = place;
        }
    }

    public static StepCondition Worse(StepCondition one, StepCondition other) => one > other ? one : other;
}
