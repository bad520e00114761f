using Plimsoll.Common;
using Plimsoll.Domain.Figures;
using Plimsoll.Reliability.Methods;
using Plimsoll.Reliability.Studies;
using Plimsoll.Statistics.Numerics;
using Plimsoll.Statistics.Sampling;

namespace Plimsoll.Studies.Optimization;

/// <summary>Finds the cheapest design, or the highest operating limit, that meets a target probability.</summary>
internal sealed class OptimizeStudy
{
    // Annual probabilities are resolved down to the floor, so a target needs a decade of room above it.
    private const double LeastAnnualTarget = 10 * FailureProbability.ForecastFloor;

    // A probability of exactly 0 or 1 would have an infinite reliability index.
    private const double LeastPf = 1e-300;
    private const double HighestPf = 1 - 1e-12;

    // An interval may reach this far above the target without a warning.
    private const double ToleratedExcess = 1.2;

    // A variable beyond these shares of its range is at an end of it.
    private const double NearLowEnd = 0.002;
    private const double NearHighEnd = 0.998;

    private readonly OptimizeRequest request;
    private readonly DesignSpace space;
    private readonly DesignRisk risk;
    private readonly DesignSearch search;

    private OptimizeStudy(OptimizeRequest request)
    {
        this.request = request;
        space = new DesignSpace(request);
        risk = new DesignRisk(request);
        var targetIndex = -StandardNormal.Quantile(request.Target);
        search = new DesignSearch(
            request.Ranges.Length,
            Cost,
            ReliabilityIndex,
            targetIndex,
            RandomStream.For("designs", request.Seed)
        );
    }

    /// <param name="request">What to find.</param>
    /// <param name="progress">Called with the share of the search that is done.</param>
    /// <exception cref="BadInputException">The request has faults, or no design meets the target.</exception>
    public static OptimizeResult Run(OptimizeRequest request, Action<double> progress)
    {
        Validate(request);
        return new OptimizeStudy(request).Run(progress);
    }

    private static void Validate(OptimizeRequest request)
    {
        var ranges = request.Ranges;
        var repeatsAVariable = ranges.DistinctBy(range => range.Slot).Count() < ranges.Length;
        if (repeatsAVariable || ranges.Length > DesignSearch.MostVariables)
        {
            throw new BadInputException($"--vary takes up to {DesignSearch.MostVariables} different variables.");
        }

        if (request.Subject.Asset is not null && request.TimeBasis is not ("step" or "year"))
        {
            throw new BadInputException("--per must be step or year for an asset.");
        }

        if (request.IsAnnual && request.Target < LeastAnnualTarget)
        {
            throw new BadInputException($"an annual --target must be at least {LeastAnnualTarget}.");
        }

        if (request is { Minimize: null, Maximize: null } or { Minimize: not null, Maximize: not null })
        {
            throw new BadInputException("give either --minimize or --maximize.");
        }
    }

    private static double PfAt(double reliabilityIndex) => StandardNormal.Cdf(-reliabilityIndex);

    private OptimizeResult Run(Action<double> progress)
    {
        foreach (var (attempt, design) in search.Candidates(progress).Index())
        {
            var refined = request.Subject.Refine(space.StructureAt(design));
            var (figure, warnings) = risk.ForCheck(refined, attempt);
            if (PfHeldToTarget(figure) <= request.Target)
            {
                return Describe(design, figure, warnings);
            }
        }

        throw NoDesignFound();
    }

    private double Cost(double[] design) => request.Maximizes ? -space.ObjectiveAt(design) : space.ObjectiveAt(design);

    private double ReliabilityIndex(double[] design)
    {
        var pf = PfHeldToTarget(risk.ForSearch(space.StructureAt(design)));
        return -StandardNormal.Quantile(Math.Clamp(pf, LeastPf, HighestPf));
    }

    private double PfHeldToTarget(Figure figure)
    {
        var estimate = figure.Estimate!.Value;
        return request.HoldUpperEnd ? estimate.High : estimate.Value;
    }

    private BadInputException NoDesignFound()
    {
        var (design, index) = search.Trials.MaxBy(trial => trial.Index)!;
        var values = string.Join(", ", space.ValuesAt(design).Select(each => $"{each.Name} = {each.Value:g5}"));
        return new BadInputException(
            $"no design within these ranges was found to meet {request.Target:g3} per {request.TimeBasis}. "
                + $"The safest of {search.Trials.Count} tried, {values}, has {PfAt(index):g3}. "
                + "Widen a range, or raise the target."
        );
    }

    private OptimizeResult Describe(double[] design, Figure figure, string[] warningsOfCheck) =>
        new(
            space.ValuesAt(design),
            space.ObjectiveAt(design),
            request.Maximizes,
            figure.Estimate!.Value,
            request.Target,
            request.TimeBasis,
            [.. search.Trials.Select(trial => new TriedDesign(space.ObjectiveAt(trial.Design), PfAt(trial.Index)))],
            [.. Warnings(design, figure), .. warningsOfCheck, .. request.Subject.MotionWarnings]
        );

    private IEnumerable<string> Warnings(double[] design, Figure figure)
    {
        foreach (var remark in figure.Remarks)
        {
            yield return $"the probability's status is {remark}.";
        }

        var high = figure.Estimate!.Value.High;
        if (high > ToleratedExcess * request.Target)
        {
            yield return $"the interval reaches {high:g3}, above the target. --upper holds its upper end to it.";
        }

        foreach (var (variable, share) in space.ValuesAt(design).Zip(design))
        {
            if (share is < NearLowEnd or > NearHighEnd)
            {
                yield return $"{variable.Name} is at an end of its range, and a wider one may do better.";
            }
        }

        var responses = request.Subject.Asset?.Responses ?? [];
        foreach (var response in responses.Where(response => response.Solver is null))
        {
            yield return $"{response.Name} has no solver, so the check rests on the metamodel of its table too.";
        }
    }
}
