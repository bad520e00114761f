using Plimsoll.Domain.Assets;
using Plimsoll.Streaming.State;

namespace Plimsoll.Risk;

/// <summary>An asset's ledger at the end of each day on which unobserved time was charged to it.</summary>
internal sealed class LedgerMarks(IState state, Asset asset)
{
    private readonly LogKey<ResilienceLedger> key = new($"ledger_marks/{asset.Name}");

    public void Note(long start, ResilienceLedger? before, ResilienceLedger after)
    {
        if (before?.UnobservedYears != after.UnobservedYears)
        {
            state.Put(key, Series.DayOf(start), after);
        }
    }

    /// <summary>A ledger without the charges for unobserved time that were made from the day of a step on.</summary>
    public ResilienceLedger RollBack(ResilienceLedger ledger, long start)
    {
        var day = Series.DayOf(start);
        var mark = state.NewestFirst(key, day - 1).FirstOrDefault().Value;
        var kept = mark?.Since == ledger.Since ? mark : new ResilienceLedger(ledger.Since);
        foreach (var later in state.NumbersBetween(key, day, long.MaxValue).ToList())
        {
            state.Put(key, later, kept);
        }

        return ledger with
        {
            UnobservedYears = kept.UnobservedYears,
            UnobservedExposure = kept.UnobservedExposure,
        };
    }
}
