using Plimsoll.Domain.Assets;
using Plimsoll.Domain.Figures;
using Plimsoll.Domain.Sea;
using Plimsoll.Domain.Status;
using Plimsoll.Reliability.Methods;
using Plimsoll.Reliability.Problems;
using Plimsoll.Reliability.Structures;
using Plimsoll.Simulation.Motions;
using Plimsoll.Statistics.Margins;
using Plimsoll.Statistics.Sampling;

namespace Plimsoll.Simulation;

/// <summary>pf_now: the probability that an asset fails during one step, given every sea that the step held.</summary>
internal sealed class StepRisk(AssetContext context, SeaInference inference)
{
    private const int SampleSize = 64;

    // A vine is fitted to the bulk of the climate. Given a storm, its reliability index may be off by this much.
    private const double InferenceError = 0.35;

    private readonly Asset asset = context.Asset;
    private readonly GoverningMode governing = new(context.Asset);

    public AssessedStep Assess(SeaState sea)
    {
        var bound = context.Bound;
        if (bound.Structure is null)
        {
            return new AssessedStep(sea, bound.UnknownFigure);
        }

        var withMotions = bound.Motions is { AreInLimitStates: true } motions ? new MotionRisk(this, motions) : null;
        return withMotions?.Assess(sea) ?? Assess(sea, bound, SeasOf(sea), Effort.Fine);
    }

    /// <param name="sea">The step.</param>
    /// <param name="bound">A version of the asset, which must have a structure.</param>
    /// <param name="seas">The environment of that structure in each sea of the step.</param>
    /// <param name="effort">How closely to solve it.</param>
    public AssessedStep Assess(SeaState sea, BoundAsset bound, StepSeas seas, Effort effort)
    {
        var structure = bound.Structure!;
        var random = context.RandomFor(SeedSource.Now, sea.Start);
        var missing = Array.FindAll(asset.Variables, variable =>
            !sea.Has(variable) && structure.Environment.Contains((int)variable)
        );
        if (missing.Length > 0)
        {
            return InIncompleteSea(sea, bound, seas, missing, random);
        }

        var observed = bound.SolverOf(structure).Solve(seas, random, effort);
        var figure = Figure.From(observed);
        if (structure.Responses.Length > 0)
        {
            var underMetamodels = Predictive.Raise(Figure.From(structure, SolveCase));
            figure = FlagOutOfRange(underMetamodels, bound, seas, beyondClimate: []);
        }

        foreach (var caveat in seas.Values.SelectMany(values => structure.Caveats(values)))
        {
            figure = figure.With(new Reason(caveat));
        }

        return new AssessedStep(sea, figure, observed)
        {
            Seas = seas,
            Structure = structure,
            FindGoverning = () => Governing(bound, () => seas.Values, figure),
        };

        FailureProbability SolveCase(Structure variant, TailCase _, FailureProbability? central) =>
            central is null ? observed : bound.SolverOf(variant).Solve(seas, random, Effort.Rough);
    }

    // A sea that is drawn, with its drawn variables at their medians.
    private static double[] MedianOf(RandomSea sea, Structure structure, RandomStream random)
    {
        var inputs = sea.Inputs(TailCase.Central);
        var problem = new ReliabilityProblem([], structure.SetEnvironment(structure.NewBatch(), sea.Known), inputs);
        var medians = problem.Variables(problem.NewPoints(1), 1);
        double[] values = [.. sea.Known];
        foreach (var (slot, median) in inputs.SelectMany(input => input.Slots).Zip(medians))
        {
            values[slot] = median[0];
        }

        sea.Directions?.Fill(values, evenly: 0.5, TailCase.Light, isIndependent: false, random);
        return values;
    }

    private string Governing(BoundAsset bound, Func<double[][]> seas, Figure figure) =>
        governing.Only ?? governing.Find(bound.SolverOf(bound.Structure!).Judge, seas(), figure.Estimate!.Value.Value);

    // Parts that differ only in variables that the asset does not read are one sea to it.
    private StepSeas SeasOf(SeaState sea)
    {
        if (sea.Parts is null)
        {
            return new StepSeas([sea.Values], [1]);
        }

        var values = new List<double[]>();
        var shares = new List<double>();
        foreach (var part in sea.Parts)
        {
            var same = values.FindIndex(other =>
                Array.TrueForAll(asset.Variables, v => other[(int)v].Equals(part.Values[(int)v]))
            );
            if (same >= 0)
            {
                shares[same] += part.Share;
            }
            else
            {
                values.Add(part.Values);
                shares.Add(part.Share);
            }
        }

        return new StepSeas([.. values], [.. shares]);
    }

    /// <summary>
    /// Draws the missing variables from the climate given the observed ones, and from their own last measurements. The
    /// higher of the two stands.
    /// </summary>
    private AssessedStep InIncompleteSea(
        SeaState sea,
        BoundAsset bound,
        StepSeas seas,
        SeaVariable[] missing,
        RandomStream random
    )
    {
        var past = context.Weather.Before(sea);
        var persists = CarriedSea.Persist(missing, context.Weather.Fit?.Model);

        // Directions are sampled for all that the asset reads. Otherwise what this structure does not read may be
        // absent.
        var lacksDirection = Array.Exists(missing, variable => variable.IsDirection());
        var read = Array.FindAll(asset.Variables, variable =>
            lacksDirection || sea.Has(variable) || missing.Contains(variable)
        );
        var judged = new List<(RandomSea Sea, Figure Figure)>();
        var beyondClimate = new List<SeaVariable>();
        foreach (var values in SeasThatMayBeWorst(seas))
        {
            var part = sea with { Values = values[..SeaVariables.All.Length] };
            if (inference.Infer(read, part) is { } inferred)
            {
                var drawn = inferred.Sea with { Known = values };
                judged.Add((drawn, Predictive.Widen(drawn.Judge(bound, SampleSize, random), InferenceError)));
                beyondClimate.AddRange(inferred.BeyondClimate);
            }

            if (persists && CarriedSea.From(part, past, missing, context.Site.Step) is { } carried)
            {
                var drawn = carried with { Known = values };
                judged.Add((drawn, drawn.Judge(bound, SampleSize, random)));
            }
        }

        if (judged.Count == 0)
        {
            return new AssessedStep(sea, Figure.Unknown(Reason.Missing.Naming(missing)));
        }

        var highest = judged.MaxBy(each => each.Figure.Estimate!.Value.Value);
        var atLeast = judged.Select(each => each.Figure.Estimate!.Value).Aggregate((one, other) => one.AtLeast(other));
        var figure = Predictive.Raise(highest.Figure with { Estimate = atLeast }).With(Reason.Inferred.Naming(missing));
        return new AssessedStep(sea, FlagOutOfRange(figure, bound, seas, [.. beyondClimate]))
        {
            FindGoverning = () => Governing(bound, () => [MedianOf(highest.Sea, bound.Structure!, random)], figure),
        };
    }

    // Inference is costly, so it skips the seas that are plainly milder than another.
    private IEnumerable<double[]> SeasThatMayBeWorst(StepSeas seas)
    {
        var all = seas.Values;

        // Seas with their motions are as few as the step's spectra and periods, and each may be the worst.
        if (all[0].Length > SeaVariables.All.Length)
        {
            return all;
        }

        var varying = Array.FindAll(asset.Variables, variable =>
            Array.Exists(all, values => !values[(int)variable].Equals(all[0][(int)variable]))
        );
        if (varying is [var only] && only.IsLevel())
        {
            return [all.MaxBy(values => values[(int)only])!, all.MinBy(values => values[(int)only])!];
        }

        // Some assets fail in a calm.
        var calmest = varying
            .Where(variable => variable.IsHeightOrSpeed())
            .Select(variable => all.MinBy(values => values[(int)variable])!);
        return all.Where(values => !Array.Exists(all, other => IsMilder(values, other, varying))).Union(calmest);
    }

    // Only heights and speeds rank seas. Any direction may be the weak side, and any period may resonate.
    private static bool IsMilder(double[] sea, double[] other, SeaVariable[] variables)
    {
        var isLowerInOne = false;
        foreach (var variable in variables)
        {
            var isLower = variable.IsHeightOrSpeed() && sea[(int)variable] < other[(int)variable];
            if (!isLower && sea[(int)variable] != other[(int)variable])
            {
                return false;
            }

            isLowerInOne |= isLower;
        }

        return isLowerInOne;
    }

    private static Figure FlagOutOfRange(Figure figure, BoundAsset bound, StepSeas seas, SeaVariable[] beyondClimate)
    {
        var outOfRange = beyondClimate.Union(seas.Values.SelectMany(bound.VariablesBeyondRuns)).Order().ToList();
        return outOfRange.Count == 0 ? figure : figure.With(Reason.OutOfRange.Naming(outOfRange));
    }
}
