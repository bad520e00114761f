using Plimsoll.Domain.Assets;
using Plimsoll.Domain.Figures;
using Plimsoll.Domain.Sea;
using Plimsoll.Domain.Status;
using Plimsoll.Reliability.Methods;
using Plimsoll.Reliability.Structures;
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
    private readonly BoundAsset bound = context.Bound;

    public AssessedStep Assess(SeaState sea)
    {
        if (bound.Structure is not { } structure)
        {
            return new AssessedStep(sea, bound.UnknownFigure);
        }

        var random = context.RandomFor(SeedSource.Now, sea.Start);
        var seas = SeasOf(sea);
        var missing = Array.FindAll(asset.Variables, variable => !sea.Has(variable));
        if (missing.Length > 0)
        {
            return new AssessedStep(sea, InIncompleteSea(sea, seas, missing, random));
        }

        var observed = bound.SolverOf(structure).Solve(seas, random, Effort.Fine);
        var figure = Figure.From(observed);
        if (structure.Responses.Length > 0)
        {
            figure = FlagOutOfRange(Predictive.Raise(Figure.From(structure, SolveCase)), seas, beyondClimate: []);
        }

        foreach (var caveat in seas.Values.SelectMany(values => structure.Caveats(values)))
        {
            figure = figure.With(new Reason(caveat));
        }

        return new AssessedStep(sea, figure, observed) { Seas = seas };

        FailureProbability SolveCase(Structure variant, TailCase _, FailureProbability? central) =>
            central is null ? observed : bound.SolverOf(variant).Solve(seas, random, Effort.Rough);
    }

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
    private Figure InIncompleteSea(SeaState sea, StepSeas seas, SeaVariable[] missing, RandomStream random)
    {
        var past = context.Weather.Before(sea);
        var persists = CarriedSea.Persist(missing, context.Weather.Fit?.Model);
        var figures = new List<Figure>();
        var beyondClimate = new List<SeaVariable>();
        foreach (var values in ExtremeSeas(seas))
        {
            var part = sea with { Values = values };
            if (inference.Infer(asset.Variables, part) is { } inferred)
            {
                figures.Add(Predictive.Widen(inferred.Sea.Judge(bound, SampleSize, random), InferenceError));
                beyondClimate.AddRange(inferred.BeyondClimate);
            }

            if (persists && CarriedSea.From(part, past, missing, context.Site.Step) is { } carried)
            {
                figures.Add(carried.Judge(bound, SampleSize, random));
            }
        }

        if (figures.Count == 0)
        {
            return Figure.Unknown(Reason.Missing.Naming(missing));
        }

        var highest = figures.MaxBy(figure => figure.Estimate!.Value.Value)!;
        var atLeast = figures.Select(figure => figure.Estimate!.Value).Aggregate((one, other) => one.AtLeast(other));
        var figure = Predictive.Raise(highest with { Estimate = atLeast }).With(Reason.Inferred.Naming(missing));
        return FlagOutOfRange(figure, seas, [.. beyondClimate]);
    }

    // Inference is dear, so of many seas only those are judged that hold an extreme of a variable that the asset reads.
    private IEnumerable<double[]> ExtremeSeas(StepSeas seas)
    {
        var extremes = new List<double[]>();
        foreach (var variable in asset.Variables.Where(variable => !double.IsNaN(seas.Values[0][(int)variable])))
        {
            extremes.Add(seas.Values.MaxBy(values => values[(int)variable])!);
            if (variable.IsLevel() || variable.IsPeriod())
            {
                extremes.Add(seas.Values.MinBy(values => values[(int)variable])!);
            }
        }

        return extremes.DefaultIfEmpty(seas.Values[^1]).Distinct();
    }

    private Figure FlagOutOfRange(Figure figure, StepSeas seas, SeaVariable[] beyondClimate)
    {
        var outOfRange = beyondClimate.Union(seas.Values.SelectMany(bound.VariablesBeyondRuns)).Order().ToList();
        return outOfRange.Count == 0 ? figure : figure.With(Reason.OutOfRange.Naming(outOfRange));
    }
}
