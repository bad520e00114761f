using Plimsoll.Common;
using Plimsoll.Contracts;
using Plimsoll.Domain.Assets;
using Plimsoll.Domain.Figures;
using Plimsoll.Domain.Sites;
using Plimsoll.Domain.Status;
using Plimsoll.Offshore.Fatigue;
using Plimsoll.Streaming.State;

namespace Plimsoll.Risk.Sensors;

/// <summary>Counts the stress cycles of an asset's details, and gives the fatigue figures of its sensor rows.</summary>
internal sealed class SensorFatigue(Asset asset, IState state)
{
    // With less than most of a year, the mean rate of damage may be that of one season.
    private const long ShortRecord = 300 * Duration.Day;

    private readonly Dictionary<string, FatigueLedger> ledgers = state.Edit(FatigueLedger.KeyFor(asset), () => []);

    /// <summary>Counts a block, and adds the figures at its end.</summary>
    public void AddTo(RowDraft draft, SensorBlock block)
    {
        CountCycles(block);

        var lives = new List<FatigueLife>();
        var partial = new List<string>();
        var isRecordShort = false;
        foreach (var detail in asset.Fatigue)
        {
            var ledger = LedgerOf(detail);
            if (ledger is null || block.Dead.Contains(detail.Channel))
            {
                partial.Add(detail.Channel);
            }

            if (ledger is not null)
            {
                var life = ledger.LifeAt(block.End, detail);
                lives.Add(life);
                draft.Set(Catalogue.DamageOf.For(detail.Channel), life.Damage);
                isRecordShort |= ledger.Seconds < ShortRecord;
            }
        }

        if (partial.Count > 0)
        {
            draft.Note(Catalogue.FatigueUsed, Reason.Partial.Naming(partial));
        }

        if (lives.Count > 0)
        {
            draft.Set(Catalogue.FatigueUsed, lives.Max(life => life.ShareUsed));
            draft.Set(Catalogue.FatigueYearsLeft, lives.Min(life => life.YearsLeft));
        }

        if (isRecordShort)
        {
            draft.Note(Catalogue.FatigueYearsLeft, Reason.ShortRecord);
        }
    }

    /// <summary>Null if nothing has been counted since the detail was put in.</summary>
    private FatigueLedger? LedgerOf(FatigueDetail detail) =>
        ledgers.TryGetValue(detail.Channel, out var ledger) && ledger.Since == detail.Since ? ledger : null;

    private void CountCycles(SensorBlock block)
    {
        var ledgerOfChannel = new FatigueLedger?[block.Channels.Length];
        for (var channel = 0; channel < ledgerOfChannel.Length; channel++)
        {
            ledgerOfChannel[channel] = CountTime(block, channel);
        }

        // A swing that spans a gap is still a swing, so the count goes on across it.
        foreach (var turn in block.Points())
        {
            ledgerOfChannel[turn.Channel]?.Cycles.Add(turn.Value);
        }
    }

    /// <summary>Adds the time for which a channel was alive in a block to the ledger of its detail.</summary>
    /// <returns>That ledger; null if the channel has nothing to be counted.</returns>
    private FatigueLedger? CountTime(SensorBlock block, int channel)
    {
        var seconds = block.Seconds[channel];
        var detail = Array.Find(asset.Fatigue, candidate => candidate.Channel == block.Channels[channel]);
        if (detail is null || seconds == 0)
        {
            return null;
        }

        if (detail.Since is { } putIn && block.End <= putIn)
        {
            return null;
        }

        var ledger = LedgerOf(detail) ?? new FatigueLedger(detail.Since, First: block.End - seconds, new CycleCount());
        ledger.Seconds += seconds;
        ledgers[detail.Channel] = ledger;
        return ledger;
    }
}
