using Plimsoll.Domain.Assets;
using Plimsoll.Domain.Figures;
using Plimsoll.Domain.Sea;
using Plimsoll.Domain.Status;
using Plimsoll.Reliability.Methods;
using Plimsoll.Reliability.Problems;
using Plimsoll.Reliability.Structures;
using Plimsoll.Statistics.Margins;
using Plimsoll.Statistics.Sampling;

namespace Plimsoll.Simulation;

/// <summary>pf_now: the probability that an asset fails during one step, given the sea state of that step.</summary>
internal sealed class StepRisk(AssetContext context, SeaInference inference)
{
    private readonly Asset asset = context.Asset;
    private readonly BoundAsset bound = context.Bound;

    public AssessedStep Assess(SeaState sea)
    {
        if (bound.Structure is not { } structure)
        {
            return new AssessedStep(sea, bound.UnknownFigure);
        }

        var random = context.RandomFor(SeedSource.Now, sea.Start);
        var missing = Array.FindAll(asset.Variables, variable => !sea.Has(variable));
        if (missing.Length > 0)
        {
            return new AssessedStep(sea, InIncompleteSea(structure, sea, missing, random));
        }

        var observed = FastSolver.Solve(Problem(structure, sea), random, Effort.Fine);
        var figure =
            structure.Responses.Length == 0
                ? Figure.From(observed)
                : WithMetamodelError(structure, sea, observed, random);
        foreach (var caveat in structure.Caveats(sea.Values))
        {
            figure = figure.With(new Reason(caveat));
        }

        return new AssessedStep(sea, figure, observed);
    }

    private static ReliabilityProblem Problem(Structure structure, SeaState sea, params IRandomInput[] drawn) =>
        structure.InOneStep(structure.SetEnvironment(structure.NewBatch(), sea.Values), drawn);

    /// <summary>Draws the missing variables from the climate, given the observed ones.</summary>
    private Figure InIncompleteSea(Structure structure, SeaState sea, SeaVariable[] missing, RandomStream random)
    {
        if (inference.Infer(missing, sea) is not { } inferred)
        {
            return Figure.Unknown(Reason.Missing.Naming(missing));
        }

        var figure = Figure.From(structure, ProblemOfCase, random).With(Reason.Inferred.Naming(missing));
        return FlagOutOfRange(figure, sea, inferred.BeyondClimate);

        ReliabilityProblem ProblemOfCase(Structure variant, TailCase tails) =>
            Problem(variant, sea, LimitedInput.Apply(inferred.InputUnder(tails), SeaLimits.Among(asset.Variables)));
    }

    /// <summary>
    /// Widens the interval of a central result to span the light and the heavy case of the metamodels.
    /// </summary>
    private Figure WithMetamodelError(
        Structure structure,
        SeaState sea,
        FailureProbability observed,
        RandomStream random
    )
    {
        return FlagOutOfRange(Figure.From(structure, SolveCase), sea, beyondClimate: []);

        FailureProbability SolveCase(Structure variant, TailCase _, FailureProbability? central) =>
            central is null
                ? observed
                : FastSolver.Solve(Problem(variant, sea), random, Effort.Rough, observed.DesignPoints);
    }

    private Figure FlagOutOfRange(Figure figure, SeaState sea, SeaVariable[] beyondClimate)
    {
        var outOfRange = beyondClimate.Union(bound.VariablesBeyondRuns(sea)).Order().ToList();
        return outOfRange.Count == 0 ? figure : figure.With(Reason.OutOfRange.Naming(outOfRange));
    }
}
