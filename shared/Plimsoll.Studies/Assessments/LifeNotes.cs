using Plimsoll.Common;
using Plimsoll.Domain.Assets;
using Plimsoll.Domain.Status;
using Plimsoll.Models.Details;

namespace Plimsoll.Studies.Assessments;

/// <summary>Says in sentences what an assessment has found of an asset's age and its details, and what to do.</summary>
internal static class LifeNotes
{
    private const int MostNamed = 8;

    private static readonly Dictionary<Reason, string> Sentences = new()
    {
        [Reason.InspectionCannotMeetTarget] =
            "inspection cannot meet the target. Even just after one, the chance of a through crack within a year is "
            + "above it. Use a better method, repair the detail, or lower its stress.",
        [Reason.InspectionOverdue] =
            "an inspection is overdue. The plan takes it as made on the date of the assessment.",
        [Reason.UnexpectedCrack] =
            "a crack was found that the model all but ruled out, so the figures may be too low. Review the stress and "
            + "the crack model, of like details too.",
        [Reason.CrackModelUntuned] =
            "the crack model gives under a tenth of the S-N curve's chance of failure, so the inspections may be too "
            + "late. Tune it until the two are alike.",
        [Reason.TooLittleData] =
            $"the files have the stress on under {SeasonRates.FewestSeconds / Duration.Day} days. "
            + "A motion needs hs and tp, or spectra. Give more, or state an 'assumed' load.",
        [Reason.MissingSeasons] =
            "the record misses seasons, which are charged as the roughest that it has. If it lacks the stormy ones, "
            + "the figures are too low. Give a whole year, or state an 'assumed' load.",
        [Reason.LowerBound] =
            "outages began in storms, and are charged at their season's mean. The figures are too low.",
        [Reason.AssumedLoad] = "some or all of the seasons bear the assumed load, and not an observed one.",
        [Reason.MostlyUnobserved] = "over half the service so far was not observed, and is charged by season.",
        [Reason.BeyondTable] =
            "the seas reach beyond the stress RAO's table, so the stress may be too low. Extend the table.",
        [Reason.CoarseSpectrum] = "much of the stress lies between or beyond the measured bands, so it may be too low.",
        [Reason.AssumedSpreading] = "the spectra have no directions, so their spreading is assumed.",
        [Reason.StressFromAssumedSpectrum] =
            "the stress is from hs and tp in an assumed spectrum, which errs low for a detail that responds to a "
            + "swell. Add spectra, or state the form's error under 'spectrum', for a verdict.",
    };

    public static IEnumerable<string> On(Asset asset, AssetAssessment assessment)
    {
        if (asset.Ageing.AgeSlot is not null && asset.Ageing.DesignLife is null)
        {
            yield return "The asset ages, and only one year is judged. State its design_life to judge the years after.";
        }

        if (asset.Ageing.DesignLife is not null && assessment.Age >= asset.Ageing.YearsOfLife)
        {
            yield return "The asset has outlived its design_life. State a longer one to judge the years to come.";
        }

        var isCreditUnused = !assessment.Year.Remarks.Any(remark =>
            remark == Reason.SurvivalCredited || remark == Reason.SurvivalDoubted
        );
        if (asset.Ageing.Credit is not null && assessment.Year.Estimate is not null && isCreditUnused)
        {
            yield return "No credit is taken for survival, "
                + "since the record has no sea from in_service to undamaged_on.";
        }

        foreach (var (reason, sentence) in Sentences)
        {
            if (NamesOf(assessment, detail => detail.Says(reason)) is { } names)
            {
                yield return $"At {names}, {sentence}";
            }
        }

        if (NamesOf(assessment, detail => detail is { Detail.Crack: null, Verdict: Verdict.Fails }) is { } worn)
        {
            yield return $"At {worn}, the S-N curve passes the target. Add a crack model to plan inspections.";
        }

        if (NamesOf(assessment, detail => detail is { Plan: [_, ..], IsPlanOpen: true }) is { } open)
        {
            yield return $"At {open}, the plan ends with the next inspection, "
                + "since a crack is known or no method is stated.";
        }
    }

    /// <returns>Null if no detail is such.</returns>
    private static string? NamesOf(AssetAssessment assessment, Predicate<DetailAssessment> isSuch)
    {
        var names = Array.FindAll(assessment.Details, isSuch).Select(detail => detail.Detail.Name).ToList();
        if (names.Count > 1 && names.Count == assessment.Details.Length)
        {
            return "every detail";
        }

        var more = names.Count > MostNamed ? $" and {names.Count - MostNamed} more" : "";
        return names.Count == 0 ? null : string.Join(", ", names.Take(MostNamed)) + more;
    }
}
