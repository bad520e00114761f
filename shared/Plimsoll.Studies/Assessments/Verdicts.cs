using Plimsoll.Statistics;

namespace Plimsoll.Studies.Assessments;

/// <summary>How an annual probability stands to its target.</summary>
internal enum Verdict
{
    /// <summary>Its whole interval is at or below the target.</summary>
    Meets,

    Undecided,

    /// <summary>Its whole interval is above the target.</summary>
    Fails,
}

internal static class Verdicts
{
    /// <param name="estimate">The probability; null if it is unknown.</param>
    /// <param name="target">The accepted one.</param>
    /// <param name="mayBeHigher">Whether the truth may lie above the interval.</param>
    public static Verdict Of(Estimate? estimate, double target, bool mayBeHigher)
    {
        if (estimate?.Low > target)
        {
            return Verdict.Fails;
        }

        return estimate?.High <= target && !mayBeHigher ? Verdict.Meets : Verdict.Undecided;
    }

    /// <returns>Null if there is none.</returns>
    public static Verdict? Worst(IEnumerable<Verdict> verdicts) => verdicts.Cast<Verdict?>().Max();

    public static string Word(this Verdict verdict) => verdict.ToString().ToLowerInvariant();
}
