using Plimsoll.Domain.Assets;
using Plimsoll.Models;
using Plimsoll.Reliability.Metamodels;
using Plimsoll.Reliability.Structures;
using Plimsoll.Statistics.Margins;
using Plimsoll.Statistics.Sampling;

namespace Plimsoll.ModelFit.Responses;

/// <summary>A run worth doing, and why.</summary>
internal sealed record PlannedRun(double[] Inputs, string Reason);

/// <summary>Chooses from a <see cref="RunPool"/> the runs of a response that would tell most.</summary>
internal sealed class RunPlanner
{
    // Runs that only fill gaps stay within this normal score, which a step passes about once in 30,000.
    private const double FarthestCoveringScore = 4;

    // A model is refined while the probability that its error leaves undecided is above both of these.
    private const double NegligibleProbability = 1e-10;
    private const double ToleratedShareOfFailure = 0.5;

    // The gaps of a larger table are sought in a sample of about this many runs.
    private const int MostSampledRuns = 2000;

    private readonly Response response;
    private readonly RunPool pool;

    /// <param name="asset">The asset that has the response.</param>
    /// <param name="index">Which of its responses.</param>
    /// <param name="climate">A model that covers the asset's variables.</param>
    /// <param name="random">The source of the pool.</param>
    public RunPlanner(Asset asset, int index, JointModel climate, RandomStream random)
    {
        response = asset.Structure.Responses[index];
        pool = new RunPool(asset, response, climate, random);
    }

    /// <summary>Runs spread evenly over the storms that may come, and away from those that have been done.</summary>
    public IEnumerable<PlannedRun> PlanCoveringRuns(IReadOnlyList<double[]> done, int count)
    {
        var candidates = pool.Usable.FindAll(point => pool.IsWithin(point, FarthestCoveringScore));
        return FarthestFrom(done, candidates, count, "fills the widest gap among the runs");
    }

    /// <summary>
    /// Runs where the model's error leaves failure undecided, and at seas that have been observed beyond its range.
    /// There are none if it is good enough.
    /// </summary>
    /// <param name="structure">The asset's structure, with a model for every response.</param>
    /// <param name="done">The runs so far.</param>
    /// <param name="count">The most runs.</param>
    /// <param name="refine">Whether the model's error alone calls for runs.</param>
    public List<PlannedRun> PlanNeededRuns(
        Structure structure,
        IReadOnlyList<double[]> done,
        int count,
        bool refine = true
    )
    {
        var space = Array.Find(structure.Responses, own => own.Slot == response.Slot)!.Model!.Space;
        var beyondRuns = pool.Usable.FindAll(point => pool.IsObservedButBeyondRuns(point, space));
        var extending = FarthestFrom(done, beyondRuns, count / 2, "has been observed, and lies beyond the runs")
            .ToList();
        if (!refine)
        {
            return extending;
        }

        return [.. WhereUndecided(structure, count - extending.Count), .. extending];
    }

    /// <summary>Runs where the light and the heavy case of the model disagree on failure, if that matters.</summary>
    private IEnumerable<PlannedRun> WhereUndecided(Structure structure, int count)
    {
        var central = pool.Failures(structure);
        var light = pool.Failures(structure.Under(TailCase.Light));
        var heavy = pool.Failures(structure.Under(TailCase.Heavy));
        var undecided = pool.Usable.FindAll(point => light[point] != heavy[point]);
        var weights = undecided.ConvertAll(pool.Weight);
        var failure = pool.Usable.Where(point => central[point]).Sum(pool.Weight);
        var matters = weights.Sum() > Math.Max(NegligibleProbability, ToleratedShareOfFailure * failure);
        if (!matters)
        {
            return [];
        }

        var chosen = Designs.HeaviestOfClusters(
            undecided.ConvertAll(point => pool.ScaledInputs[point]),
            weights,
            count
        );
        return chosen.Select(at => new PlannedRun(
            pool.Inputs[undecided[at]],
            "the model cannot tell whether it fails here"
        ));
    }

    private IEnumerable<PlannedRun> FarthestFrom(
        IReadOnlyList<double[]> done,
        List<int> candidates,
        int count,
        string reason
    )
    {
        var stride = 1 + (done.Count / MostSampledRuns);
        var taken = pool.Scale([.. done.Where((_, index) => index % stride == 0)]);
        var chosen = Designs.Farthest(candidates.ConvertAll(point => pool.ScaledInputs[point]), taken, count);
        return chosen.Select(at => new PlannedRun(pool.Inputs[candidates[at]], reason));
    }
}
