using Plimsoll.Domain.Assets;
using Plimsoll.ModelFit.Responses;
using Plimsoll.Models;
using Plimsoll.Reliability.Structures;
using Plimsoll.Statistics.Sampling;
using Plimsoll.Studies.Suggestions;

namespace Plimsoll.Commands.StudyWiring;

/// <summary>Gives a study the planner with which the ModelFit stage chooses a solver's runs.</summary>
internal sealed class StageRunPlanner(RunPlanner planner) : IRunPlanner
{
    public static StageRunPlanner Create(Asset asset, int response, JointModel climate, RandomStream random) =>
        new(new RunPlanner(asset, response, climate, random));

    public IEnumerable<SuggestedRun> Refine(Structure structure, IReadOnlyList<double[]> done, int count) =>
        planner.PlanNeededRuns(structure, done, count).Select(Suggested);

    public IEnumerable<SuggestedRun> Cover(IReadOnlyList<double[]> taken, int count) =>
        planner.PlanCoveringRuns(taken, count).Select(Suggested);

    private static SuggestedRun Suggested(PlannedRun run) => new(run.Inputs, run.Reason);
}
