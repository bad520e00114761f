using Plimsoll.Domain.Status;
using Plimsoll.Domain.Wording;
using Plimsoll.Studies.Assessments;
using static Plimsoll.Web.StudyPages.AssessmentTables;

namespace Plimsoll.Web.StudyPages;

/// <summary>The conclusions and the assumptions of an assessment, in sentences.</summary>
internal static class AssessmentWording
{
    /// <summary>An asset's result in a sentence or two, for the terminal.</summary>
    public static string Headline(AssetAssessment asset)
    {
        var target = asset.Target is { } stated ? $"the target of {Decimal(stated)}" : "the targets of its details";
        var verdict = asset.Verdict switch
        {
            Verdict.Meets => $" It meets {target}{Scope(asset)}.",
            Verdict.Fails => $" It fails {target}{FailingDetails(asset)}.",
            Verdict.Undecided => $" Whether it meets {target} is undecided.",
            _ => "",
        };
        if (!asset.HasLimitStates)
        {
            return $"{asset.Name} is judged by its details alone, as of {Date(asset.Time)}.{verdict}";
        }

        if (asset.Year.Estimate is not { } year)
        {
            return $"The annual probability of failure of {asset.Name} is unknown.{verdict}";
        }

        var age = asset.Age is { } years ? $" at an age of {years:F1} years" : "";
        var record = asset.ObservedYears > 0 ? $", from {asset.ObservedYears:F1} observed years" : "";
        return $"The annual probability of failure of {asset.Name} is {Decimal(year.Value)}{age}{record}.{verdict}";
    }

    /// <summary>The verdict in one sentence, for a reader who reads no further.</summary>
    public static string Lead(AssetAssessment asset)
    {
        var target = asset.Target is { } stated
            ? $"its target of {Chance.InWords(stated)} a year"
            : "the targets of its details";
        return asset.Verdict switch
        {
            Verdict.Meets => $"{asset.Name} meets {target}{Scope(asset)}.",
            Verdict.Fails => $"{asset.Name} does not meet {target}{FailingDetails(asset)}.",
            Verdict.Undecided => $"It is undecided whether {asset.Name} meets {target}.",
            _ => $"{asset.Name} has no target, and so no verdict.",
        };
    }

    /// <summary>The few facts behind the verdict.</summary>
    public static IEnumerable<string> Grounds(AssetAssessment asset)
    {
        if (asset.Year.Estimate is { } year)
        {
            var when = asset.Age is { } age
                ? $"the year from {Date(asset.Time)}, at an age of {age:F1} years,"
                : "a year";
            yield return $"The chance of failure in {when} is {Chance.InWords(year.Value)} ({Decimal(year.Value)}). "
                + $"With 95% confidence it lies between {Words(year.Low)} and {Chance.InWords(year.High)}.";
            yield return Sources(asset);
        }
        else if (asset.HasLimitStates)
        {
            yield return "The chance of failure in a year is unknown.";
        }

        if (asset.WorstComingYear is { } worst)
        {
            var passing = asset.FirstYearOverTarget is { } first
                ? $" It is above the target from year {first.Age}."
                : "";
            yield return $"The worst year to come is year {worst.Age} of {asset.Years.Length}, "
                + $"at {Chance.InWords(worst.GivenSurvival.Value)}.{passing}";
        }

        if (asset.Details.Where(detail => detail.Due is not null).MinBy(detail => detail.Due) is { } next)
        {
            var tense = next.Says(Reason.InspectionOverdue) ? "has been overdue since" : "is due by";
            yield return $"The next inspection is of {next.Detail.Name}, and {tense} {Date(next.Due!.Value)}.";
        }
    }

    public static IEnumerable<string> Assumptions(IReadOnlyList<AssetAssessment> assets)
    {
        if (assets.Any(asset => asset.Year.Estimate is not null))
        {
            yield return "The weather to come is like that of the record. Its storms are rescaled to rarer peaks; "
                + "a kind of storm that the record missed, or a change of climate, is not allowed for.";
            yield return "The limit states and variables above are the whole model. A capacity is drawn once for the "
                + "asset's life, and the largest wave anew in each step.";
            yield return "An interval covers the fit of the storms and the error of integration. "
                + "It does not cover a wrong formula or a wrong distribution.";
        }

        if (assets.Any(asset => asset.Years.Length > 0))
        {
            yield return "An asset grows weaker only as its formulas say through 'age'. Each year is judged at the age "
                + "of its middle. The components of a network are mended within the year in which they fail.";
        }

        if (assets.Any(asset => asset.Uncredited is not null))
        {
            yield return "Credit is taken for measured storms that the asset survived. That holds only if it was truly "
                + "undamaged on the stated date. The figures by limit state, direction and month take none.";
        }

        if (assets.Any(asset => asset.Details.Length > 0))
        {
            yield return "Each detail is judged alone against its target. "
                + "Its failure does not weaken the limit states. "
                + "Time that was not observed, and the future, bear the mean load of their season.";
        }

        if (assets.Any(asset => asset.Details.Any(detail => detail.Detail.Crack is not null)))
        {
            yield return "Cracks grow in depth by Paris's law with one slope. A threshold, the crack's length and "
                + "brittle fracture are left out. Inspections half a year or more apart are independent.";
        }
    }

    // The annual probability may be within the target while a detail is not.
    private static string FailingDetails(AssetAssessment asset) =>
        Array.FindAll(asset.Details, detail => detail.Verdict == Verdict.Fails) switch
        {
            [] => "",
            [var only] => $", at the detail {only.Detail.Name}",
            var several => $", at {several.Length} of its details",
        };

    private static string Scope(AssetAssessment asset)
    {
        var life = asset.WorstComingYear is null ? "" : " to the end of its design life";
        return asset.Details.Any(detail => detail.Plan.Length > 0)
            ? $"{life}, if it is inspected as planned and nothing is found"
            : life;
    }

    private static string Sources(AssetAssessment asset)
    {
        static string Leading(RiskPart[] parts) =>
            parts.MaxBy(part => part.Share) is { } part ? $"{part.Name} ({100 * part.Share:F0}%)" : "";

        var sector = asset.Sectors.Length > 0 ? $", the sector {Leading(asset.Sectors)}" : "";
        return $"The largest shares of the risk are those of the limit state {Leading(asset.LimitStates)}{sector} "
            + $"and the month {Leading(asset.Months)}.";
    }
}
