using Plimsoll.Domain.Figures;
using Plimsoll.Domain.Status;
using Plimsoll.Reliability.Annual;
using Plimsoll.Reliability.Methods;
using Plimsoll.Reliability.Structures;
using Plimsoll.Statistics;
using Plimsoll.Statistics.Margins;

namespace Plimsoll.Models.Storms;

/// <summary>pf_year, and the probability that was counted in the record; null if there is none.</summary>
internal sealed record YearFigures(Figure Year, Estimate? Counted);

/// <summary>The probability that a structure fails within a year under a climate's storms.</summary>
internal sealed class YearRisk
{
    // A formula's domain is mentioned only when leaving it makes more than this share of the figure.
    private const double NotableUndefinedShare = 0.01;

    // A record can have missed a whole kind of storm, such as hurricanes, and no tail allows for that. It matters when
    // failure needs storms that are this many times rarer than the record is long.
    private const double LongestExtrapolation = 20;

    private readonly Structure structure;
    private readonly Func<Structure, StormJudgement> judge;
    private readonly StormJudgement central;

    // The structure with its metamodels at either end of their intervals; none if it has none.
    private readonly StormJudgement[] bounding;

    /// <param name="structure">The structure, with a model for each of its responses.</param>
    /// <param name="climate">The storms of the variables that it reads; null if it reads none.</param>
    /// <param name="step">The length of a step, in seconds.</param>
    /// <param name="sampling">How to draw the storms, if not as the stream does.</param>
    public YearRisk(Structure structure, StormClimate? climate, long step, StormSampling? sampling = null)
    {
        this.structure = structure;
        judge = variant => new StormJudgement(variant, climate, step, sampling ?? new StormSampling());
        central = judge(structure);
        bounding =
            structure.Responses.Length == 0
                ? []
                : [judge(structure.Under(TailCase.Light)), judge(structure.Under(TailCase.Heavy))];
    }

    /// <summary>The probability of its failure in any way.</summary>
    public AnnualEstimate Whole => field ??= EstimateOf(judgement => judgement.Whole.Estimate());

    public FailingRates FailingRates => field ??= central.TabulateFailingRates();

    /// <summary>The figures of its failure in any way.</summary>
    public YearFigures Solve()
    {
        var (estimate, counted) = Whole;
        return new YearFigures(
            new Figure(estimate, [.. RemarksOn(estimate, counted), .. central.Climate?.Remarks ?? []]),
            counted
        );
    }

    /// <summary>Any estimate of a judgement, with an interval that also spans the error of the metamodels.</summary>
    public AnnualEstimate EstimateOf(Func<StormJudgement, AnnualEstimate> estimate)
    {
        var (predicted, counted) = estimate(central);
        foreach (var bound in bounding)
        {
            predicted = predicted.Spanning(estimate(bound).Predicted);
        }

        return new AnnualEstimate(YearlyFailure.Published(predicted), counted);
    }

    private IEnumerable<Remark> RemarksOn(Estimate estimate, Estimate? counted)
    {
        if (estimate.Value <= FailureProbability.ForecastFloor)
        {
            yield return Reason.UpperBound;
            yield break;
        }

        // A short record says as much already.
        var isBeyondRecord =
            counted?.Value < estimate.Value / 2 && !central.Climate!.Remarks.Contains(Reason.ShortRecord);
        if (isBeyondRecord && estimate.Value * central.Climate!.KnownYears * LongestExtrapolation < 1)
        {
            yield return Reason.Extrapolated;
        }

        var failure = central.Whole;
        var mayBeUndefined = Enumerable.Range(0, central.Rates.Count).Any(central.IsUndefined);
        if (mayBeUndefined && failure.FromOnly(central.IsUndefined) > NotableUndefinedShare * estimate.Value)
        {
            yield return Reason.OutOfDomain;
        }

        if (IsMostlyBeyondRuns(estimate.Value))
        {
            yield return Reason.BeyondRuns;
        }

        if (IsMostlyFromUnseenStorms(estimate.Value))
        {
            yield return Reason.UnseenWeather;
        }
    }

    private bool IsMostlyBeyondRuns(double probability) =>
        structure.Responses.Length > 0
        && judge(structure.WithinRuns()).Whole.Estimate().Predicted.Value < probability / 2;

    private bool IsMostlyFromUnseenStorms(double probability)
    {
        bool IsUnseen(int storm) => central.Storms[storm].Likeness == Likeness.Unseen;

        // Such storms differ only in the variables that are not extrapolated: directions and periods.
        var hasShape =
            central.Climate is { } climate
            && climate.Steps.Variables.Any(variable => climate.Drivers.All(driver => driver.Variable != variable));
        return hasShape
            && central.Whole.FromOnly(storm => !IsUnseen(storm)) < probability / 2
            && central.Whole.FromOnly(IsUnseen) > probability / 2;
    }
}
