using Plimsoll.Common;
using Plimsoll.Domain.Figures;
using Plimsoll.Models.Storms;
using Plimsoll.Reliability.Methods;
using Plimsoll.Reliability.Problems;
using Plimsoll.Reliability.Structures;
using Plimsoll.Statistics.Margins;
using Plimsoll.Statistics.Sampling;
using Plimsoll.Studies.Inputs;

namespace Plimsoll.Studies.Optimization;

/// <summary>The probability of failure of a design that was checked, and what must be known with it.</summary>
internal sealed record CheckedRisk(Figure Figure, string[] Warnings);

/// <summary>The probability of failure of a design, on the time basis of a request.</summary>
internal sealed class DesignRisk(OptimizeRequest request)
{
    private readonly StudySubject subject = request.Subject;

    /// <summary>Takes the same samples for every design, so that designs can be compared.</summary>
    public Figure ForSearch(Structure structure) =>
        request.IsAnnual
            ? SampleYear(structure, request.Seed)
            : Sample(structure, RandomStream.For("search", request.Seed));

    /// <summary>Takes fresh samples at each attempt and, where it can, another sampler than the search did.</summary>
    public CheckedRisk ForCheck(Structure structure, int attempt)
    {
        var seed = request.Seed + attempt;
        if (request.IsAnnual)
        {
            return new CheckedRisk(SampleYear(structure, seed + 1), Warnings: []);
        }

        var suitsSolver = !StudySubject.RestsOnFits(structure) && ProblemOf(structure).Dimension > 1;
        if (suitsSolver)
        {
            var solution = new NamedMethodSolver(() => ProblemOf(structure), seed).Solve("auto");
            var hasInterval = solution.Estimate.Low > 0;
            if (hasInterval)
            {
                var figure = Figure.From(new FailureProbability(solution.Estimate, solution.LeftDomain));
                return new CheckedRisk(figure, solution.Warnings);
            }
        }

        var sampled = Sample(structure, RandomStream.For("check", seed));
        return new CheckedRisk(sampled, [.. subject.StepClimateWarnings(structure)]);
    }

    private static ReliabilityProblem ProblemOf(Structure structure) => structure.InOneStep(structure.NewBatch());

    private Figure Sample(Structure structure, RandomStream random)
    {
        if (StudySubject.RestsOnFits(structure))
        {
            return Figure.From(structure, ProblemInClimate, random);
        }

        return Figure.From(FastSolver.Solve(ProblemOf(structure), random, Effort.Fine));
    }

    private ReliabilityProblem ProblemInClimate(Structure structure, TailCase tails) =>
        structure.InOneStep(structure.NewBatch(), subject.SeaInputs(structure, tails));

    private Figure SampleYear(Structure structure, long seed)
    {
        var asset = subject.Asset!;
        var storms = subject.Fitted?.Storms;
        if (structure.Environment.Length < asset.Variables.Length)
        {
            throw new BadInputException(
                "a year has seas of every kind, so none can be fixed or varied. Use --per step."
            );
        }

        if (structure.Environment.Length > 0 && storms?.Climate is null)
        {
            var reason = storms?.WhyNone?.ToString() ?? "none was named";
            throw new BadInputException(
                $"an annual probability needs data files with 300 days of all seasons ({reason})."
            );
        }

        return new YearRisk(structure, storms?.Climate, subject.Step, new StormSampling { Seed = seed }).Solve().Year;
    }
}
