using Plimsoll.Common;
using Plimsoll.Contracts;
using Plimsoll.Streaming.State;

namespace Plimsoll.Ingest.Corrections;

/// <summary>
/// Rewrites entries of the input log as they would have been without the mistakes that were corrected later, so that
/// the figures which are rebuilt from it never rest on those. The stored log itself stays as it came.
/// </summary>
internal sealed class Hindsight
{
    // The log's corrections again, under the same numbers, so that they are known before the log is read.
    private static readonly LogKey<Message> Key = new("corrections")
    {
        Codec = ValueCodec.Json<Message>(MessageTypes.Json),
    };

    private readonly List<(long Number, Corrector Corrector)> correctors = [];
    private readonly List<(long Number, Repair Repair)> undoneRepairs = [];

    public Hindsight(IStateReader state)
    {
        foreach (var (number, entry) in state.Between(Key, 1, long.MaxValue))
        {
            if (entry is Correction correction)
            {
                correctors.Add((number, new Corrector(correction)));
            }
            else if (entry is RepairUndone undone)
            {
                undoneRepairs.Add((number, undone.Repair));
            }
        }
    }

    /// <summary>Notes a new entry of the log, if it corrects earlier ones.</summary>
    public static void Note(IState state, long number, Message entry)
    {
        if (entry is Correction or RepairUndone)
        {
            state.Put(Key, number, entry);
        }
    }

    public Message Rewrite(long number, Message entry)
    {
        // An entry that does nothing stands in, so that every number still has one.
        if (undoneRepairs.Exists(undone => undone.Number > number && undone.Repair == entry))
        {
            return new Observed([]);
        }

        foreach (var (_, corrector) in correctors.Where(later => later.Number > number))
        {
            entry = entry switch
            {
                Observed observed => observed with
                {
                    Observations = Array.ConvertAll(observed.Observations, corrector.Correct),
                },
                Correction earlier => earlier with
                {
                    Replacements = Array.ConvertAll(earlier.Replacements, corrector.Correct),
                },
                _ => entry,
            };
        }

        return entry;
    }
}
