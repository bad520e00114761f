using Plimsoll.Domain.Figures;
using Plimsoll.Domain.Sea;
using Plimsoll.Models.Storms;
using Plimsoll.Reliability.Structures;

namespace Plimsoll.Simulation.Service;

/// <summary>
/// Adds steps to a service life. A measurement stands until the next is due, so that the rate of the data and the
/// length of a step change nothing.
/// </summary>
internal sealed class ServiceAdder(AssetContext context)
{
    private readonly SeaVariable[] variables = context.Asset.Variables;
    private readonly long stepLength = context.Site.Step;
    private SurvivalTracker? tracker;

    public ObservedService Add(ObservedService before, ServedStep step)
    {
        var tracks =
            before.Variables.Length > 0 ? before.Variables : Array.ConvertAll(variables, _ => VariableTrack.None);
        var cadence = before.Cadence.After(step.Start);
        var after = before with
        {
            Cadence = cadence,
            Variables = [.. tracks.Select((track, index) => track.After(step.Start, step.Seas[^1][index + 1]))],
        };

        // The step also stands for the empty ones before it that lie within the data's own interval.
        var sinceLast = (step.Start - before.Cadence.Last) ?? stepLength;
        var seconds = Math.Clamp(cadence.Usual(), stepLength, Math.Max(stepLength, sinceLast));
        var structure = context.Bound.StructureAt(step.Start);
        if (structure is null || SeasOf(step, tracks, (double)seconds / stepLength) is not { } seas)
        {
            var inferred = double.IsNaN(step.Probability) ? 0 : step.Probability;
            return after with { Outages = before.Outages.Extended(sinceLast, inferred, WasHigh(tracks)) };
        }

        var outages = before.Outages;
        if (sinceLast > seconds)
        {
            outages = outages.Extended(sinceLast - seconds, inferred: 0, WasHigh(tracks));
        }

        var exposure = Expose(structure, before.Exposure, step, seas);
        return after with { Seconds = before.Seconds + seconds, Exposure = exposure, Outages = outages.Ended() };
    }

    private Exposure Expose(Structure structure, Exposure before, ServedStep step, ExposedSea[] seas)
    {
        // Where a value was held over, the step's pf_now is of an inferred sea, and not of these.
        var isMeasured = !double.IsNaN(step.Probability) && !step.Seas[0].Any(double.IsNaN);
        var random = context.RandomFor(SeedSource.Exposure, step.Start);
        return TrackerFor(structure).AddStep(before, seas, isMeasured ? step.Probability : null, random);
    }

    /// <returns>Null if a variable is missing, and its last value no longer stands.</returns>
    private ExposedSea[]? SeasOf(ServedStep step, VariableTrack[] tracks, double steps)
    {
        var seas = new ExposedSea[step.Seas.Length];
        foreach (var (place, stored) in step.Seas.Index())
        {
            var values = SeaVariables.Unknown();
            for (var index = 0; index < variables.Length; index++)
            {
                var isMissing = double.IsNaN(stored[index + 1]);
                if (isMissing && !tracks[index].Cadence.HoldsAt(step.Start))
                {
                    return null;
                }

                values[(int)variables[index]] = isMissing ? tracks[index].Last : stored[index + 1];
            }

            seas[place] = new ExposedSea(values, stored[0] * steps);
        }

        return seas;
    }

    private bool WasHigh(VariableTrack[] tracks) =>
        variables.Zip(tracks).Any(pair => StormStrength.IsMeasuredBy(pair.First) && pair.Second.WasLastHigh());

    private SurvivalTracker TrackerFor(Structure structure)
    {
        if (tracker is null || !ReferenceEquals(tracker.Structure, structure))
        {
            // The seed is fixed, so a new metamodel meets the same sample of capacities.
            tracker = new SurvivalTracker(structure, context.Site.SeedOf(context.Asset, SeedSource.Exposure, time: 0));
        }

        return tracker;
    }
}
