using System.Text.Json.Serialization;
using Plimsoll.Contracts;
using Plimsoll.Domain.Assets;
using Plimsoll.Domain.Sea;
using Plimsoll.Reliability.Structures;
using Plimsoll.Streaming.State;

namespace Plimsoll.Simulation.Service;

/// <summary>
/// Follows what an asset with a resilience block has survived since it entered service or was last repaired. The result
/// does not depend on the order in which steps and repairs became known.
/// </summary>
internal sealed class ServiceLife(AssetContext context)
{
    // A time in 1833, before any record.
    private const long Beginning = int.MinValue * 2L;

    private readonly Asset asset = context.Asset;
    private readonly StateKey<ServiceHistory> key = new($"service/{context.Asset.Name}");
    private readonly ServiceAdder adder = new(context);
    private ServiceJournal? journal;

    private ServiceHistory History
    {
        get => context.State.Get(key) ?? ServiceHistory.Empty;
        set => context.State.Set(key, value);
    }

    private ServiceJournal Journal => journal ??= new ServiceJournal(context.State, asset, History.Generation);

    public void Apply(Repair repair)
    {
        if (repair.Asset == asset.Name)
        {
            History = History with { Repairs = [.. History.Repairs, repair.Time] };
        }
    }

    public void Apply(RepairUndone undone)
    {
        if (undone.Repair.Asset == asset.Name)
        {
            History = History with { Repairs = Array.FindAll(History.Repairs, time => time != undone.Repair.Time) };
        }
    }

    /// <summary>Adds a step, in place of any earlier version of it.</summary>
    /// <param name="sea">The sea state of the step.</param>
    /// <param name="probability">Its pf_now, measured or inferred; null if that is unknown.</param>
    /// <returns>Null for a late step, and for an asset that has no resilience block or is not yet in service.</returns>
    public ServiceRecord? AddStep(SeaState sea, double? probability)
    {
        if (asset.Resilience is null)
        {
            return null;
        }

        StartAnewIfRedefined();
        var step = Journal.Add(sea, probability ?? double.NaN);
        if (sea.Late)
        {
            NoteLate(step);
            return null;
        }

        var before = LifeBefore(sea.Start);
        var after = Add(before, step);
        History = History with
        {
            Steps = new Revisable<ObservedService>(sea.Start, before, after),
            ChangedFrom = null,
            FurthestStep = Math.Max(sea.Start, History.FurthestStep),
        };
        var rateByAge = context.State.Get(FittedFigures.KeyFor(asset))?.RateByAge;
        return after is null ? null : after.ToRecord() with { RateByAge = rateByAge };
    }

    // An asset whose definition changed is another structure, and its past counts as unobserved.
    private void StartAnewIfRedefined()
    {
        var history = History;
        if (history.Fingerprint == asset.Fingerprint)
        {
            return;
        }

        if (history.Steps.Step is { } newestStep)
        {
            Journal.Discard(newestStep);
        }

        journal = null;
        History = new ServiceHistory(history.Repairs, asset.Fingerprint, new Revisable<ObservedService>())
        {
            Generation = history.Generation + 1,
            HasJournal = true,
        };
    }

    private void NoteLate(ServedStep step)
    {
        var history = History;
        History = history with { ChangedFrom = Math.Min(step.Start, history.ChangedFrom ?? step.Start) };
    }

    private ObservedService? LifeBefore(long start)
    {
        var history = History;
        var steps = history.Steps;
        var before = start == steps.Step ? steps.Before : steps.After;
        if (!history.HasJournal)
        {
            var from = start == steps.Step ? start : steps.Step + 1;
            History = history with { HasJournal = true, Inherited = new Inheritance(from ?? Beginning, before) };
        }

        return EarliestChange(start) is { } changed ? AddUpAgain(changed, start) : before;
    }

    /// <summary>From when the stored life no longer holds; null if it does.</summary>
    private long? EarliestChange(long start)
    {
        var history = History;
        List<long?> changes = [history.ChangedFrom];
        if (history.Steps.Step is { } newestStep)
        {
            if (start < newestStep)
            {
                changes.Add(start);
            }

            // After a clock was wrongly set back, the steps that lie between are in the journal already.
            var skipsKnownSteps = newestStep < history.FurthestStep && start > newestStep + context.Site.Step;
            if (skipsKnownSteps)
            {
                changes.Add(newestStep);
            }

            var storedSince = history.Steps.After?.Since;
            if (SinceAt(newestStep) != storedSince)
            {
                changes.AddRange(SinceAt(newestStep), storedSince);
            }
        }

        return changes.Min();
    }

    private ObservedService? AddUpAgain(long changed, long end)
    {
        var inherited = History.Inherited;
        var mark = Journal.MarkBefore(Math.Min(changed, end));
        var life = mark ?? inherited?.Life;
        var from = (mark?.Cadence.Last + 1) ?? inherited?.From ?? Beginning;
        foreach (var step in Journal.Read(from, end))
        {
            life = Add(life, step);
        }

        return life;
    }

    private ObservedService? Add(ObservedService? before, ServedStep step)
    {
        if (before is { Cadence.Last: not null })
        {
            Journal.Mark(step.Start, before);
        }

        if (SinceAt(step.Start) is not { } since)
        {
            return null;
        }

        return adder.Add(before?.Since == since ? before : new ObservedService(since, Seconds: 0, Exposure.None), step);
    }

    /// <summary>The start of the service life that a step is in; null before the first.</summary>
    private long? SinceAt(long start)
    {
        var inService = asset.Resilience!.Since;
        return start < inService ? null : History.Repairs.Where(time => time <= start).Append(inService).Max();
    }

    /// <param name="Repairs">The times of all recorded repairs.</param>
    /// <param name="Fingerprint">The definition of the asset that <paramref name="Steps"/> belongs to.</param>
    /// <param name="Steps">The present service life, before and after its newest step.</param>
    private sealed record ServiceHistory(
        [property: JsonPropertyName("repairs")] long[] Repairs,
        [property: JsonPropertyName("fingerprint")] string Fingerprint,
        [property: JsonPropertyName("steps")] Revisable<ObservedService> Steps
    )
    {
        public static ServiceHistory Empty { get; } = new([], "", new Revisable<ObservedService>());

        /// <summary>False as release 0.1.0 stored it, which kept the sum and not the steps.</summary>
        [JsonPropertyName("has_journal")]
        public bool HasJournal { get; init; }

        /// <summary>Tells the journal of this definition from those of earlier ones.</summary>
        [JsonPropertyName("generation")]
        public int Generation { get; init; }

        /// <summary>The start of the latest step that has ever been the newest.</summary>
        [JsonPropertyName("furthest")]
        public long FurthestStep { get; init; }

        [JsonPropertyName("inherited")]
        public Inheritance? Inherited { get; init; }

        /// <summary>The start of the earliest step that has come late since the life was last added up.</summary>
        [JsonPropertyName("changed_from")]
        public long? ChangedFrom { get; init; }
    }

    /// <summary>The life that release 0.1.0 had added up, of the steps before a time.</summary>
    private sealed record Inheritance(
        [property: JsonPropertyName("from")] long From,
        [property: JsonPropertyName("life")] ObservedService? Life
    );
}
