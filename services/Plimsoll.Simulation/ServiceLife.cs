using System.Text.Json.Serialization;
using Plimsoll.Contracts;
using Plimsoll.Domain.Assets;
using Plimsoll.Domain.Figures;
using Plimsoll.Domain.Sea;
using Plimsoll.Domain.Sites;
using Plimsoll.Reliability.Methods;
using Plimsoll.Reliability.Structures;
using Plimsoll.Statistics.Sampling;
using Plimsoll.Streaming.State;

namespace Plimsoll.Simulation;

/// <summary>Follows what an asset with a resilience block has stood through since it entered service or was last repaired.</summary>
internal sealed class ServiceLife(Site site, Asset asset, IState state)
{
    private readonly string collection = $"service/{asset.Name}";
    private Life? life;
    private SurvivalTracker? tracker;

    private Life Current => life ??= state.Load<Life>(collection) ?? new Life([], "", new Revisable<Served>());

    public void Repaired(long time) => life = Current with { Repairs = [.. Current.Repairs, time] };

    /// <summary>Adds a step, in place of any earlier version of it.</summary>
    /// <param name="sea">The step.</param>
    /// <param name="structure">The structure, with its present metamodels.</param>
    /// <param name="failure">Its failure probability; null if a variable was missing, which leaves the step unobserved.</param>
    public ServiceRecord? After(SeaState sea, Structure? structure, FailureProbability? failure)
    {
        if (asset.Resilience is null || sea.Start < asset.Resilience.Since)
        {
            return null;
        }

        // An asset whose definition changed is another structure, and its past counts as unobserved.
        var since = Current.Repairs.Where(time => time <= sea.Start).Append(asset.Resilience.Since).Max();
        var steps = Current.Fingerprint == asset.Fingerprint ? Current.Steps : new Revisable<Served>();
        steps = steps.At(sea.Start, last =>
        {
            var before = last?.Since == since ? last : new Served(since, 0, Exposure.None);
            return failure is null
                ? before
                : new Served(
                    since,
                    before.Seconds + site.Step,
                    TrackerOf(structure!)
                        .After(
                            before.Exposure,
                            sea.Values,
                            failure,
                            new RandomStream(site.SeedOf(asset, SeedSource.Exposure, sea.Start))
                        )
                );
        });
        life = Current with { Fingerprint = asset.Fingerprint, Steps = steps };
        return new ServiceRecord(since, steps.After!.Seconds, steps.After.Exposure.Probability());
    }

    public void Save()
    {
        if (life is not null)
        {
            state.Save(collection, life);
        }
    }

    // The seed is fixed, so a new metamodel meets the same sample of capacities.
    private SurvivalTracker TrackerOf(Structure structure) =>
        tracker = ReferenceEquals(tracker?.Structure, structure)
            ? tracker!
            : new SurvivalTracker(structure, new RandomStream(site.SeedOf(asset, SeedSource.Exposure, 0)));

    private sealed record Life(
        [property: JsonPropertyName("repairs")] long[] Repairs,
        [property: JsonPropertyName("fingerprint")] string Fingerprint,
        [property: JsonPropertyName("steps")] Revisable<Served> Steps
    );

    private sealed record Served(
        [property: JsonPropertyName("since")] long Since,
        [property: JsonPropertyName("seconds")] long Seconds,
        [property: JsonPropertyName("exposure")] Exposure Exposure
    );
}
