using Plimsoll.Common;
using Plimsoll.Domain.Assets;
using Plimsoll.Domain.Figures;
using Plimsoll.Domain.Sites;
using Plimsoll.Domain.Status;
using Plimsoll.Models.Life;
using Plimsoll.Models.Storms;
using Plimsoll.Reliability.Structures;
using Plimsoll.Statistics;
using Plimsoll.Statistics.Extremes;

namespace Plimsoll.Studies.Assessments;

/// <summary>Assesses an asset on a record: its pf_year as the stream finds it, and where that comes from.</summary>
/// <param name="site">The site.</param>
/// <param name="asset">One of its assets.</param>
/// <param name="storms">The storms of the asset's variables.</param>
/// <param name="time">The date of the assessment.</param>
/// <param name="details">The assessments of its details.</param>
internal sealed class AssessStudy(Site site, Asset asset, FittedStorms storms, long time, DetailAssessment[] details)
{
    // A month or a sector holds few of the storms, so more are drawn for them.
    private const int BreakdownEffort = 3;

    // A storm that peaks just outside a period still blows within it.
    private const double StormReachInDays = 1;

    // About these shares of the work are done after each of its parts.
    private const double ShareOnceYearSolved = 0.2;
    private const double ShareOnceLifeSolved = 0.4;
    private const double ShareOnceResampled = 0.7;

    private double ObservedYears => storms.Days * Duration.Day / Coverage.SecondsPerYear;

    /// <summary>The assessment of an asset whose annual probability cannot be found.</summary>
    public AssetAssessment Unknown(Remark reason) => Judged(Figure.Unknown(reason), life: []);

    /// <param name="structure">The asset's structure, with its metamodels.</param>
    /// <param name="period">The dates between which a probability is wanted as well, if any.</param>
    /// <param name="progress">Called with the share of the work that is done.</param>
    public AssetAssessment Run(Structure structure, DateSpan? period, Action<double> progress)
    {
        var years = new AgedYears(asset.Ageing, structure, storms.Climate, site.Step);
        var age = asset.Ageing.AgeInYearFrom(time);
        var (year, counted) = PresentYear.Solve(years, time);
        var whole = years.At(age).Whole.Predicted;
        var limitStates = ByLimitState(years.At(age), structure, whole);
        progress(ShareOnceYearSolved);

        var life = asset.Ageing.DesignLife is null ? [] : DesignLifeYears.Solve(years);
        progress(ShareOnceLifeSolved);

        var places = new StormPlaces(storms.Climate);
        var reach = period?.Widened(StormReachInDays);
        var sampling = new StormSampling { Effort = BreakdownEffort, Groups = places.Groups(reach) };
        var finer = new YearRisk(asset.Ageing.AtAge(structure, age), storms.Climate, site.Step, sampling);
        progress(ShareOnceResampled);

        AnnualEstimate Within(DateSpan span) =>
            finer.EstimateOf(judgement => judgement.Whole.Estimate(places.ShareIn(span, judgement)));
        AnnualEstimate From(int sector) =>
            finer.EstimateOf(judgement => judgement.Whole.Estimate(places.ShareFrom(sector, judgement)));
        var assessment = Judged(year, life) with
        {
            Counted = counted,
            Uncredited = year.Remarks.Contains(Reason.SurvivalCredited) ? whole : null,
            ReturnLevels = [.. storms.Climate?.Drivers.Select(StormLevel.Of) ?? []],
            LimitStates = limitStates,
            SectorVariable = places.Direction is { } direction ? site.NameOf(direction) : null,
            Sectors = Parts(places.Sectors.Select((name, sector) => (name, From(sector))), whole),
            Months = Parts(DateSpan.Months.Select(month => (month.Name, Within(month))), whole),
        };
        if (reach is null)
        {
            return assessment;
        }

        var inPeriod = reach.ShareOfYear < 1 ? NoHigherThan(whole, Within(reach)) : new AnnualEstimate(whole, counted);
        return assessment with
        {
            Period = new RiskPart(period!.Name, inPeriod, RateOf(inPeriod.Predicted) / RateOf(whole)),
        };
    }

    private static double RateOf(Estimate estimate) => RecordCount.RateOf(estimate.Value);

    // A part is sampled apart from the whole, and must not come out above it by chance.
    private static AnnualEstimate NoHigherThan(Estimate whole, AnnualEstimate part)
    {
        var (value, low, high) = part.Predicted;
        return part with
        {
            Predicted = new Estimate(
                Math.Min(value, whole.Value),
                Math.Min(low, whole.Low),
                Math.Min(high, whole.High)
            ),
        };
    }

    private static RiskPart[] Parts(IEnumerable<(string Name, AnnualEstimate Estimate)> estimates, Estimate whole)
    {
        var parts = estimates.Select(each => (each.Name, Estimate: NoHigherThan(whole, each.Estimate))).ToList();
        var total = parts.Sum(each => RateOf(each.Estimate.Predicted));
        return
        [
            .. parts.Select(each => new RiskPart(each.Name, each.Estimate, RateOf(each.Estimate.Predicted) / total)),
        ];
    }

    private RiskPart[] ByLimitState(YearRisk risk, Structure structure, Estimate whole)
    {
        var estimates = new List<(string, AnnualEstimate)>();
        foreach (var branches in asset.LimitStateNames.Index().GroupBy(each => each.Item, each => each.Index))
        {
            var alone = risk.EstimateOf(judgement => judgement.PartOf(branches, withNetwork: false).Estimate());
            estimates.Add((branches.Key, alone));
        }

        if (structure.Network is not null)
        {
            // A limit state may have the network's name itself.
            var name = asset.LimitStateNames.Contains(StatusNote.Network) ? "the network" : StatusNote.Network;
            estimates.Add((name, risk.EstimateOf(judgement => judgement.PartOf([], withNetwork: true).Estimate())));
        }

        return Parts(estimates, whole);
    }

    private AssetAssessment Judged(Figure year, LifeYear[] life)
    {
        var ofMotions = year.Estimate is null ? [] : asset.MotionRemarks ?? [];
        var noted = ofMotions.Aggregate(year, (figure, reason) => figure.With(reason));
        var assessment = new AssetAssessment(asset.Name, noted, ObservedYears, asset.Annual.Target)
        {
            Time = time,
            Age = asset.Ageing.InService is null ? null : asset.Ageing.AgeAt(time),
            HasLimitStates = asset.Structure.LimitStates.Count > 0,
            Years = life,
            Details = details,
        };
        var own = OwnVerdict(assessment);
        var verdicts = details.Select(detail => detail.Verdict).Append(own).OfType<Verdict>();
        return assessment with
        {
            Verdict = Verdicts.Worst(verdicts),
            Notes = [.. NotesOn(assessment, own), .. LifeNotes.On(asset, assessment)],
        };
    }

    /// <summary>The verdict on the limit states, in this year and in all that are left of the design life.</summary>
    private static Verdict? OwnVerdict(AssetAssessment assessment)
    {
        if (assessment is not { Target: { } target, HasLimitStates: true })
        {
            return null;
        }

        var mayBeHigher = assessment.Year.Remarks.Any(remark =>
            remark.Reason == Reason.LowerBound
            || remark.Reason == Reason.BeyondRuns
            || remark.Reason == Reason.BeyondTable
            || remark.Reason == Reason.AssumedSpreading
        );
        var estimates = assessment
            .ComingYears.Select(year => (Estimate?)year.GivenSurvival)
            .Append(assessment.Year.Estimate);
        return Verdicts.Worst(estimates.Select(estimate => Verdicts.Of(estimate, target, mayBeHigher)));
    }

    private IEnumerable<string> NotesOn(AssetAssessment assessment, Verdict? verdict)
    {
        foreach (var remark in assessment.Year.Remarks.Where(_ => assessment.HasLimitStates))
        {
            yield return AssessmentNotes.Explain(remark.WithSiteNames(site.Names), storms);
        }

        foreach (var variable in asset.Annual.DesignLevels.Select(level => level.Variable).Except(asset.Variables))
        {
            yield return $"The design level of {site.NameOf(variable)} has no effect, since no limit state reads it.";
        }

        // Any asset that is safe enough fails only in unseen storms, so that alone cannot withhold the verdict.
        var restsOnUnseenStorms = assessment.Year.Remarks.Any(remark =>
            remark.Reason == Reason.Extrapolated || remark.Reason == Reason.ShortRecord
        );
        if (verdict == Verdict.Meets && restsOnUnseenStorms)
        {
            yield return "Its limit states meet the target "
                + "only if the record holds every kind of storm that the site has.";
        }

        if (verdict == Verdict.Undecided && assessment.Year.Estimate is { } estimate)
        {
            var worst = assessment.WorstComingYear?.GivenSurvival.AtLeast(estimate) ?? estimate;
            yield return AssessmentNotes.WhyUndecided(worst, assessment.Target!.Value);
        }
    }
}
