using Plimsoll.Domain.Status;

namespace Plimsoll.Models.Details;

/// <summary>
/// The reasons why a stress may be too low. A set of them is stored as bits, so their order is fixed.
/// </summary>
internal static class StressDoubts
{
    public const int None = 0;

    public static Reason[] All { get; } =
    [Reason.StressFromAssumedSpectrum, Reason.BeyondTable, Reason.CoarseSpectrum, Reason.AssumedSpreading];

    /// <summary>The set of one reason; <see cref="None"/> if that is none of these.</summary>
    public static int Of(Reason reason) => Array.IndexOf(All, reason) is >= 0 and var place ? 1 << place : None;

    public static bool Has(int doubts, int place) => (doubts & (1 << place)) != 0;
}
