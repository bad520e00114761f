using Plimsoll.Domain.Sea;
using Plimsoll.Domain.Sites;
using Plimsoll.Domain.Status;
using Plimsoll.Feeds.Quality;
using Plimsoll.Ingest.Parts;

namespace Plimsoll.Ingest;

/// <summary>
/// Makes the sea state of one step. Each variable shows the newest usable value of the first feed that has one. The
/// parts hold every usable value of that feed, and those of later feeds where that feed has a gap.
/// </summary>
internal sealed class SeaStateBuilder
{
    private readonly Site site;
    private readonly double[] values = SeaVariables.Unknown();

    // For each variable its readings, the newest first. It is null for a step of one observation, which has no parts.
    private readonly List<Reading>?[]? readings;

    // For each variable, how many of its readings came from feeds that are trusted above the present one.
    private readonly int[] trustedCounts = [];
    private long newestTime;
    private List<StatusNote>? notes;
    private SortedList<long, TimedSpectrum>? spectra;

    private SeaStateBuilder(Site site, long start, bool hasSeveralObservations)
    {
        this.site = site;
        newestTime = start;
        if (hasSeveralObservations)
        {
            readings = new List<Reading>?[values.Length];
            trustedCounts = new int[values.Length];
        }
    }

    /// <param name="site">The site, for its step and its quality control.</param>
    /// <param name="feeds">The series of the site's feeds, the most trusted first.</param>
    /// <param name="start">The start of the step.</param>
    public static SeaState Build(Site site, FeedSeries[] feeds, long start)
    {
        var count = 0;
        foreach (var feed in feeds)
        {
            count += feed.IndexAtOrAfter(start + site.Step) - feed.IndexAtOrAfter(start);
        }

        var builder = new SeaStateBuilder(site, start, hasSeveralObservations: count > 1);
        for (var rank = 0; rank < feeds.Length; rank++)
        {
            var observations = feeds[rank].Observations;
            var newest = feeds[rank].IndexAtOrAfter(start + site.Step) - 1;
            for (var index = newest; index >= 0 && observations[index].Time >= start; index--)
            {
                builder.Take(observations, index, rank);
            }

            builder.CloseFeed();
        }

        builder.WithholdFlatSeaInGale();
        var parts = builder.JoinParts(start);
        return new SeaState(start, builder.newestTime, builder.values)
        {
            Notes = builder.notes?.ToArray(),
            Parts = parts,
            Spectra = builder.spectra?.Values.ToArray(),
        };
    }

    private void Take(List<Observation> observations, int index, int feedRank)
    {
        var observation = observations[index];
        if (observation.Corrected != 0)
        {
            AddNote(StatusNote.OnRow(Reason.Corrected));
        }

        if (observation.Spectrum is { HasDensity: true })
        {
            TakeSpectrum(observations, index);
        }

        for (var slot = 0; slot < values.Length; slot++)
        {
            var value = observation.Values[slot];
            if (double.IsNaN(value) || IsCoveredByEarlierFeed(slot, observation.Time))
            {
                continue;
            }

            var variable = (SeaVariable)slot;
            var judgement = site.Quality.JudgeInSeries(observations, index, variable);
            if (judgement.Test is { } test)
            {
                var reason = judgement.Flag == QualityFlag.Suspect ? Reason.Suspect : Reason.Failed;
                AddNote(new StatusNote(variable.Name(), reason.Naming(test)));
            }

            if (!judgement.IsUsable)
            {
                continue;
            }

            AddReading(slot, new Reading(observation.Time, value));
            if (feedRank > 0 && IsExpectedFromEarlierFeed(variable, feedRank))
            {
                AddNote(new StatusNote(variable.Name(), Reason.From.Naming(site.Feeds[feedRank].Name)));
            }
        }
    }

    // A spectrum stands or falls with the values of its observation. Of two for one time, the more trusted feed's
    // stays.
    private void TakeSpectrum(List<Observation> observations, int index)
    {
        var observation = observations[index];
        bool WasCorrected(params SeaVariable[] variables) =>
            (observation.Corrected & Observation.MaskOf(variables)) != 0;
        var hasHeight = !double.IsNaN(observation.Values[(int)SeaVariable.Hs]);
        var isSound = hasHeight && site.Quality.JudgeInSeries(observations, index, SeaVariable.Hs).IsUsable;
        if (isSound && !WasCorrected(SeaVariable.Hs, SeaVariable.Tp))
        {
            var spectrum = WasCorrected(SeaVariable.WaveDir)
                ? observation.Spectrum!.WithoutDirections()
                : observation.Spectrum;
            spectra ??= [];
            spectra.TryAdd(observation.Time, new TimedSpectrum(observation.Time, spectrum!));
        }
    }

    private void AddReading(int slot, Reading reading)
    {
        if (double.IsNaN(values[slot]))
        {
            values[slot] = reading.Value;
        }

        newestTime = Math.Max(newestTime, reading.Time);
        if (readings is not null)
        {
            (readings[slot] ??= []).Add(reading);
        }
    }

    // The wind may come from another feed, so this test waits for the whole step.
    private void WithholdFlatSeaInGale()
    {
        const int Hs = (int)SeaVariable.Hs;
        var highest = readings?[Hs]?.Max(reading => reading.Value) ?? values[Hs];
        if (!CollapseTest.IsFlatInGale(site.Quality, highest, values[(int)SeaVariable.WindSpeed]))
        {
            return;
        }

        values[Hs] = double.NaN;
        readings?[Hs] = null;
        spectra = null;
        AddNote(new StatusNote(SeaVariable.Hs.Name(), Reason.Suspect.Naming(CollapseTest.Name)));
    }

    private void CloseFeed()
    {
        for (var slot = 0; slot < trustedCounts.Length; slot++)
        {
            readings![slot]?.Sort((one, other) => other.Time.CompareTo(one.Time));
            trustedCounts[slot] = readings[slot]?.Count ?? 0;
        }
    }

    // A trusted reading speaks for the time around it, as far as the closest spacing of such readings.
    private bool IsCoveredByEarlierFeed(int slot, long time)
    {
        if (readings?[slot] is not { } series)
        {
            return false;
        }

        var reach = QualitySettings.Neighbourhood;
        var distance = long.MaxValue;
        for (var index = 0; index < trustedCounts[slot]; index++)
        {
            distance = Math.Min(distance, Math.Abs(series[index].Time - time));
            if (index > 0)
            {
                reach = Math.Min(reach, series[index - 1].Time - series[index].Time);
            }
        }

        return distance < reach;
    }

    private SeaPart[]? JoinParts(long start)
    {
        if (readings is null || Array.TrueForAll(readings, series => series is not { Count: > 1 }))
        {
            return null;
        }

        foreach (var series in readings)
        {
            series?.Reverse();
        }

        var parts = PartJoiner.Join(readings, start, site.Step);
        if (parts.Count > PartThinning.MostParts)
        {
            AddNote(StatusNote.OnRow(Reason.Thinned));
            return PartThinning.Thin(parts);
        }

        return parts.Count > 1 ? [.. parts] : null;
    }

    // A feed with no list of variables to use is used for all.
    private bool IsExpectedFromEarlierFeed(SeaVariable variable, int feedRank) =>
        site.Feeds.Take(feedRank).Any(feed => feed.Use is null || feed.Use.Contains(variable));

    private void AddNote(StatusNote note)
    {
        notes ??= [];
        if (!notes.Contains(note))
        {
            notes.Add(note);
        }
    }
}
