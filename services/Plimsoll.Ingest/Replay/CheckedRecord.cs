using Plimsoll.Common;
using Plimsoll.Contracts;
using Plimsoll.Domain.Sea;
using Plimsoll.Domain.Sites;
using Plimsoll.Models.History;
using Plimsoll.Statistics.Numerics;
using Plimsoll.Streaming.State;

namespace Plimsoll.Ingest.Replay;

/// <summary>
/// A few variables of a long recording, checked and aligned as the stream would have. It is taken a season at a time
/// and on several cores, so that decades need little time and memory.
/// </summary>
internal static class CheckedRecord
{
    private const long PartLength = 90 * Duration.Day;

    // Each part is led in by this much of the one before, so that a sensor which collapsed there is still distrusted.
    private const long LeadIn = 10 * Duration.Day;

    /// <summary>
    /// Every usable observation of some variables, as <see cref="SeaHistory.ReadEveryObservation"/> gives them.
    /// </summary>
    public static SeaRecord Read(Site site, List<Observation> observations, SeaVariable[] variables)
    {
        long[] starts = [.. observations.Select(observation => IsoTime.Floor(observation.Time, PartLength)).Distinct()];
        double[] times = [.. observations.Select(observation => (double)observation.Time)];
        var parts = Concurrently.Map(starts, Environment.ProcessorCount, start =>
        {
            var first = Piecewise.CountBelow(times, start - LeadIn);
            var end = Piecewise.CountBelow(times, start + PartLength + QualitySettings.Neighbourhood + site.Step);
            return ReadPart(site, [.. observations[first..end]], variables, start);
        });
        double[][] columns = [.. variables.Select(variable => parts.SelectMany(part => part[variable]).ToArray())];
        return new SeaRecord(variables, [.. parts.SelectMany(part => part.Times)], columns);
    }

    private static SeaRecord ReadPart(Site site, Observation[] observations, SeaVariable[] variables, long start)
    {
        var history = new SeaHistory(new StateChanges());
        var outputs = new IngestStage(logs: false).Step(site, new StateChanges(), [new Observed(observations)]);
        foreach (var sea in outputs.OfType<SeaState>().Where(sea => sea.Start >= start))
        {
            history.Add(sea);
        }

        return history.ReadEveryObservation(variables, start, start + PartLength, site.Step);
    }
}
