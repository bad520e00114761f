using Plimsoll.Common;
using Plimsoll.Contracts;
using Plimsoll.Domain.Assets;
using Plimsoll.Domain.Sites;
using Plimsoll.Ingest;
using Plimsoll.ModelFit.Responses;
using Plimsoll.Models;
using Plimsoll.Reliability.Structures;
using Plimsoll.Streaming.State;

namespace Plimsoll.Commands.StudyWiring;

/// <summary>
/// Gives a study the metamodels that the ModelFit stage fits to an asset's tables and solver runs. The runs are held
/// in memory, and the study waits for each solver.
/// </summary>
internal sealed class AssetMetamodels(
    SolverWorker solver,
    Site site,
    Asset asset,
    JointModel climate,
    CancellationToken cancellation
)
{
    // The stream gives a solver a number of runs in each month, so every refinement takes place a month later.
    private const long RefinementInterval = 30 * Duration.Day;

    private readonly StateChanges state = new();
    private long time;

    /// <summary>Readies the solvers, and reads the tables of runs. Call it once, before <see cref="Refine"/>.</summary>
    public void Prepare(Action<string> warn)
    {
        SolverWorker.Prepare(site);
        var tables = WatchedFile.AllFor(site).SelectMany(file => file.Read(warn)).OfType<SolverRuns>().ToList();
        foreach (var runs in tables)
        {
            ResponsesOf(asset.Structure).Receive(runs, climate, time);
        }
    }

    /// <summary>Runs the solvers where a version of the structure needs it, and gives it its metamodels.</summary>
    /// <exception cref="BadInputException">A response is left without a metamodel.</exception>
    public Structure Refine(Structure structure)
    {
        time += RefinementInterval;

        // A review does its work as it is enumerated. Its messages are for the other stages, and a study has none.
        _ = ResponsesOf(structure).Review(climate, time, climateChanged: true).ToList();
        if (ResponsesOf(structure).Bind() is not { } bound)
        {
            throw new BadInputException(
                $"{asset.Name} has a response with no metamodel. A solver needs data files, which say where to run it."
            );
        }

        return bound.Structure;
    }

    private AssetResponses ResponsesOf(Structure structure) =>
        new(site, asset with { Structure = structure }, state, (_, request) =>
            solver.SolveAsync(site, request, cancellation).GetAwaiter().GetResult()
        );
}
