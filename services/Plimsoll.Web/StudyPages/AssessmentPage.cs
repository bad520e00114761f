using Plimsoll.Common;
using Plimsoll.Domain.Sites;
using Plimsoll.Studies.Assessments;
using Plimsoll.Web.Reports;

namespace Plimsoll.Web.StudyPages;

/// <summary>
/// An assessment as a page to print: the verdicts first, then each asset's risk, and last what it rests on.
/// </summary>
internal static class AssessmentPage
{
    private const string HowToReadThePlan =
        "An inspection is due at the start of the first year of service whose chance of a through crack would pass "
        + "the target. Every date after a detail's first assumes that nothing was found: plan again after each.";
    private const string WhyNoPlan =
        "No inspection is planned. One is planned only for a detail with a crack model that would pass its target.";

    private static readonly AssessmentTables Tables = AssessmentTables.InWords;

    public static IEnumerable<string> Render(
        Site site,
        PageSubject subject,
        IReadOnlyList<AssetAssessment> assets,
        AssessmentInputs inputs
    )
    {
        Section[] sections =
        [
            .. assets.OrderByDescending(asset => asset.Verdict).SelectMany(VerdictOf),
            .. assets.SelectMany(asset => RiskOf(site, asset).Concat(InspectionsOf(asset))),
            .. assets.Select(asset => SettingsOf(asset, inputs)),
            Record(site, subject, assets),
            new Section("Assumptions") { Points = [.. AssessmentWording.Assumptions(assets)] },
            Provenance(inputs),
        ];
        return Page.Render($"Assessment of {site.Name}", subject, warnings: [], sections);
    }

    private static IEnumerable<Section> VerdictOf(AssetAssessment asset)
    {
        var summary = asset.Year.Estimate is null ? null : Tables.Summary(asset);
        yield return new Section($"Verdict on {asset.Name}", Table: summary)
        {
            Lead = AssessmentWording.Lead(asset),
            Points = [.. AssessmentWording.Grounds(asset)],
        };
        if (asset.Notes.Length > 0)
        {
            yield return new Section($"Cautions on {asset.Name}") { Points = asset.Notes };
        }
    }

    private static IEnumerable<Section> RiskOf(Site site, AssetAssessment asset)
    {
        if (asset.Year.Estimate is null)
        {
            yield break;
        }

        yield return new Section(
            $"{asset.Name}, by limit state",
            "The chance in a year of each alone. One storm can fail several, so they may sum to more than the whole.",
            Table: Tables.Parts("limit state", asset.LimitStates)
        );
        yield return ByDirection(asset);
        yield return new Section(
            $"{asset.Name}, by month",
            "The chance of failure within each month alone.",
            [AssessmentPlots.Shares("By month", asset.Months)],
            Tables.Parts("month", asset.Months)
        );
        yield return ByAge(asset);
        if (asset.ReturnLevels.Length > 0)
        {
            yield return new Section(
                $"Return levels at {asset.Name}",
                "The level that storms pass once in each period on average, with its 95% interval. "
                    + $"The record has {asset.ObservedYears:F1} years, and far longer periods are extrapolated.",
                Table: AssessmentTables.ReturnLevels(site, asset.ReturnLevels)
            );
        }
    }

    private static Section ByDirection(AssetAssessment asset)
    {
        var title = $"{asset.Name}, by direction";
        if (asset.Sectors.Length == 0)
        {
            return new Section(title, "The record has no directions of the storms.");
        }

        return new Section(
            title,
            $"A storm belongs to the sector of {asset.SectorVariable} in its most dangerous step.",
            [AssessmentPlots.Shares($"By sector of {asset.SectorVariable}", asset.Sectors)],
            Tables.Parts("sector", asset.Sectors)
        );
    }

    private static Section ByAge(AssetAssessment asset)
    {
        var title = $"{asset.Name}, by age";
        if (asset.Years.Length == 0)
        {
            return new Section(title, "The site file states no design_life, so only one year is assessed.");
        }

        return new Section(
            title,
            "The target applies to the chance in each year, given that the asset stands at its start. "
                + "That is lower than with no credit, because a weak asset would have failed earlier.",
            [AssessmentPlots.Life(asset)],
            Tables.Years(asset.Years)
        );
    }

    private static IEnumerable<Section> InspectionsOf(AssetAssessment asset)
    {
        if (asset.Details.Length == 0)
        {
            yield break;
        }

        var known = asset.Details.Where(detail => detail.Present is not null);
        var governing = known
            .OrderBy(detail => detail.Due ?? long.MaxValue)
            .ThenByDescending(detail => detail.Present!.Sn?.Value)
            .Take(1);
        var hasPlan = asset.Details.Any(detail => detail.Plan.Length > 0);
        yield return new Section(
            $"Inspection plan of {asset.Name}",
            hasPlan ? HowToReadThePlan : WhyNoPlan,
            [.. governing.Select(AssessmentPlots.Detail)],
            hasPlan ? AssessmentTables.Plan(asset.Details) : null
        );
        yield return new Section(
            $"Details of {asset.Name}",
            $"As of {AssessmentTables.Date(asset.Time)}. "
                + "Each chance is of failure in the year from then, given that the detail stands.",
            Table: Tables.Details(asset.Details)
        );
    }

    private static Section SettingsOf(AssetAssessment asset, AssessmentInputs inputs)
    {
        var settings = inputs.Settings[asset.Name];
        string[] RowOf(AssetSetting setting, int place) =>
            [place > 0 && settings[place - 1].Key == setting.Key ? "" : setting.Key, setting.Name, setting.Value];

        return new Section(
            $"Inputs of {asset.Name}",
            "As the site file states them.",
            Table:
            [
                ["key", "name", "value"],
                .. settings.Select(RowOf),
            ]
        );
    }

    private static Section Record(Site site, PageSubject subject, IEnumerable<AssetAssessment> assets)
    {
        static IEnumerable<string> UseBy(AssetAssessment asset)
        {
            if (asset.ObservedYears > 0)
            {
                yield return $"It has {asset.ObservedYears:F1} observed years "
                    + $"with all that the limit states of {asset.Name} read.";
            }

            var withSource = asset.Details.Where(detail => detail.Detail.Source is not null);
            if (withSource.MinBy(detail => detail.Coverage) is { } least)
            {
                yield return $"It covers {100 * least.Coverage:F0}% of the service so far of {least.Detail.Name}, "
                    + $"the least observed detail of {asset.Name}.";
            }
        }

        return new Section("Record")
        {
            Points =
            [
                $"{subject.Place}, {subject.Period}, in steps of {Duration.Format(site.Step)}.",
                .. assets.SelectMany(UseBy),
            ],
        };
    }

    private static Section Provenance(AssessmentInputs inputs) =>
        new(
            "Provenance",
            $"Made by 'plimsoll assess' of release {Release.Version}. "
                + "Its samples have fixed seeds, so the same files give the same figures.",
            Table:
            [
                ["file", "start of its SHA-256"],
                .. inputs.Files.Select(file => (string[])[file.Name, file.Digest]),
            ]
        );
}
