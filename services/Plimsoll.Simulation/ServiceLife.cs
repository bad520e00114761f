using System.Text.Json.Serialization;
using Plimsoll.Contracts;
using Plimsoll.Domain.Assets;
using Plimsoll.Domain.Figures;
using Plimsoll.Domain.Sea;
using Plimsoll.Reliability.Methods;
using Plimsoll.Reliability.Structures;
using Plimsoll.Streaming.State;

namespace Plimsoll.Simulation;

/// <summary>
/// Follows what an asset with a resilience block has survived since it entered service or was last repaired.
/// </summary>
internal sealed class ServiceLife(AssetContext context)
{
    private readonly Asset asset = context.Asset;
    private readonly StateKey<ServiceHistory> key = ServiceHistory.KeyFor(context.Asset);
    private SurvivalTracker? tracker;

    private ServiceHistory History
    {
        get => context.State.Get(key) ?? ServiceHistory.Empty;
        set => context.State.Set(key, value);
    }

    public void Apply(Repair repair)
    {
        if (repair.Asset == asset.Name)
        {
            History = History with { Repairs = [.. History.Repairs, repair.Time] };
        }
    }

    /// <summary>Adds a step, in place of any earlier version of it.</summary>
    /// <param name="sea">The sea state of the step.</param>
    /// <param name="failure">Its failure probability; null leaves the step unobserved.</param>
    /// <returns>Null for an asset that has no resilience block, or is not yet in service.</returns>
    public ServiceRecord? AddStep(SeaState sea, FailureProbability? failure)
    {
        if (asset.Resilience is null || sea.Start < asset.Resilience.Since)
        {
            return null;
        }

        var history = History;
        var since = history.Repairs.Where(time => time <= sea.Start).Append(asset.Resilience.Since).Max();

        // An asset whose definition changed is another structure, and its past counts as unobserved.
        var steps = history.Fingerprint == asset.Fingerprint ? history.Steps : new Revisable<ObservedService>();
        steps = steps.At(sea.Start, last =>
        {
            var before = last?.Since == since ? last : new ObservedService(since, Seconds: 0, Exposure.None);
            return failure is null ? before : Extend(before, sea, failure);
        });
        History = history with { Fingerprint = asset.Fingerprint, Steps = steps };

        var service = steps.After!;
        return new ServiceRecord(since, service.Seconds, service.Exposure.Probability());
    }

    private ObservedService Extend(ObservedService before, SeaState sea, FailureProbability failure)
    {
        var random = context.RandomFor(SeedSource.Exposure, sea.Start);
        var exposure = TrackerFor(context.Bound.Structure!).AddStep(before.Exposure, sea.Values, failure, random);
        return before with { Seconds = before.Seconds + context.Site.Step, Exposure = exposure };
    }

    private SurvivalTracker TrackerFor(Structure structure)
    {
        if (tracker is null || !ReferenceEquals(tracker.Structure, structure))
        {
            // The seed is fixed, so a new metamodel meets the same sample of capacities.
            tracker = new SurvivalTracker(structure, context.RandomFor(SeedSource.Exposure, time: 0));
        }

        return tracker;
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

        public static StateKey<ServiceHistory> KeyFor(Asset asset) => new($"service/{asset.Name}");
    }

    /// <param name="Since">The start of this service life.</param>
    /// <param name="Seconds">The length of its observed steps.</param>
    /// <param name="Exposure">What those steps have done to the sample of capacities.</param>
    private sealed record ObservedService(
        [property: JsonPropertyName("since")] long Since,
        [property: JsonPropertyName("seconds")] long Seconds,
        [property: JsonPropertyName("exposure")] Exposure Exposure
    );
}
