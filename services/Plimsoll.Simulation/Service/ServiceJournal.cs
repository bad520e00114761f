using System.Runtime.InteropServices;
using Plimsoll.Common;
using Plimsoll.Domain.Assets;
using Plimsoll.Domain.Sea;
using Plimsoll.Streaming.State;

namespace Plimsoll.Simulation.Service;

/// <summary>One step as an asset met it.</summary>
/// <param name="Start">The start of the step.</param>
/// <param name="Probability">Its pf_now, measured or inferred; NaN if unknown.</param>
/// <param name="Seas">For each of its seas, that sea's share of the step and then the asset's variables.</param>
internal readonly record struct ServedStep(long Start, double Probability, double[][] Seas);

/// <summary>
/// The steps that an asset has met under one definition, and its service life at some points among them. When a past
/// step or a repair changes, the life is added up again from the last point before.
/// </summary>
internal sealed class ServiceJournal(IState state, Asset asset, int generation)
{
    // Most late steps are less than a day old. Older ones go back to the start of their month.
    private const long DaysKept = 3;
    private const long Month = 30 * Duration.Day;

    private const string ProbabilityColumn = "#pf_now";

    private readonly SeriesKey steps = new(
        $"service_steps/{generation}/{asset.Name}",
        [ProbabilityColumn, .. asset.Variables.Select(SeaVariables.Name)]
    );

    // Each entry is the life of all the steps before the time that is its number.
    private readonly LogKey<ObservedService> days = new($"service_days/{generation}/{asset.Name}");
    private readonly LogKey<ObservedService> months = new($"service_months/{generation}/{asset.Name}");

    /// <summary>Stores a step, in place of any earlier version of it.</summary>
    public ServedStep Add(SeaState sea, double probability)
    {
        var step = new ServedStep(sea.Start, probability, SeasIn(sea));
        double[] flat = step.Seas.Length == 1 ? [] : [.. step.Seas.SelectMany(values => values)];
        var packed = Convert.ToBase64String(MemoryMarshal.AsBytes(flat.AsSpan()));
        state.Put(steps, new SeriesRow(sea.Start, [probability, .. step.Seas[^1].AsSpan(1)], packed));
        return step;
    }

    /// <summary>The steps that start from <paramref name="from"/> to before <paramref name="to"/>.</summary>
    public List<ServedStep> Read(long from, long to) => [.. state.Rows(steps, from, to).Select(ToStep)];

    /// <summary>Keeps the life before a step, if that step is the first of its day.</summary>
    public void Mark(long start, ObservedService before)
    {
        var day = IsoTime.Floor(start, Duration.Day);
        if (before.Cadence.Last >= day)
        {
            return;
        }

        state.Put(days, day, before);
        state.Trim(days, day - (DaysKept * Duration.Day));
        var month = IsoTime.Floor(start, Month);
        if (before.Cadence.Last < month)
        {
            state.Put(months, month, before);
        }
    }

    /// <summary>The newest life that was kept at or before a time; null if there is none.</summary>
    public ObservedService? MarkBefore(long time) =>
        state.Between(days, IsoTime.Floor(time, Duration.Day), time).FirstOrDefault().Value
        ?? state.NewestFirst(months, time).FirstOrDefault().Value;

    public void Discard(long newestStep)
    {
        var end = newestStep + Month;
        state.Trim(steps, end);
        state.Trim(days, end);
        state.Trim(months, end);
    }

    private static ServedStep ToStep(SeriesRow row)
    {
        if (row.Text.Length == 0)
        {
            // One sea has the whole step.
            double[] onlySea = [1, .. row.Values.AsSpan(1)];
            return new ServedStep(row.Key, row.Values[0], [onlySea]);
        }

        var flat = MemoryMarshal.Cast<byte, double>(Convert.FromBase64String(row.Text).AsSpan()).ToArray();
        return new ServedStep(row.Key, row.Values[0], [.. flat.Chunk(row.Values.Length)]);
    }

    // Parts that differ only in what the asset does not feel are one sea to it.
    private double[][] SeasIn(SeaState sea)
    {
        var seas = new List<double[]>();
        foreach (var part in sea.Parts ?? [new SeaPart(sea.Time, 1, sea.Values)])
        {
            double[] own = [part.Share, .. asset.Variables.Select(variable => part.Values[(int)variable])];
            if (seas.Count > 0 && seas[^1].AsSpan(1).SequenceEqual(own.AsSpan(1)))
            {
                seas[^1][0] += part.Share;
            }
            else
            {
                seas.Add(own);
            }
        }

        if (seas.Count == 1)
        {
            seas[0][0] = 1;
        }

        return [.. seas];
    }
}
