using Plimsoll.Domain.Sea;
using Plimsoll.Streaming.State;

namespace Plimsoll.Ingest.Corrections;

/// <summary>
/// The values of one feed that operators have taken back. A provider sends the same rows at every poll, and later again
/// in its archive, and neither may undo the correction. A different value is news, and is taken.
/// </summary>
internal sealed class RetractedValues(IState state, string? feed)
{
    // An archive's value differs this much from the one first published: as a share, in degrees, or in a level's unit.
    private const double SameShare = 0.05;
    private const double SameAngle = 10;
    private const double SameLevel = 0.5;

    private readonly SeriesKey series = new(feed is null ? "retracted" : $"retracted/{feed}", SeaVariables.Names);

    public void Add(Observation stored, Observation corrected)
    {
        var values = At(stored.Time);
        for (var slot = 0; slot < values.Length; slot++)
        {
            // After a second correction, it is still the feed's own value that must be kept out.
            if (double.IsNaN(values[slot]) && IsSet(corrected.Corrected, slot))
            {
                values[slot] = stored.Values[slot];
            }
        }

        state.Put(series, new SeriesRow(stored.Time, values));
    }

    /// <summary>An arrival with the operator's values in place of those that were taken back.</summary>
    public Observation KeepOutOf(Observation arrival, Observation stored)
    {
        if (stored.Corrected == 0)
        {
            return arrival;
        }

        var retracted = At(stored.Time);
        var values = arrival.Values.ToArray();
        var flagged = arrival.FlaggedByProvider;
        for (var slot = 0; slot < values.Length; slot++)
        {
            var isNews = !double.IsNaN(values[slot]) && !IsSame((SeaVariable)slot, values[slot], retracted[slot]);
            if (IsSet(stored.Corrected, slot) && !isNews)
            {
                values[slot] = stored.Values[slot];
                flagged &= ~(1 << slot);
            }
        }

        return arrival with
        {
            Values = values,
            FlaggedByProvider = flagged,
            Corrected = stored.Corrected,
        };
    }

    private static bool IsSet(int mask, int slot) => (mask & (1 << slot)) != 0;

    private static bool IsSame(SeaVariable variable, double value, double retracted)
    {
        if (variable.IsDirection())
        {
            return Math.Abs(Math.IEEERemainder(value - retracted, 360)) <= SameAngle;
        }

        var tolerance = SameShare * Math.Abs(retracted);
        return Math.Abs(value - retracted) <= (variable.IsLevel() ? Math.Min(SameLevel, tolerance) : tolerance);
    }

    private double[] At(long time) =>
        state.Rows(series, time, time + 1).FirstOrDefault().Values ?? SeaVariables.Unknown();
}
