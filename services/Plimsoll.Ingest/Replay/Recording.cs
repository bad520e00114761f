using Plimsoll.Common;
using Plimsoll.Contracts;
using Plimsoll.Domain.Sea;
using Plimsoll.Domain.Sites;
using Plimsoll.Ingest.Sensors;
using Plimsoll.Streaming.State;

namespace Plimsoll.Ingest.Replay;

/// <summary>
/// The observations of a set of files as one stream in time order, which does not depend on the order of the files.
/// </summary>
internal sealed class Recording
{
    private Recording(List<Observation> observations) => Observations = observations;

    public List<Observation> Observations { get; }

    public SensorFiles? Sensors { get; set; }

    /// <summary>
    /// The neighbours' observations. They go in first, and each row reads them only up to its own time.
    /// </summary>
    public IReadOnlyList<Message> Neighbours { get; set; } = [];

    /// <summary>The times of the first and the last observation or sample.</summary>
    public (long First, long Last) Span
    {
        get
        {
            if (Sensors is null)
            {
                return (Observations[0].Time, Observations[^1].Time);
            }

            if (Observations.Count == 0)
            {
                return Sensors.Span;
            }

            var (first, last) = Sensors.Span;
            return (Math.Min(first, Observations[0].Time), Math.Max(last, Observations[^1].Time));
        }
    }

    /// <summary>
    /// Merges files. Where they disagree about one time, a checked archive wins, and then the file that reaches later.
    /// </summary>
    public static Recording Merge(IEnumerable<IReadOnlyList<Observation>> files)
    {
        var ordered = files
            .OrderBy(file => file.Max(observation => observation.Time))
            .ThenBy(file => ObservationDigest.Compute("", file), StringComparer.Ordinal);
        return new Recording(Observation.SortAndMerge(ordered.SelectMany(file => file)));
    }

    /// <summary>Removes the observations that are dated after a time, and gives them.</summary>
    public List<Observation> RemoveAfter(long time)
    {
        var removed = Observations.FindAll(observation => observation.Time > time);
        Observations.RemoveRange(Observations.Count - removed.Count, removed.Count);
        return removed;
    }

    /// <summary>
    /// The inputs that Ingest has not had yet. Each batch carries a bookmark, so that a replay resumes exactly where it
    /// was stored up to.
    /// </summary>
    /// <param name="site">The site that is replayed.</param>
    /// <param name="state">What Ingest has stored of the site.</param>
    /// <param name="batchSize">The most observations in a batch that holds a given one.</param>
    /// <exception cref="BadInputException">The state comes from other files or another site file.</exception>
    public IEnumerable<Message> Resume(Site site, IStateReader state, Func<Observation, int> batchSize)
    {
        var settings = ReplayBookmark.SettingsText(site);
        var done = ReplayBookmark.CountDone(site, state, settings, Observations);
        if (Sensors is null)
        {
            return Neighbours.Concat(Batches(site, settings, done, batchSize));
        }

        // While there are samples, observations go step by step, so that the two can be interleaved.
        var (first, last) = Sensors.Span;
        int SizeBesideSensors(Observation observation) =>
            observation.Time >= first && observation.Time <= last + site.Step ? 1 : batchSize(observation);

        var chunks = Sensors.ChunksFrom(SensorProgress.Read(state).ReducedUntil);
        return Neighbours.Concat(Interleave(Batches(site, settings, done, SizeBesideSensors), chunks));
    }

    // Each chunk of samples goes in before the first observation that is not earlier than its end.
    private static IEnumerable<Message> Interleave(IEnumerable<Observed> batches, IEnumerable<SampleChunk> chunks)
    {
        using var batch = batches.GetEnumerator();
        var hasBatch = batch.MoveNext();
        foreach (var (end, samples) in chunks)
        {
            while (hasBatch && batch.Current.Observations[^1].Time < end)
            {
                yield return batch.Current;
                hasBatch = batch.MoveNext();
            }

            yield return samples;
        }

        while (hasBatch)
        {
            yield return batch.Current;
            hasBatch = batch.MoveNext();
        }
    }

    private IEnumerable<Observed> Batches(Site site, string settings, int done, Func<Observation, int> batchSize)
    {
        using var digest = new ObservationDigest(settings);
        digest.Append(Observations.Take(done));
        while (done < Observations.Count)
        {
            Observation[] batch = [.. Observations[done..EndOfBatch(done, site.Step, batchSize)]];
            digest.Append(batch);
            done += batch.Length;
            yield return new Observed(batch, Bookmark: ReplayBookmark.After(done, digest));
        }
    }

    // A step is never split, or an alert could fire on its first half and so depend on the size of the batches.
    private int EndOfBatch(int start, long step, Func<Observation, int> batchSize)
    {
        bool HasRoomFor(int index) => index - start < batchSize(Observations[index]);
        bool ContinuesStep(int index) => IsoTime.Floor(Observations[index].Time, step) <= Observations[index - 1].Time;

        var end = start;
        while (end < Observations.Count && (HasRoomFor(end) || ContinuesStep(end)))
        {
            end++;
        }

        return end;
    }
}
