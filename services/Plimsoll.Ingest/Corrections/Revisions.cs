using Plimsoll.Domain.Sea;

namespace Plimsoll.Ingest.Corrections;

/// <summary>Tells a revision that takes a storm back from a provider's usual small ones.</summary>
internal static class Revisions
{
    private const double LargestUsualShare = 0.25;

    // Values below these are too mild to have shaped a tail.
    private static readonly Dictionary<SeaVariable, double> LeastOfNote = new()
    {
        [SeaVariable.Hs] = 1,
        [SeaVariable.Hmax] = 2,
        [SeaVariable.WindSpeed] = 10,
        [SeaVariable.WindGust] = 13,
        [SeaVariable.CurrentSpeed] = 0.3,
        [SeaVariable.Own1] = 0,
        [SeaVariable.Own2] = 0,
        [SeaVariable.Own3] = 0,
        [SeaVariable.Own4] = 0,
    };

    /// <summary>
    /// Whether a step has lost a peak, or so much of it that the models must not wait for their turn.
    /// </summary>
    public static bool IsLarge(SeaState before, SeaState after)
    {
        foreach (var (variable, least) in LeastOfNote)
        {
            var was = before.Highest(variable);
            var isKept = after.Highest(variable) >= (1 - LargestUsualShare) * was;
            if (!isKept && was >= least)
            {
                return true;
            }
        }

        return false;
    }
}
