using Plimsoll.Domain.Sea;
using Plimsoll.Domain.Sites;
using Plimsoll.Feeds.Quality;
using Plimsoll.Ingest.Corrections;
using Plimsoll.Streaming.State;

namespace Plimsoll.Ingest;

/// <summary>One feed's stored observations over a span of time, one for each time.</summary>
internal sealed class FeedSeries
{
    private readonly IState state;
    private readonly QualitySettings quality;
    private readonly SeriesKey series;
    private readonly LogKey<MeasuredSpectrum> spectra;
    private readonly RetractedValues retracted;

    public FeedSeries(IState state, QualitySettings quality, string? key, long from, long to)
    {
        this.state = state;
        this.quality = quality;
        Key = key;
        series = StoredObservations.SeriesOf(key);
        retracted = new RetractedValues(state, key);
        Observations = [.. state.Rows(series, from, to).Select(row => StoredObservations.FromRow(row, key))];
        spectra = StoredObservations.SpectraOf(key);
        foreach (var (time, spectrum) in state.Between(spectra, from, to - 1))
        {
            var index = IndexAtOrAfter(time);
            Observations[index] = Observations[index] with { Spectrum = spectrum };
        }
    }

    /// <summary>The feed's key; null for a site's first feed.</summary>
    public string? Key { get; }

    /// <summary>The observations in time order.</summary>
    public List<Observation> Observations { get; }

    /// <summary>The index of the first observation at or after a time; their count if there is none.</summary>
    public int IndexAtOrAfter(long time)
    {
        var low = 0;
        var high = Observations.Count;
        while (low < high)
        {
            var middle = (low + high) / 2;
            if (Observations[middle].Time < time)
            {
                low = middle + 1;
            }
            else
            {
                high = middle;
            }
        }

        return low;
    }

    /// <summary>The stored observation of a time, or null.</summary>
    public Observation? At(long time)
    {
        var index = IndexAtOrAfter(time);
        return HasTimeAt(index, time) ? Observations[index] : null;
    }

    /// <summary>
    /// What the observation of an arrival's time becomes by it; null if the arrival tells nothing new.
    /// </summary>
    public Observation? Revise(Observation arrival)
    {
        if (At(arrival.Time) is not { } stored)
        {
            return arrival;
        }

        var revised = stored.RevisedBy(retracted.KeepOutOf(arrival, stored));
        return AreAlike(stored, revised) ? null : revised;
    }

    /// <summary>Whether an operator's version of an observation differs from the stored one.</summary>
    public bool IsChangedBy(Observation corrected) =>
        At(corrected.Time) is not { } stored || !AreAlike(stored, corrected);

    /// <summary>
    /// Remembers the values that an operator's version takes back, so that the feed cannot bring them again.
    /// </summary>
    public void NoteRetraction(Observation corrected)
    {
        if (At(corrected.Time) is { } stored)
        {
            retracted.Add(stored, corrected);
        }
    }

    /// <summary>Stores an observation in place of any of its time.</summary>
    public void Put(Observation observation)
    {
        var index = IndexAtOrAfter(observation.Time);
        if (HasTimeAt(index, observation.Time))
        {
            Observations[index] = observation;
        }
        else
        {
            Observations.Insert(index, observation);
        }

        MarkCollapse(index);
        Save(index);
        if (observation.Spectrum is { } spectrum)
        {
            state.Put(spectra, observation.Time, spectrum);
        }

        // A collapse runs on from value to value, so one that is put among others can begin or end theirs.
        var end = IndexAtOrAfter(observation.Time + CollapseTest.Lookback);
        for (var later = index + 1; later < end; later++)
        {
            if (MarkCollapse(later))
            {
                Save(later);
            }
        }
    }

    private static bool AreAlike(Observation one, Observation other) =>
        one.Checked == other.Checked
        && one.FlaggedByProvider == other.FlaggedByProvider
        && Equals(one.Spectrum, other.Spectrum)
        && one.Values.SequenceEqual(other.Values);

    /// <returns>Whether the mark has changed.</returns>
    private bool MarkCollapse(int index)
    {
        var observation = Observations[index];
        var ceilings = CollapseTest.Ceilings(quality, Observations, index);
        if (ceilings.AsSpan().SequenceEqual(observation.CollapsedBelow))
        {
            return false;
        }

        Observations[index] = observation with { CollapsedBelow = ceilings };
        return true;
    }

    private void Save(int index) => state.Put(series, StoredObservations.ToRow(Observations[index]));

    private bool HasTimeAt(int index, long time) => index < Observations.Count && Observations[index].Time == time;
}
