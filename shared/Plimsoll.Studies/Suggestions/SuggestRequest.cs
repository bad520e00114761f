using Plimsoll.Domain.Assets;
using Plimsoll.Models;
using Plimsoll.Reliability.Structures;
using Plimsoll.Statistics.Sampling;

namespace Plimsoll.Studies.Suggestions;

/// <summary>Assets whose tables of solver runs are to be extended.</summary>
/// <param name="Assets">The assets whose responses need more runs.</param>
/// <param name="Climate">The seas that they will meet.</param>
/// <param name="Count">How many runs to suggest for each table.</param>
/// <param name="ReadRuns">Reads a response's table. Each run is its inputs and then its output.</param>
/// <param name="CreatePlanner">Makes the ModelFit stage's planner.</param>
internal sealed record SuggestRequest(
    IReadOnlyList<Asset> Assets,
    JointModel Climate,
    int Count,
    Func<ResponseSource, List<double[]>> ReadRuns,
    RunPlannerFactory CreatePlanner
);

/// <summary>Makes a planner for one of an asset's responses, which is given by its index.</summary>
internal delegate IRunPlanner RunPlannerFactory(Asset asset, int response, JointModel climate, RandomStream random);

/// <summary>Chooses the runs of one response that would tell most.</summary>
internal interface IRunPlanner
{
    /// <summary>Up to so many runs where the structure's metamodel is untrained, or leaves failure in doubt.</summary>
    IEnumerable<SuggestedRun> Refine(Structure structure, IReadOnlyList<double[]> done, int count);

    /// <summary>Runs spread over the storms that may come, and away from some inputs that are taken.</summary>
    IEnumerable<SuggestedRun> Cover(IReadOnlyList<double[]> taken, int count);
}
